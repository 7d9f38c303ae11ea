package dev.winnow.study;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The smallest difference in means that matters: an amount, or a percentage of the best mean.
 * Immutable. A value out of range gives a {@link StudyException}.
 */
public final class Delta {
  private static final Pattern PERCENTAGE =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)? ?%");
  private static final String WANTED =
      "a number above 0, or a percentage of the best mean such as \"2%\", below 100%";

  private final double value;
  private final boolean percentage;

  private Delta(double value, boolean percentage) {
    this.value = value;
    this.percentage = percentage;
  }

  /** Returns a difference in the output's own units, above 0. */
  public static Delta of(double amount) {
    return checked(amount, false);
  }

  /** Returns a percentage of the best mean, between 0 and 100: 2 stands for 2%. */
  public static Delta percent(double percent) {
    return checked(percent, true);
  }

  /** Tells whether it is a percentage. */
  public boolean isPercentage() {
    return percentage;
  }

  /** Returns the amount, or the percentage: 2 for 2%. */
  public double value() {
    return value;
  }

  /** Returns the difference in the output's units if this is the best mean, in either sign. */
  public double at(double bestMean) {
    return percentage ? Math.abs(bestMean) * value / 100 : value;
  }

  /** Returns it as a study holds it: a Double, or text such as "2%". */
  Object toValue() {
    return percentage ? toString() : Double.valueOf(value);
  }

  /** Throws an IllegalArgumentException whose message completes "it must be ...". */
  static Delta parse(Object raw) {
    boolean percentage = raw instanceof String text && PERCENTAGE.matcher(text).matches();
    double value = raw instanceof Number number ? number.doubleValue() : Double.NaN;
    if (percentage) {
      value = Double.parseDouble(raw.toString().replace("%", ""));
    }
    if (!isValid(value, percentage)) {
      throw new IllegalArgumentException(WANTED);
    }
    return new Delta(value, percentage);
  }

  private static Delta checked(double value, boolean percentage) {
    if (!isValid(value, percentage)) {
      throw new StudyException(
          "delta",
          "delta is " + value + (percentage ? "%" : "") + ", but it must be " + WANTED + ".");
    }
    return new Delta(value, percentage);
  }

  private static boolean isValid(double value, boolean percentage) {
    return value > 0 && value < (percentage ? 100 : Double.POSITIVE_INFINITY);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Delta delta && delta.value == value && delta.percentage == percentage;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(percentage ? -value : value);
  }

  @Override
  public String toString() {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + (percentage ? "%" : "");
  }
}
