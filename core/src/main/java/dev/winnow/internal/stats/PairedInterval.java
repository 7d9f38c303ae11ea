package dev.winnow.internal.stats;

import org.apache.commons.math3.special.Beta;

/** A confidence interval for the mean of paired differences. */
public record PairedInterval(double low, double high) {
  private static final int BISECTIONS = 60;

  /**
   * Returns Student's interval, stretched on the side of the longer tail to Hall's (1992), whose
   * cubic transformation takes the skewness out of the t statistic. It is approximate.
   */
  public static PairedInterval ofMoments(
      long n, double mean, double variance, double skewness, double alpha) {
    double root = Math.sqrt((double) n);
    double error = Math.sqrt(variance) / root;
    double t = Quantiles.upperT(alpha / 2, n - 1.0);
    double a = Double.isFinite(skewness) ? skewness / (3 * root) : 0;
    return new PairedInterval(
        mean - error * Math.max(t, untransform(t, a)),
        mean - error * Math.min(-t, untransform(-t, a)));
  }

  /** Solves {@code y = x + a x^2 + a^2 x^3 / 3 + a / 2} for x. */
  private static double untransform(double y, double a) {
    return Math.abs(a) < 1e-6 ? y : (StrictMath.cbrt(1 + 3 * a * (y - a / 2)) - 1) / a;
  }

  /**
   * Returns an exact interval for differences of -1, 0 and 1. The mean is the chance of 1 less that
   * of -1, and each of those has Clopper and Pearson's bounds at a quarter of alpha.
   */
  public static PairedInterval ofCounts(long n, long ups, long downs, double alpha) {
    double tail = alpha / 4;
    return new PairedInterval(
        1 - upperBound(n - ups, n, tail) - upperBound(downs, n, tail),
        upperBound(ups, n, tail) - 1 + upperBound(n - downs, n, tail));
  }

  /** Returns the chance at which so few successes or fewer are as rare as the tail. */
  private static double upperBound(long successes, long n, double tail) {
    double low = (double) successes / (double) n;
    double high = 1;
    for (int i = 0; i < BISECTIONS && successes < n; i++) {
      double middle = (low + high) / 2;
      if (1 - Beta.regularizedBeta(middle, successes + 1.0, (double) (n - successes)) > tail) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
