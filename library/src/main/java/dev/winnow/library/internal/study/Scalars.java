package dev.winnow.library.internal.study;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The types of unquoted YAML values. It follows YAML 1.2, so {@code no} and {@code 1:30} are text,
 * except that 1_200_000 is a number and 007, which is usually a label, is not.
 */
final class Scalars {
  private static final int LONGEST_NUMBER = 400;
  private static final Pattern WHOLE =
      Pattern.compile("[-+]?(0|[1-9]\\d*|[1-9]\\d{0,2}(_\\d{3})+)");
  private static final Pattern REAL =
      Pattern.compile("[-+]?((0|[1-9]\\d*)(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");

  private Scalars() {}

  static @Nullable Object typed(String text) {
    if (text.length() > LONGEST_NUMBER) {
      return text;
    }
    if (WHOLE.matcher(text).matches()) {
      BigInteger whole = new BigInteger(text.replace("_", ""));
      return whole.bitLength() < Long.SIZE
          ? (Object) whole.longValue()
          : (Object) whole.doubleValue();
    }
    if (REAL.matcher(text).matches() && Double.isFinite(Double.parseDouble(text))) {
      return Double.valueOf(text);
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "", "~", "null" -> null;
      case "true" -> true;
      case "false" -> false;
      default -> text;
    };
  }
}
