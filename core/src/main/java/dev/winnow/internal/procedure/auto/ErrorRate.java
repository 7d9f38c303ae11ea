package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.internal.stats.BoundedMeans;
import dev.winnow.internal.stats.ErrorShares;
import dev.winnow.internal.stats.Quantiles;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The chance that one bound may have of ever failing, and the widths that follow from it. It is
 * spread over the rungs of a ladder, so the bound holds at all of them at once.
 */
final class ErrorRate {
  private static final int RUNG_SPREAD = 8;

  /** Student's quantile, and the Cornish–Fisher coefficient (2z² + 1)/6. */
  private record Factors(long count, long df, double student, double skew) {}

  private record Size(long count, long df) {}

  private record Tally(long count, long events) {}

  private final Ladder ladder;
  private final double alpha;
  private final int firstRung;
  private final BoundedMeans bounded;
  private final Map<Size, Factors> factors = new HashMap<>();
  private final Map<Integer, ErrorRate> later = new HashMap<>();
  private final Map<Tally, Double> binomial = new HashMap<>();

  /** The factors last used for each size, by a remainder: a look asks millions of times. */
  private final @Nullable Factors[] recent = new Factors[251];

  ErrorRate(Ladder ladder, double alpha) {
    this(ladder, alpha, 0);
  }

  private ErrorRate(Ladder ladder, double alpha, int firstRung) {
    this.firstRung = firstRung;
    this.ladder = ladder;
    this.alpha = alpha;
    this.bounded = new BoundedMeans(alpha);
  }

  /**
   * Returns Student's width, widened for a long tail on the bound's side.
   *
   * <p>A sample that missed its share of that tail has both a wrong mean and a small variance. With
   * h = (2z² + 1)/6 · jump/n, the width h + √(h² + Student's²) has the Cornish–Fisher correction
   * when the tail has often been seen, and is close to Poisson's exact bound when it never has.
   *
   * @param count the rung that the sample has reached
   * @param used how many outputs the variance is to be divided by
   * @param jump the size of the events that make the tail; 0 gives Student's bound
   */
  double width(long count, long used, long df, double variance, double jump) {
    Factors latest = factors(count, df);
    double student = latest.student * Math.sqrt(variance / (double) used);
    double skew = latest.skew * jump / (double) used;
    return skew + Math.sqrt(skew * skew + student * student);
  }

  /** Returns the first size on the ladder at which Student's quantile is at most this. */
  long leastCount(double quantile) {
    long count = ladder.size(0);
    while (factors(count, count - 1).student > quantile) {
      count = ladder.next(count);
    }
    return count;
  }

  /** Returns the same chance, spread over only the rungs above a count. */
  ErrorRate above(long count) {
    return later.computeIfAbsent(
        ladder.rung(count + 1), rung -> new ErrorRate(ladder, alpha, rung));
  }

  /** Returns Clopper and Pearson's upper bound on a probability. */
  double probabilityAtMost(long events, long count) {
    if (binomial.size() > 1 << 16) {
      binomial.clear();
    }
    return binomial.computeIfAbsent(
        new Tally(count, events), key -> BoundedMeans.clopperPearson(events, count, tail(count)));
  }

  /** Returns the bounds for outputs in a known range, which hold at every sample size. */
  BoundedMeans bounded() {
    return bounded;
  }

  private double tail(long count) {
    return alpha * ErrorShares.of(ladder.rung(count) - firstRung, RUNG_SPREAD);
  }

  private Factors factors(long count, long df) {
    int slot = (int) (count % recent.length);
    Factors latest = recent[slot];
    if (latest == null || latest.count != count || latest.df != df) {
      latest = factors.computeIfAbsent(new Size(count, df), this::solve);
      recent[slot] = latest;
    }
    return latest;
  }

  private Factors solve(Size size) {
    double tail = tail(size.count);
    double z = Quantiles.upperNormal(tail);
    double student = Quantiles.upperT(tail, (double) size.df);
    return new Factors(size.count, size.df, student, (2 * z * z + 1) / 6);
  }
}
