package dev.winnow.study;

/**
 * Work was refused, or could not be finished. The message is for people: it names the place, the
 * cause and the remedy.
 */
public final class WinnowException extends RuntimeException {
  private final boolean badInput;

  private WinnowException(boolean badInput, String message) {
    super(message);
    this.badInput = badInput;
  }

  /** Returns one for something that the user gave, refused before any work. */
  public static WinnowException badInput(String message) {
    return new WinnowException(true, message);
  }

  /** Returns one for work that was begun and could not be finished. */
  public static WinnowException failed(String message) {
    return new WinnowException(false, message);
  }

  /** Tells whether the input was at fault, and nothing was begun. */
  public boolean isBadInput() {
    return badInput;
  }
}
