package dev.winnow.internal.stats;

import org.apache.commons.math3.special.Beta;

/**
 * Upper confidence bounds on the mean of outputs that lie in a known range. They assume nothing
 * else, and hold at every sample size at once.
 *
 * <p>If m is the true mean, the product of 1 + λ(m − x) over the outputs is a martingale, which by
 * Ville's inequality ever passes 1/a with probability at most a. It rises with m, so a mean that it
 * rejects bounds the true one. Fan's inequality bounds its logarithm from below by the sample's
 * first two moments. The error rate is spread over a fixed sequence of stakes λ.
 */
public final class BoundedMeans {
  private static final int STAKES = 48;
  private static final double LARGEST_STAKE = 0.95;
  private static final double STAKE_RATIO = 1.6;
  private static final int STAKE_SPREAD = 5;

  private final double[] stakes = new double[STAKES];
  private final double[] thresholds = new double[STAKES];

  public BoundedMeans(double alpha) {
    for (int i = 0; i < STAKES; i++) {
      stakes[i] = i == 0 ? LARGEST_STAKE : stakes[i - 1] / STAKE_RATIO;
      thresholds[i] = -StrictMath.log(alpha * ErrorShares.of(i, STAKE_SPREAD));
    }
  }

  /**
   * Returns how far the true mean may lie above the sample's.
   *
   * @param headroom the distance from the sample's mean to the top of the range
   * @param range the distance from the bottom of the range to its top
   */
  public double width(long count, double variance, double headroom, double range) {
    double n = (double) count;
    double squares = variance / range / range * (n - 1);
    double room = Math.max(0, headroom / range);
    double best = room;
    // A stake can give no width below threshold/(stake·n), which rises along the sequence.
    for (int i = 0; i < STAKES && thresholds[i] < best * stakes[i] * n; i++) {
      double penalty = stakes[i] * stakes[i] * curvature(stakes[i] * room);
      double linear = stakes[i] * n;
      double constant = penalty * squares + thresholds[i];
      double discriminant = linear * linear - 4 * penalty * n * constant;
      if (discriminant >= 0) {
        best = Math.min(best, 2 * constant / (linear + Math.sqrt(discriminant)));
      }
    }
    return best * range;
  }

  /** The least c with ln(1 + y) ≥ y − c·y² for all y ≥ −u, or near 0 a bound on it. */
  private static double curvature(double u) {
    return u < 0.01 ? 0.5 + u / 2 : (-StrictMath.log1p(-u) - u) / (u * u);
  }

  /**
   * Tells whether a sample within a range has no value but the range's two ends. Only such a sample
   * has the largest sum of squared deviations that its mean allows.
   */
  public static boolean liesAtTheEnds(
      long count, double mean, double squares, double low, double high) {
    double most = (double) count * (mean - low) * (high - mean);
    return Math.abs(most - squares) <= 1e-6 * (high - low) * (high - low) + 1e-9 * most;
  }

  /** Returns the probability at which so few events in so many trials have the chance given. */
  public static double clopperPearson(long events, long count, double tail) {
    if (events >= count) {
      return 1;
    }
    double low = (double) events / (double) count;
    double high = 1;
    while (high - low > 1e-9 * Math.min(high, 1 - low) + 1e-15) {
      double middle = (low + high) / 2;
      double atMost = Beta.regularizedBeta(1 - middle, (double) (count - events), events + 1.0);
      if (atMost > tail) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
