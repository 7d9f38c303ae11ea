package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.Table;

/**
 * Variances to allocate by. A sample variance from a few outputs may be far too small, or zero, and
 * would starve its system for good. So each is drawn toward a pooled variance, by as much as ten
 * more outputs would draw it; the pull fades as the sample grows.
 *
 * @param pooled 0 only if no output has varied
 */
record Variances(double pooled) {
  static final int POOLED_DEGREES = 10;

  /** Pools the systems with above-average means, the ones that matter, or else all. */
  static Variances of(Table table, int[] systems) {
    double average = 0;
    for (int system : systems) {
      average += table.mean(system) / systems.length;
    }
    double pooled = pool(table, systems, average);
    return new Variances(pooled > 0 ? pooled : pool(table, systems, Double.NEGATIVE_INFINITY));
  }

  double of(Table table, int system) {
    return of(table.count(system), table.variance(system));
  }

  double of(long count, double sampleVariance) {
    double degrees = count - 1.0;
    return (degrees * sampleVariance + POOLED_DEGREES * pooled) / (degrees + POOLED_DEGREES);
  }

  private static double pool(Table table, int[] systems, double leastMean) {
    double squares = 0;
    long degrees = 0;
    for (int system : systems) {
      if (table.mean(system) >= leastMean && table.count(system) > 1) {
        squares += (table.count(system) - 1.0) * table.variance(system);
        degrees += table.count(system) - 1;
      }
    }
    return degrees == 0 ? 0 : squares / degrees;
  }
}
