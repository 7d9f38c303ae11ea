package dev.winnow.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Reads .xlsx workbooks. The library module provides it, so that core needs no workbook library and
 * none is loaded until a workbook is opened.
 */
public interface Workbooks {
  /**
   * Streams a sheet as CSV in UTF-8, with a line for each row. Every failure, also while streaming,
   * is an {@link InputException}.
   *
   * @param sheet its name, or null for the only one that has anything in it
   */
  InputStream asCsv(Path workbook, @Nullable String sheet);

  /** Tells whether a file begins as a workbook does. A pipe is left unread, and is none. */
  static boolean isWorkbook(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    // Reading at a position moves nothing, which matters where /dev/stdin shares its offset.
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer start = ByteBuffer.allocate(4);
      channel.read(start, 0);
      return Arrays.equals(start.array(), new byte[] {'P', 'K', 3, 4});
    } catch (IOException e) {
      return false; // Reading it as text says why it cannot be read.
    }
  }

  /** Streams a sheet with the reader that is installed. */
  static InputStream open(Path workbook, @Nullable String sheet) {
    return ServiceLoader.load(Workbooks.class, Workbooks.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    workbook,
                    0,
                    "reading a workbook needs winnow-library on the class path. Add it, or save the sheet as CSV."))
        .asCsv(workbook, sheet);
  }
}
