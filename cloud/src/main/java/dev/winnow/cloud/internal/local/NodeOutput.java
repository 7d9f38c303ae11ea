package dev.winnow.cloud.internal.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.util.List;

/** The last of what a local node has printed. */
interface NodeOutput {
  int MOST_BYTES = 16_384;

  /** With {@code ended}, it first waits a moment for the output of a node that has exited. */
  List<String> lines(boolean ended);

  /** Reads the node's pipe as it fills, so that the node never waits for a reader. */
  @SuppressWarnings("JdkObsolete") // Two threads share the buffer.
  static NodeOutput piped(Process process) {
    StringBuffer tail = new StringBuffer();

    Thread reader = new Thread(() -> drain(process, tail), "winnow-node-output");
    reader.setDaemon(true);
    reader.start();
    return ended -> {
      try {
        reader.join(ended ? 1000 : 1);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return tail.toString().lines().toList();
    };
  }

  /** Reads a log from some length on. Other nodes may have written to it too. */
  static NodeOutput appendedTo(File log, long from) {
    return ended -> {
      try (InputStream in = Files.newInputStream(log.toPath())) {
        in.skipNBytes(Math.max(from, log.length() - MOST_BYTES));
        return new String(in.readNBytes(MOST_BYTES), UTF_8).lines().toList();
      } catch (IOException gone) {
        return List.of();
      }
    };
  }

  private static void drain(Process process, StringBuffer tail) {
    char[] chunk = new char[MOST_BYTES];
    try (Reader in = new InputStreamReader(process.getInputStream(), UTF_8)) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        tail.append(chunk, 0, count);
        tail.delete(0, Math.max(0, tail.length() - MOST_BYTES));
      }
    } catch (IOException closed) {
      // What has been read is all that there is.
    }
  }
}
