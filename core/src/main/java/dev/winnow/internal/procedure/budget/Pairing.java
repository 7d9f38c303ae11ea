package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.stats.Batches;
import dev.winnow.internal.table.History;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.procedure.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Compares samples of unequal length under common random numbers.
 *
 * <p>The first n replications are lucky or unlucky for all systems alike, so a short sample's mean
 * cannot be set beside a long one's. A reference system with a long sample shows that luck, and
 * serves as a control variate: mean − slope × (the reference's first n − all of it). Slopes are
 * regressions on the reference, drawn toward their pooled value. If common random numbers do
 * nothing for a model the slopes are near 0, and the means stay as they are.
 */
final class Pairing {
  private static final Batches BATCHES = new Batches(256);

  /** The pooled slope counts as much as this many replications of a system's own. */
  private static final int POOLED_DEGREES = 10;

  /** A smaller share of unexplained variance is rounding error. */
  private static final double ROUNDING = 1e-12;

  private final StatisticsTable table;
  private final History history;
  private final int reference;
  private final double referenceMean;
  private final double referenceVariance;
  private final Map<Long, double[]> prefixes = new HashMap<>();

  private final double[] slopes;
  private final Readings readings;

  /**
   * A system (y) and the reference (x) over the replications that both have.
   *
   * @param terms the number of batches behind the sums of centred products
   */
  private record Sums(int terms, double x, double y, double xx, double xy, double yy) {}

  /** Call at every look, before asking for replications. Histories are the engine's table's own. */
  static void keep(Table table, int output) {
    ((StatisticsTable) table).keepHistory(output, BATCHES);
  }

  Pairing(Table sampled, int[] field, int output, int reference) {
    this.table = (StatisticsTable) sampled;
    this.history = Objects.requireNonNull(table.history(output));
    this.reference = reference;
    referenceMean = table.pooled(reference, output).mean();
    referenceVariance = table.pooled(reference, output).variance();
    // Sums are computed twice rather than kept, since a field may have millions of systems.
    double pooledSlope = pooledSlope(field);
    slopes = new double[field.length];
    double[] means = new double[field.length];
    double[] variances = new double[field.length];
    long[] counts = new long[field.length];
    double prior = POOLED_DEGREES * referenceVariance;
    for (int i = 0; i < field.length; i++) {
      Sums sums = sums(field[i]);
      double slope = prior > 0 ? (sums.xy + prior * pooledSlope) / (sums.xx + prior) : 0;
      double unexplained = sums.yy - slope * (2 * sums.xy - slope * sums.xx);
      boolean other = field[i] != reference;
      slopes[i] = slope;
      means[i] = other ? sums.y - slope * (sums.x - referenceMean) : referenceMean;
      counts[i] = other ? shared(field[i]) : 1;
      variances[i] = unexplained > ROUNDING * sums.yy ? unexplained / (sums.terms - 1) : 0;
    }
    readings = Readings.of(means, variances, counts);
  }

  /** Returns the means without their luck, and the deviations that the reference leaves open. */
  Readings readings() {
    return readings;
  }

  /** Returns the variance of a system's mean less the reference's. */
  double varianceOfDifference(int place, int system) {
    double sd = readings.sds()[place];
    double unshared = 1 - slopes[place];
    return sd * sd / (double) shared(system)
        + Math.max(ROUNDING, unshared * unshared) * referenceVariance / (double) shared(reference);
  }

  private double pooledSlope(int[] field) {
    double xy = referenceVariance;
    double xx = referenceVariance;
    for (int system : field) {
      if (system != reference && shared(system) > 1) {
        Sums sums = sums(system);
        xy += (sums.terms - 1) * sums.xy;
        xx += (sums.terms - 1) * sums.xx;
      }
    }
    return xx > 0 ? xy / xx : 0;
  }

  /** A history goes on through restarts. */
  private long shared(int system) {
    return Math.min(table.position(system), table.position(reference));
  }

  private Sums sums(int system) {
    long count = shared(system);
    double[] xs = prefixes.computeIfAbsent(count, n -> history.means(reference, n));
    double[] ys = history.means(system, count);
    double x = StatUtils.mean(xs);
    double y = StatUtils.mean(ys);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < xs.length; i++) {
      xx += (xs[i] - x) * (xs[i] - x);
      xy += (xs[i] - x) * (ys[i] - y);
      yy += (ys[i] - y) * (ys[i] - y);
    }
    double size = (double) BATCHES.sizeFor(count);
    return new Sums(xs.length, x, y, size * xx, size * xy, size * yy);
  }
}
