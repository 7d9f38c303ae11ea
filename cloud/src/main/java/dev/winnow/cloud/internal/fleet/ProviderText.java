package dev.winnow.cloud.internal.fleet;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes what a provider or a node says fit to show. It may echo a request, but not its secret. */
public final class ProviderText {
  /** The secret is at least this long, in hexadecimal and in Base64. */
  private static final Pattern OPAQUE = Pattern.compile("[A-Za-z0-9+/=]{64,}");

  private static final int LONGEST = 400;

  private ProviderText() {}

  /** Returns the words as one short line, without a full stop. */
  public static String quote(@Nullable String words) {
    return line(words == null ? "" : words.strip().replaceFirst("\\.$", ""));
  }

  static String line(String words) {
    String line = OPAQUE.matcher(words).replaceAll("...").replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return line.length() > LONGEST ? line.substring(0, LONGEST) + "..." : line;
  }
}
