package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.stats.Order;
import dev.winnow.internal.table.Moments;
import dev.winnow.study.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Orders a pilot's systems by how likely they are to be in the answer, or close to it. */
final class Contenders {
  /** A system that is past a limit by this many standard errors is put behind all that are not. */
  private static final double CLEARLY = 2;

  private Contenders() {}

  /** Returns the positions of the systems, the likeliest first. */
  static int[] order(List<Output> outputs, List<PilotSample.Sampled> systems) {
    List<double[]> goals = new ArrayList<>();
    double[] excess = new double[systems.size()];
    Arrays.fill(excess, Double.NEGATIVE_INFINITY);
    for (int o = 0; o < outputs.size(); o++) {
      int column = o;
      Output output = outputs.get(o);
      List<Moments.Sample> samples =
          systems.stream().map(system -> system.moments(column)).toList();
      if (output.isGoal()) {
        goals.add(ranks(samples.stream().mapToDouble(Moments.Sample::mean).toArray()));
      }
      Arrays.setAll(excess, i -> Math.max(excess[i], excess(output, samples.get(i))));
    }
    double[] rank =
        goals.isEmpty()
            ? ranks(Arrays.stream(excess).map(e -> -Math.abs(e)).toArray())
            : bestRank(goals, excess);
    return Order.descending(Arrays.stream(rank).map(r -> -r).toArray());
  }

  /** Ranks by each goal and by each pair of goals, to reach along a Pareto front. */
  private static double[] bestRank(List<double[]> goals, double[] excess) {
    double[] best = new double[excess.length];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int first = 0; first < goals.size(); first++) {
      for (double[] other : goals.subList(first, goals.size())) {
        double[] one = goals.get(first);
        double[] scores = new double[excess.length];
        Arrays.setAll(
            scores,
            i -> excess[i] > CLEARLY ? -2.0 * excess.length - excess[i] : -one[i] - other[i]);
        double[] ranks = ranks(scores);
        Arrays.setAll(best, i -> Math.min(best[i], ranks[i]));
      }
    }
    return best;
  }

  /** Returns by how many standard errors a mean misses the output's limits. */
  private static double excess(Output output, Moments.Sample sample) {
    double mean = output.orient(sample.mean());
    double above = mean - output.atMost().orElse(Double.POSITIVE_INFINITY);
    double below = output.atLeast().orElse(Double.NEGATIVE_INFINITY) - mean;
    double error = Math.sqrt(sample.variance() / (double) sample.count());
    return Math.max(above, below) / Math.max(error, 1e-100);
  }

  private static double[] ranks(double[] scores) {
    int[] order = Order.descending(scores);
    double[] ranks = new double[scores.length];
    for (int rank = 0; rank < order.length; rank++) {
      ranks[order[rank]] = rank;
    }
    return ranks;
  }
}
