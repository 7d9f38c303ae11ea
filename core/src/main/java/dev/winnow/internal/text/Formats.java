package dev.winnow.internal.text;

import java.util.Map;

/**
 * The rule for the version of everything that Winnow stores: a reader takes each version from 1 to
 * the one that it writes, and refuses a later one with a {@link NewerFormatException}.
 */
public final class Formats {
  private Formats() {}

  /**
   * Returns a version that can be read.
   *
   * @param what begins the message, such as "the ledger"
   */
  public static int readable(long found, long newest, String what) {
    if (found < 1) {
      throw new IllegalArgumentException(
          "%s has format %d, which no Winnow writes".formatted(what, found));
    } else if (found > newest) {
      throw new NewerFormatException(what, "format " + found);
    }
    return (int) found;
  }

  /** The same, for the {@code format} field of a JSON document. */
  public static int readable(Map<String, Object> document, long newest, String what) {
    return readable(Trees.field(document, "format", Long.class), newest, what);
  }
}
