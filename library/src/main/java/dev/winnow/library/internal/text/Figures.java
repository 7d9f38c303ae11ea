package dev.winnow.library.internal.text;

import dev.winnow.internal.text.Money;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Interval;
import dev.winnow.study.Output;
import dev.winnow.study.OutputMean;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Numbers rounded for people. */
public final class Figures {
  private Figures() {}

  /** Returns "1 survivor" or "1,200 survivors". */
  public static String counted(long count, String noun) {
    return Words.count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns "0.41 s", "12 s", "3 min 20 s" or "2 h 5 min". */
  public static String time(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return seconds < 10 ? format("%.2f s", seconds) : whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  /** Returns "93%" for 0.931. */
  public static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  /** Returns "0.25", "830", "41.3k" or "1.2M". */
  public static String brief(double value) {
    if (value >= 1e4) {
      return value >= 999_950 ? format("%.1fM", value / 1e6) : format("%.1fk", value / 1e3);
    }
    return value >= 10 || value == Math.rint(value) ? format("%.0f", value) : format("%.2f", value);
  }

  public static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  /** Returns an estimated amount of money. */
  public static String money(double amount) {
    return Money.format(new BigDecimal(amount, new MathContext(amount < 1 ? 3 : 12)));
  }

  public static String roughCount(double replications) {
    return brief(Math.rint(replications));
  }

  /** Returns "12.3" or "0.00412": three digits, for a figure that is itself rough. */
  public static String rough(double value) {
    return Double.isFinite(value)
        ? Words.number(new BigDecimal(value, new MathContext(3)).doubleValue())
        : "-";
  }

  /** Rounds up to so many digits, so that a figure that is said to suffice does. */
  public static double roundedUp(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits, RoundingMode.CEILING))
        .doubleValue();
  }

  /** Returns "1.2 to 3.4", or "none" if an end is missing. */
  public static String range(String pattern, Interval interval) {
    return Double.isFinite(interval.low()) && Double.isFinite(interval.high())
        ? figure(pattern, interval.low()) + " to " + figure(pattern, interval.high())
        : "none";
  }

  /** The same for an interval of this output, which needs none if the design fixes it. */
  public static String range(String pattern, Interval interval, Output output) {
    return output.kind() == Output.Kind.DETERMINISTIC ? "exact" : range(pattern, interval);
  }

  /** Returns "105.2 ± 0.3", or the mean alone if it has no error. */
  public static String withError(String pattern, OutputMean mean) {
    return figure(pattern, mean.mean())
        + (mean.stdError() > 0 ? " ± " + figure(pattern, mean.stdError()) : "");
  }

  /** Chooses the decimals that show two digits of the smallest standard error. */
  public static String pattern(List<OutputMean> means) {
    double error =
        means.stream().mapToDouble(OutputMean::stdError).filter(e -> e > 0).min().orElse(0);
    double size =
        means.stream().mapToDouble(s -> Math.abs(s.mean())).filter(m -> m > 0).max().orElse(1);
    boolean whole = means.stream().allMatch(mean -> mean.mean() == Math.rint(mean.mean()));
    return error == 0 && whole && size < 1e15 ? "%.0f" : pattern(error, size);
  }

  /** Chooses the decimals that show two digits of an interval's half-width. */
  public static String pattern(Interval interval) {
    double half = interval.high() / 2 - interval.low() / 2;
    return pattern(List.of(OutputMean.of(2, interval.mean(), half)));
  }

  /** Chooses the decimals that show two digits of an error, in figures of this size. */
  public static String pattern(double error, double size) {
    double resolution = error > 0 ? Math.max(error, size * 1e-12) : size > 0 ? size * 1e-4 : 1;
    int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(resolution)));
    return decimals > 14 || size >= 1e15 ? "%.6e" : "%." + decimals + "f";
  }

  public static String figure(String pattern, double value) {
    return Double.isFinite(value) ? format(pattern, value) : "-";
  }
}
