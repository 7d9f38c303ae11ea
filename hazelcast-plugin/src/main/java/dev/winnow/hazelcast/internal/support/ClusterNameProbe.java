package dev.winnow.hazelcast.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Asks nodes whether their cluster has a given name. Hazelcast's members and clients treat a wrong
 * name like a node that is not up yet, and wait. So this sends the first message of Hazelcast's
 * open binary client protocol, version 2, whose reply tells the two apart.
 */
public final class ClusterNameProbe {
  private static final int TIMEOUT_MILLIS = 1500;

  private static final int AUTHENTICATION = 0x000100;
  private static final int AUTHENTICATED = 0;
  private static final int CREDENTIALS_FAILED = 1;

  private static final int FRAME_HEADER = 6;
  private static final int UNFRAGMENTED = 0xC000;
  private static final int FINAL = 0x2000;
  private static final int LIST_BEGIN = 0x1000;
  private static final int LIST_END = 0x0800;
  private static final int NULL = 0x0400;

  /**
   * In the reply, after the frame's header, the type, the correlation id and a count of backups.
   */
  private static final int STATUS_OFFSET = FRAME_HEADER + Integer.BYTES + Long.BYTES + 1;

  private ClusterNameProbe() {}

  /** Throws a {@link ClusterException} if a node has another name, and none has this one. */
  public static void check(String name, List<String> addresses) {
    String stranger = null;
    for (String address : addresses) {
      int status = ask(name, address).orElse(-1);
      if (status == AUTHENTICATED) {
        return;
      } else if (status == CREDENTIALS_FAILED) {
        stranger = address;
      }
    }
    if (stranger != null) {
      throw new ClusterException(
          "the node at %s answers, but its cluster is not named \"%s\". Give --cluster the name that the node was started with"
              .formatted(stranger, name));
    }
  }

  private static Optional<Integer> ask(String name, String address) {
    try (Socket socket = new Socket()) {
      URI place = URI.create("tcp://" + address);
      socket.connect(new InetSocketAddress(place.getHost(), place.getPort()), TIMEOUT_MILLIS);
      socket.setSoTimeout(TIMEOUT_MILLIS);
      socket.getOutputStream().write(request(name));
      ByteBuffer reply =
          ByteBuffer.wrap(socket.getInputStream().readNBytes(STATUS_OFFSET + 1))
              .order(ByteOrder.LITTLE_ENDIAN);
      boolean understood =
          reply.limit() > STATUS_OFFSET && reply.getInt(FRAME_HEADER) == AUTHENTICATION + 1;
      return understood ? Optional.of((int) reply.get(STATUS_OFFSET)) : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static byte[] request(String name) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    ByteBuffer fixed = ByteBuffer.allocate(34).order(ByteOrder.LITTLE_ENDIAN);
    fixed.putInt(AUTHENTICATION).putLong(1).putInt(-1); // The correlation id, and no partition.
    fixed.put((byte) 0).putLong(random.nextLong()).putLong(random.nextLong()); // A client's UUID.
    fixed.put((byte) 1); // The version of serialization.

    ByteBuffer out = ByteBuffer.allocate(256 + 4 * name.length()).order(ByteOrder.LITTLE_ENDIAN);
    out.put("CP2".getBytes(UTF_8));
    frame(out, UNFRAGMENTED, fixed.array());
    frame(out, 0, name.getBytes(UTF_8));
    frame(out, NULL); // No user name,
    frame(out, NULL); // and no password.
    for (String typeVersionAndName : List.of("JVM", "5.0", "winnow-probe")) {
      frame(out, 0, typeVersionAndName.getBytes(UTF_8));
    }
    frame(out, LIST_BEGIN); // No labels.
    frame(out, LIST_END | FINAL);
    byte[] bytes = new byte[out.position()];
    out.flip().get(bytes);
    return bytes;
  }

  private static void frame(ByteBuffer out, int flags, byte... content) {
    out.putInt(FRAME_HEADER + content.length).putShort((short) flags).put(content);
  }
}
