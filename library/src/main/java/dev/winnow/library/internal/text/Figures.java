package dev.winnow.library.internal.text;

import dev.winnow.internal.text.Money;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Candidate;
import java.math.BigDecimal;
import java.math.MathContext;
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

  /** Chooses the decimals that show two digits of the smallest standard error. */
  public static String pattern(List<Candidate> survivors) {
    double error =
        survivors.stream().mapToDouble(Candidate::stdError).filter(e -> e > 0).min().orElse(0);
    double size =
        survivors.stream().mapToDouble(s -> Math.abs(s.mean())).filter(m -> m > 0).max().orElse(1);
    return pattern(error, size);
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
