package dev.winnow.library.internal.report;

import dev.winnow.internal.csv.TextFile;
import dev.winnow.internal.text.NewerFormatException;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The files that a report is drawn from. Only the result is needed. A part whose file is absent is
 * left out; so is one whose file is damaged, and then the report says so.
 */
final class FolderFiles {
  private static final long MOST_BYTES = 1L << 30;

  /** Throws an {@link IllegalArgumentException} for a file that is not as Winnow wrote it. */
  @FunctionalInterface
  interface Reader<T> {
    T read(Path file) throws IOException;
  }

  private final Path folder;
  private final List<String> omissions = new ArrayList<>();

  FolderFiles(Path folder) {
    this.folder = folder;
  }

  static String text(Path file) {
    try (TextFile text = TextFile.open(file, MOST_BYTES, null)) {
      return text.rest();
    }
  }

  <T> T required(String name, Reader<T> reader) {
    try {
      return reader.read(folder.resolve(name));
    } catch (NewerFormatException e) {
      throw WinnowException.badInput(folder.resolve(name) + ": " + e.getMessage() + ".");
    } catch (IOException | IllegalArgumentException | ClassCastException e) {
      throw WinnowException.badInput(
          "%s cannot be read: %s. Put back the file that Winnow wrote."
              .formatted(folder.resolve(name), reason(e)));
    }
  }

  <T> Optional<T> optional(String name, Reader<T> reader) {
    try {
      Path file = folder.resolve(name);
      return Files.exists(file) ? Optional.of(reader.read(file)) : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      omissions.add("The report leaves out what %s would show: %s.".formatted(name, reason(e)));
      return Optional.empty();
    }
  }

  Html part(String name, Reader<Html> reader) {
    return optional(name, reader).orElseGet(Html::new);
  }

  /** Returns a sentence for each file that could not be used. */
  List<String> omissions() {
    return omissions;
  }

  private static String reason(Exception e) {
    if (e instanceof ClassCastException) {
      return "a field is malformed";
    }
    String reason =
        e instanceof IOException io ? RunFolder.reason(io) : String.valueOf(e.getMessage());
    return reason.endsWith(".") ? reason.substring(0, reason.length() - 1) : reason;
  }
}
