package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.Table;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One output of some systems, by their place in the field.
 *
 * @param sds of one replication; all 0 if the output does not vary
 */
record Readings(double[] means, double[] sds) {
  /** A system this many deviations away is out of the race, and the square stays finite. */
  static final double FAR = 1e50;

  /** Reads each system by its own sample. */
  static Readings of(Table table, int[] field, int output, boolean varies) {
    double[] means = Arrays.stream(field).mapToDouble(i -> table.mean(i, output)).toArray();
    if (!varies) {
      return new Readings(means, new double[field.length]);
    }
    double[] variances = Arrays.stream(field).mapToDouble(i -> table.variance(i, output)).toArray();
    return of(means, variances, Arrays.stream(field).mapToLong(table::count).toArray());
  }

  /**
   * Draws sample variances toward a pooled one, in which the long samples of the contenders weigh
   * most. Until some system has two outputs, the spread of the means stands in for it.
   */
  static Readings of(double[] means, double[] variances, long[] counts) {
    double pooled = 0;
    double total = 0;
    for (int i = 0; i < means.length; i++) {
      if (counts[i] > 1) {
        double weight = (counts[i] - 1.0) * (counts[i] - 1.0);
        total += weight;
        pooled += weight / total * (variances[i] - pooled);
      }
    }
    Variances drawn = new Variances(total > 0 ? pooled : StatUtils.variance(means));
    double[] sds = new double[means.length];
    Arrays.setAll(sds, i -> Math.sqrt(drawn.of(counts[i], variances[i])));
    return new Readings(means, sds);
  }

  boolean varies() {
    return Arrays.stream(sds).anyMatch(sd -> sd > 0);
  }

  /**
   * Returns a distance in a system's deviations. Without noise, a distance of 0 is kept for sure.
   */
  double inSds(int place, double distance) {
    return sds[place] == 0
        ? (distance >= 0 ? FAR : -FAR)
        : Math.max(-FAR, Math.min(FAR, distance / sds[place]));
  }
}
