package dev.winnow.internal.procedure.screening;

import dev.winnow.internal.procedure.common.Comparisons;
import dev.winnow.internal.stats.Envelope;
import dev.winnow.internal.stats.Order;
import dev.winnow.internal.stats.Quantiles;
import java.util.HashMap;
import java.util.Map;

/**
 * The one-look screening rules of Zhao, Gatica and Eckman (sections 3.1 and 3.2), on plain arrays.
 * Larger is better, every sample has at least two outputs, and each rule returns which systems to
 * drop.
 */
public final class SubsetRules {
  private SubsetRules() {}

  /**
   * Screen-to-the-best: drops i if Ȳi + δ < Ȳj − √(wi + wj) for some j, where w = t²S²/n and t is
   * Student's (1−α)^(1/(k−1)) quantile with n−1 degrees of freedom.
   */
  public static boolean[] sttb(
      long[] n, double[] mean, double[] variance, double alpha, double delta) {
    int k = mean.length;
    if (k < 2) {
      return new boolean[k];
    }
    double[] w = halfWidths(n, variance, Quantiles.sidak(alpha, k - 1));
    for (int i = 0; i < k; i++) {
      w[i] *= w[i];
    }
    return Envelope.dominated(mean, w, delta);
  }

  /**
   * Screen-to-the-best on outputs paired by replication, one row for each system: the variance of
   * each pair's differences, and Bonferroni's quantile 1 − α/(k−1). Quadratic in k at worst.
   */
  public static boolean[] sttbPaired(double[][] outputs, double alpha, double delta) {
    int k = outputs.length;
    boolean[] dropped = new boolean[k];
    if (k < 2) {
      return dropped;
    }
    int n = outputs[0].length;
    double t = Quantiles.upperT(alpha / (k - 1), n - 1);
    double[] mean = new double[k];
    for (int i = 0; i < k; i++) {
      for (int r = 0; r < n; r++) {
        mean[i] += (outputs[i][r] - mean[i]) / (r + 1);
      }
    }
    int[] bestFirst = Order.descending(mean);
    for (int i = 0; i < k; i++) {
      for (int rank = 0; !dropped[i] && mean[bestFirst[rank]] - mean[i] > delta; rank++) {
        int j = bestFirst[rank];
        double gap = mean[j] - mean[i];
        double squares = 0;
        for (int r = 0; r < n; r++) {
          double deviation = outputs[j][r] - outputs[i][r] - gap;
          squares += deviation * deviation;
        }
        dropped[i] = gap - delta > t * Math.sqrt(squares / (n - 1) / n);
      }
    }
    return dropped;
  }

  /**
   * Decoupled screen-to-the-best: drops i if its upper confidence bound plus δ is below the largest
   * lower one. Each bound has confidence (1−α)^(1/k): one-sided, or two-sided if set-wise.
   */
  public static boolean[] dsttb(
      long[] n, double[] mean, double[] variance, double alpha, double delta, boolean setWise) {
    int k = mean.length;
    double[] width = halfWidths(n, variance, Quantiles.sidak(alpha, k) / (setWise ? 2 : 1));
    double benchmark = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < k; i++) {
      benchmark = Math.max(benchmark, mean[i] - width[i]);
    }
    boolean[] dropped = new boolean[k];
    for (int i = 0; i < k; i++) {
      dropped[i] = mean[i] + width[i] + delta < benchmark;
    }
    return dropped;
  }

  /**
   * Returns the comparisons on which screen-to-the-best rests, for the survivors among k systems.
   * With paired outputs, Si + Sj stands for the deviation of a difference, which it bounds.
   */
  public static Comparisons sttbComparisons(Samples kept, int k, double alpha, boolean paired) {
    int rivals = Math.max(1, k - 1);
    double tail = paired ? alpha / rivals : Quantiles.sidak(alpha, rivals);
    double[] width = halfWidths(kept.n(), kept.variance(), tail);
    return new Comparisons(kept.systems(), kept.mean(), width, !paired);
  }

  /** Returns the same for the decoupled rule, where one side of each interval is enough. */
  public static Comparisons dsttbComparisons(Samples kept, int k, double alpha) {
    double[] width = halfWidths(kept.n(), kept.variance(), Quantiles.sidak(alpha, k));
    return new Comparisons(kept.systems(), kept.mean(), width, false);
  }

  private static double[] halfWidths(long[] n, double[] variance, double tail) {
    Map<Long, Double> quantiles = new HashMap<>();
    double[] width = new double[n.length];
    for (int i = 0; i < n.length; i++) {
      double t = quantiles.computeIfAbsent(n[i], count -> Quantiles.upperT(tail, count - 1.0));
      width[i] = t * Math.sqrt(variance[i] / n[i]);
    }
    return width;
  }
}
