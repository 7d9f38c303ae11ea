package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.stats.Order;
import dev.winnow.internal.table.Moments;
import dev.winnow.study.Output;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Orders a pilot's systems by how likely they are to be in the answer, or close to it. */
final class Contenders {
  /** A system that is past a limit by this many standard errors is put behind all that are not. */
  private static final double CLEARLY = 2;

  private Contenders() {}

  /** Returns the positions of the systems, the likeliest first. There is one goal at most. */
  static int[] order(List<Output> outputs, List<PilotSample.Sampled> systems) {
    double[] excess = new double[systems.size()];
    Arrays.setAll(
        excess,
        i ->
            IntStream.range(0, outputs.size())
                .mapToDouble(o -> excess(outputs.get(o), systems.get(i).moments(o)))
                .max()
                .orElseThrow());
    int[] nearestToLimits =
        Order.descending(Arrays.stream(excess).map(e -> -Math.abs(e)).toArray());
    if (!outputs.get(0).isGoal()) {
      return nearestToLimits;
    }
    int[] best =
        Order.descending(
            systems.stream().mapToDouble(system -> system.moments(0).mean()).toArray());
    return IntStream.concat(
            Arrays.stream(best).filter(i -> excess[i] <= CLEARLY),
            Arrays.stream(nearestToLimits).filter(i -> excess[i] > CLEARLY))
        .toArray();
  }

  /** Returns by how many standard errors a mean misses the output's limits. */
  private static double excess(Output output, Moments.Sample sample) {
    double mean = output.orient(sample.mean());
    double above = mean - output.atMost().orElse(Double.POSITIVE_INFINITY);
    double below = output.atLeast().orElse(Double.NEGATIVE_INFINITY) - mean;
    double error = Math.sqrt(sample.variance() / (double) sample.count());
    return Math.max(above, below) / Math.max(error, 1e-100);
  }
}
