package dev.winnow.internal.csv;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A user's file cannot be read as it is. The message names the place, the cause and the remedy. */
public final class InputException extends IllegalArgumentException {
  /** What a file can leave open, and {@link Hints} can settle. */
  public enum Doubt {
    ENCODING,
    DECIMAL_MARK,
    HEADER,
    SHEET
  }

  private final @Nullable Doubt doubt;

  /** Creates an error about a line, counted from 1, or about the whole file if that is 0. */
  public InputException(Path file, long line, String message) {
    this(file, line, null, message);
  }

  /** Creates an error that a hint could have spared. */
  public InputException(Path file, long line, @Nullable Doubt doubt, String message) {
    super(file + (line > 0 ? ":" + line : "") + ": " + message);
    this.doubt = doubt;
  }

  /** Returns what was left open, if that is why the file was refused. */
  public @Nullable Doubt doubt() {
    return doubt;
  }
}
