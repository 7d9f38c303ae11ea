package dev.winnow.internal.stats;

/**
 * The probability that a sum of standard normals ever reaches the bi-PASS boundary b(n) = s √((c +
 * ln(1 + n/v))(n + v)), where s is the estimated standard deviation and v the number of
 * replications in one tick of the boundary's clock.
 *
 * <p>The sum is treated as a Brownian motion W, with the boundary moved out by the mean overshoot
 * of a normal walk. Its first-passage density f after n0 solves a Volterra equation,
 *
 * <pre>
 * f(t) = source(t) - ∫ f(u) [(b(t) - b(u))/(t - u) - b'(t)] p(b(t) - b(u), t - u) du,
 * </pre>
 *
 * with p(x, t) the N(0, t) density. The source is the same bracket times p, averaged over the
 * starting points W(n0) inside the boundary. Time runs as t = n0 exp(span r²) for evenly spaced r,
 * which covers six decades in a few dozen steps and removes the singularity of f at n0.
 */
final class PassCrossing {
  private static final int STEPS = 40;

  /** -ζ(1/2)/√(2π). */
  private static final double OVERSHOOT = 0.5825971579390107;

  /** -ζ(-1/2): what the trapezoid rule misses where the kernel vanishes like a square root. */
  private static final double ROOT_END = 0.2078862249773546;

  /** Gregory's weights for the three nodes at either end of the trapezoid rule. */
  private static final double[] END_WEIGHTS = {3 / 8.0, 7 / 6.0, 23 / 24.0};

  private final double span;
  private final double[] time = new double[STEPS + 1];

  /** 1/√(time[i] - time[j]) for j below i. */
  private final double[][] inverseSd = new double[STEPS + 1][];

  PassCrossing(int n0, long horizon) {
    span = Math.max(0, StrictMath.log((double) horizon / n0));
    for (int i = 0; i <= STEPS; i++) {
      time[i] = n0 * StrictMath.exp(span * i * i / (STEPS * STEPS));
      inverseSd[i] = new double[i];
      for (int j = 0; j < i; j++) {
        inverseSd[i][j] = 1 / Math.sqrt(time[i] - time[j]);
      }
    }
  }

  /** Returns the probability of a crossing from n0 to the horizon. */
  double withinHorizon(double c, double s, double v) {
    double[] boundary = new double[STEPS + 1];
    double[] slope = new double[STEPS + 1];
    for (int i = 0; i <= STEPS; i++) {
      double level = c + StrictMath.log1p(time[i] / v);
      double height = s * Math.sqrt(level) * Math.sqrt(time[i] + v);
      boundary[i] = height + OVERSHOOT;
      slope[i] = height * (1 + 1 / level) / (2 * (time[i] + v));
    }
    return crossing(boundary, slope);
  }

  /** Returns the same for the boundary b(n) = h √n. */
  double ofSquareRoot(double h) {
    double[] boundary = new double[STEPS + 1];
    double[] slope = new double[STEPS + 1];
    for (int i = 0; i <= STEPS; i++) {
      boundary[i] = h * Math.sqrt(time[i]) + OVERSHOOT;
      slope[i] = h / (2 * Math.sqrt(time[i]));
    }
    return crossing(boundary, slope);
  }

  private double crossing(double[] boundary, double[] slope) {
    double start = boundary[0] / Math.sqrt(time[0]);
    double total = Normal.tail(start);
    if (span == 0) {
      return total;
    }
    double[] mass = new double[STEPS + 1]; // f dt, weighted as the lower end of an integral
    mass[0] = weight(0) * 2 * Normal.density(start) * Normal.PEAK * Math.sqrt(span) / STEPS;
    total += mass[0];
    for (int i = 1; i <= STEPS; i++) {
      double density = source(i, boundary, slope[i]) - returns(i, boundary, slope[i], mass);
      mass[i] = weight(i) * density * time[i] * 2 * span * i / (STEPS * STEPS);
      total += weight(STEPS - i) * mass[i];
    }
    return Math.max(0, Math.min(1, total));
  }

  /**
   * Bounds the probability of a crossing at or after n when the variance is known (s = 1). Either
   * the path is outside at n, or the likelihood ratio for a half-normal drift, a martingale, has
   * yet to reach its value on the boundary, which Ville's inequality limits.
   */
  static double beyond(double n, double c, double v) {
    double ticks = n / v;
    double level = c + StrictMath.log1p(ticks);
    double inside = 1 - Normal.tail(Math.sqrt(level));
    double insideUnderDrift = 1 - 2 * Normal.tail(Math.sqrt(level / ticks)) * inside;
    return Normal.tail(Math.sqrt(level * (1 + 1 / ticks)))
        + insideUnderDrift * StrictMath.exp(-c / 2) / (2 * inside);
  }

  private double source(int i, double[] boundary, double slope) {
    double t = time[i];
    double elapsed = t - time[0];
    // Given W(t) = b(t), W(n0) is normal with this deviation, and the boundary is z of them away.
    double sd = Math.sqrt(time[0] * elapsed / t);
    double z = (boundary[0] - boundary[i] * time[0] / t) / sd;
    double speed = (boundary[i] / t - slope) * Normal.tail(-z) + sd * Normal.density(z) / elapsed;
    return speed * Normal.density(boundary[i] / Math.sqrt(t)) / Math.sqrt(t);
  }

  /** The integral of the Volterra equation: paths on the boundary that have been there before. */
  private double returns(int i, double[] boundary, double slope, double[] mass) {
    double sum = 0;
    double term = 0;
    for (int j = 0; j < i; j++) {
      double scale = inverseSd[i][j];
      double z = (boundary[i] - boundary[j]) * scale;
      term = mass[j] * (z * scale - slope) * scale * Normal.density(z);
      sum += term;
    }
    return sum + ROOT_END * term;
  }

  private static double weight(int fromEnd) {
    return fromEnd < END_WEIGHTS.length ? END_WEIGHTS[fromEnd] : 1;
  }
}
