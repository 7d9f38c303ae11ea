package dev.winnow.library.internal.workbook;

import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Refuses a workbook that unpacks to far more than a real one does, before any of it is parsed. */
final class ZipBombs {
  private static final long ALWAYS_ALLOWED = 16L << 20;
  private static final long MOST_BYTES = 2L << 30;

  /** Real sheets unpack to between 5 and 30 times their size. */
  private static final int MOST_GROWTH = 100;

  private ZipBombs() {}

  /** The sizes that an archive declares may be false, so each part is also unpacked and counted. */
  static void refuse(Path file) throws IOException {
    long allowed = Math.min(MOST_BYTES, Math.max(ALWAYS_ALLOWED, MOST_GROWTH * Files.size(file)));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> parts = Collections.list(zip.entries());
      if (parts.stream().mapToDouble(ZipEntry::getSize).sum() > allowed) {
        throw tooLarge(file, allowed);
      }
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry part : parts) {
        try (InputStream in = zip.getInputStream(part)) {
          long left = part.getSize();
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            left -= count;
            if (left < 0) {
              throw tooLarge(file, part.getSize());
            }
          }
        }
      }
    }
  }

  private static InputException tooLarge(Path file, long bytes) {
    return new InputException(
        file,
        0,
        "the workbook unpacks to more than its limit of %s bytes, as a zip bomb does. If you trust it, save the sheet as CSV."
            .formatted(Words.count(bytes)));
  }
}
