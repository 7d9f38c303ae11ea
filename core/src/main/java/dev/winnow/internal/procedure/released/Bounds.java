package dev.winnow.internal.procedure.released;

import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.internal.stats.ErrorShares;
import dev.winnow.internal.stats.Quantiles;
import java.util.HashMap;
import java.util.Map;

/**
 * One-sided confidence bounds on a mean that hold at every rung of a {@link Ladder} at once.
 *
 * <p>Student's bound is exact for normal outputs but too short for skewed ones, where a sample that
 * misses the long tail has both a wrong mean and a small variance. So a bound is never shorter than
 * the known-variance one for a reference deviation, taken from a better-sampled rival. Widening
 * cannot harm the guarantee.
 */
final class Bounds {
  private static final int RUNG_SPREAD = 8;

  /** A sample of n that claims a deviation below 1/(1 + DOUBT/√n) of the reference is believed. */
  private static final double DOUBT = 10;

  /** Half-widths for a deviation of 1, and how far above its own a reference may count. */
  private record Factors(long count, double student, double normal, double doubt) {}

  private final Ladder ladder;
  private final double alpha;
  private final Map<Long, Factors> known = new HashMap<>();
  private Factors latest = new Factors(0, 0, 0, 0);

  Bounds(Ladder ladder, double alpha) {
    this.ladder = ladder;
    this.alpha = alpha;
  }

  /** Returns the distance from a sample's mean to its bound. */
  double width(long count, double deviation, double reference) {
    if (latest.count != count) {
      latest = known.computeIfAbsent(count, this::factors);
    }
    double floor = Math.min(reference, deviation * latest.doubt);
    return Math.max(latest.student * deviation, latest.normal * floor);
  }

  private Factors factors(long count) {
    double tail = alpha * ErrorShares.of(ladder.rung(count), RUNG_SPREAD);
    double root = Math.sqrt((double) count);
    return new Factors(
        count,
        Quantiles.upperT(tail, count - 1.0) / root,
        Quantiles.upperNormal(tail) / root,
        1 + DOUBT / root);
  }
}
