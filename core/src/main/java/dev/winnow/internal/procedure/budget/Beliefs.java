package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.stats.Quantiles;
import dev.winnow.procedure.Table;
import java.util.Arrays;

/**
 * Independent normal beliefs about the survivors at one look, indexed by place in {@code systems}.
 * The unit is the pooled standard deviation, so that nothing depends on the unit of the output.
 *
 * @param best the place of the largest mean
 * @param gaps how far each mean lies below the largest
 * @param variances of one output; all above 0
 * @param counts the replications made, to which a rule adds those that it plans
 */
record Beliefs(int[] systems, int best, double[] gaps, double[] variances, long[] counts) {
  /** A system this far behind is out of the race, and the square of the gap stays finite. */
  static final double LARGEST_GAP = 1e50;

  private static final double LOG_PEAK = -StrictMath.log(2 * Math.PI) / 2;
  private static final double FAR = 30;

  static Beliefs of(Table table, int[] systems, Variances variances) {
    int leader = FixedBudget.best(table, systems);
    double unit = Math.sqrt(variances.pooled());
    int best = 0;
    double[] gaps = new double[systems.length];
    double[] scaled = new double[systems.length];
    long[] counts = new long[systems.length];
    for (int i = 0; i < systems.length; i++) {
      best = systems[i] == leader ? i : best;
      gaps[i] = Math.min(LARGEST_GAP, (table.mean(leader) - table.mean(systems[i])) / unit);
      double ratio = variances.of(table, systems[i]) / variances.pooled();
      scaled[i] = bounded(ratio);
      counts[i] = table.count(systems[i]);
    }
    return new Beliefs(systems, best, gaps, scaled, counts);
  }

  /** Keeps a variance above 0 and its powers finite. */
  static double bounded(double variance) {
    return Math.max(1 / LARGEST_GAP, Math.min(LARGEST_GAP, variance));
  }

  int size() {
    return systems.length;
  }

  /** Returns the variance of a mean, planned replications included. */
  double uncertainty(int i) {
    return variances[i] / counts[i];
  }

  /**
   * Returns twice the counts: beyond that, new outputs would outweigh a mean that is held still.
   */
  long[] doubledCounts() {
    return Arrays.stream(counts).map(count -> 2 * count).toArray();
  }

  /** Plans replications toward totals in proportion to the weights, at most doubling a sample. */
  void share(double[] weights, long amount) {
    long[] most = doubledCounts();
    Shares.fill(counts, weights, amount);
    Arrays.setAll(counts, i -> Math.min(counts[i], most[i]));
  }

  /** Asks for the planned replications. */
  void require(Table table) {
    for (int i = 0; i < systems.length; i++) {
      table.require(systems[i], counts[i]);
    }
  }

  /**
   * Returns ln E[max(0, X)] for a normal X with mean -gap, that is ln(s f(-gap/s)) with f(z) =
   * zΦ(z) + φ(z). The value itself underflows for all but the closest rivals.
   */
  static double logImprovement(double gap, double variance) {
    double deviation = Math.sqrt(variance);
    double z = gap / deviation;
    double square = z * z;
    double logDensity = LOG_PEAK - square / 2;
    double overDensity =
        z < FAR
            ? 1 - z * StrictMath.exp(Quantiles.logNormalCdf(-z) - logDensity)
            : (1 - (3 - 15 / square) / square) / square;
    return logDensity + StrictMath.log(deviation * overDensity);
  }
}
