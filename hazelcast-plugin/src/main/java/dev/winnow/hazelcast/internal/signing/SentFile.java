package dev.winnow.hazelcast.internal.signing;

import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import dev.winnow.internal.table.Hashes;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file that lies in the map of pages, in pieces, under the hash of its content. */
public record SentFile(String hash, long pieces, boolean executable) {
  private static final int PIECE_BYTES = 1 << 20;

  static SentFile send(RunStore store, RunKey run, Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String hash = Hashes.of(file);
      long pieces = 0;
      for (byte[] piece = in.readNBytes(PIECE_BYTES);
          piece.length > 0;
          piece = in.readNBytes(PIECE_BYTES)) {
        store.write(run, part(hash, pieces++), piece);
      }
      return new SentFile(hash, pieces, Files.isExecutable(file));
    } catch (IOException e) {
      throw new StudyException("model", file + " cannot be read (" + e + "). Check its rights.");
    }
  }

  public static SentFile decode(Decoder in) {
    return new SentFile(in.text(), in.count(), in.flag());
  }

  public static void encode(Encoder out, SentFile file) {
    out.text(file.hash).count(file.pieces).flag(file.executable);
  }

  /** Writes the file, which must not exist, and checks it against its hash. */
  void fetch(RunStore store, RunKey run, Path target) throws IOException {
    try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
      for (long piece = 0; piece < pieces; piece++) {
        String part = part(hash, piece);
        out.write(Retry.patiently(() -> store.read(run, part)));
      }
    }
    if (!Hashes.of(target).equals(hash)) {
      throw new StudyException(
          "model",
          target.getFileName() + " changed on its way to the node. Submit the study again.");
    }
  }

  private static String part(String hash, long piece) {
    return "files/" + hash + "/" + piece;
  }
}
