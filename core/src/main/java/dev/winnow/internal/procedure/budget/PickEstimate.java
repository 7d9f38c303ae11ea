package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.stats.Quantiles;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.StatisticsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The estimated probability that a pick is within delta of the best: a posterior probability, with
 * normal likelihoods and a prior that is learnt from all the systems (empirical Bayes).
 *
 * <p>A flat prior fails at large k. It takes each of thousands of briefly sampled systems as likely
 * to be better than the pick as worse, although hardly any system is. Here the prior is a histogram
 * of the true means, with cells that widen away from the pick. Each system sees the histogram of
 * the others, plus a little mass in every cell. Adaptive sampling leaves likelihoods as they are,
 * so eliminated systems count like any other.
 *
 * <p>Under common random numbers the means are freed of the luck that they share with the pick, and
 * only the errors of their differences from it count.
 *
 * <p>Means are measured from the pick's, in its standard errors.
 */
public final class PickEstimate {
  /** What each cell holds beside the other systems, counted in systems. */
  private static final double SPARE_MASS = 0.2;

  /** The spare mass shrinks by this factor with each cell above the pick's. */
  private static final double THINNING = 0.65;

  private static final double FIRST_EDGE = 1.5;
  private static final double GROWTH = 1.5;
  private static final int MOST_CELLS_A_SIDE = 40;
  private static final int ITERATIONS = 100;
  private static final double FARTHEST = 1e12;
  private static final double REACH = 5;
  private static final int STEPS = 40;

  /** Systems with nearly the same mean and standard error, treated as that many copies of one. */
  private static final class Group {
    double size;
    double mean;
    double error;
    double[] likelihood = {};
    double[] posterior = {};

    void add(double itsMean, double itsError) {
      size++;
      mean += (itsMean - mean) / size;
      error += (itsError - error) / size;
    }

    /** Returns the likelihood's integral from a to b, accurate in both tails. */
    double mass(double a, double b) {
      double side = a + b > 2 * mean ? 1 : -1;
      return Math.abs(tail(side * (a - mean) / error) - tail(side * (b - mean) / error));
    }
  }

  private final List<Group> groups;
  private final double[] edges;
  private final int cells;

  private PickEstimate(List<Group> groups) {
    this.groups = groups;
    double range = 0;
    for (Group group : groups) {
      range = Math.max(range, Math.abs(group.mean) + REACH * group.error);
    }
    double growth = Math.max(GROWTH, StrictMath.pow(range / FIRST_EDGE, 1.0 / MOST_CELLS_A_SIDE));
    int side = 1 + (int) Math.ceil(StrictMath.log(range / FIRST_EDGE) / StrictMath.log(growth));
    edges = new double[2 * side];
    for (int i = 0; i < side; i++) {
      edges[side + i] = FIRST_EDGE * StrictMath.pow(growth, i);
      edges[side - 1 - i] = -edges[side + i];
    }
    cells = edges.length - 1;
  }

  /** Returns the estimate; there is none if a system has no output, or no output has varied. */
  public static OptionalDouble of(StatisticsTable table, int pick, double delta, boolean paired) {
    int[] all = IntStream.range(0, table.systems()).toArray();
    if (all.length == 1) {
      return OptionalDouble.of(1);
    }
    Variances variances = Variances.of(table, all);
    if (variances.pooled() == 0 || Arrays.stream(all).anyMatch(i -> table.pooled(i).count() == 0)) {
      return OptionalDouble.empty();
    }
    if (!paired) {
      return of(
          all,
          pick,
          delta,
          system -> table.pooled(system).mean(),
          system -> error(table.pooled(system), variances));
    }
    Pairing pairing = new Pairing(table, all, 0, pick);
    // The pick bears half the variance of its sharpest comparison, and each rival the rest of its
    // own.
    double own =
        Arrays.stream(all)
                .filter(system -> system != pick)
                .mapToDouble(system -> pairing.varianceOfDifference(system, system))
                .min()
                .orElseThrow()
            / 2;
    return of(
        all,
        pick,
        delta,
        system -> pairing.readings().means()[system],
        system -> error(system == pick ? own : pairing.varianceOfDifference(system, system) - own));
  }

  private static OptionalDouble of(
      int[] all, int pick, double delta, IntToDoubleFunction means, IntToDoubleFunction errors) {
    double origin = means.applyAsDouble(pick);
    double unit = errors.applyAsDouble(pick);
    Map<Long, Group> rivals = new LinkedHashMap<>();
    for (int system : all) {
      if (system != pick) {
        double mean = clamp((means.applyAsDouble(system) - origin) / unit, -FARTHEST);
        double error = clamp(errors.applyAsDouble(system) / unit, 1 / FARTHEST);
        rivals.computeIfAbsent(key(mean, error), key -> new Group()).add(mean, error);
      }
    }
    List<Group> groups = new ArrayList<>(List.of(new Group()));
    groups.get(0).add(0, 1);
    groups.addAll(rivals.values());
    PickEstimate estimate = new PickEstimate(groups);
    estimate.learnPrior();
    return OptionalDouble.of(estimate.chanceOfGoodPick(delta / unit));
  }

  private static double error(Moments.Sample sample, Variances variances) {
    return error(variances.of(sample.count(), sample.variance()) / (double) sample.count());
  }

  private static double error(double variance) {
    return Math.sqrt(Math.max(Double.MIN_VALUE, variance));
  }

  private static double clamp(double value, double least) {
    return Math.max(least, Math.min(FARTHEST, value));
  }

  /** Groups are narrow near the pick and widen away from it. */
  private static long key(double mean, double error) {
    double z = mean / error;
    long byMean = Math.round(Math.copySign(24 * StrictMath.log1p(Math.abs(z) / 3), z));
    return (Math.round(4 * StrictMath.log(error)) << 32) + byMean;
  }

  /** Alternates between each system's posterior over the cells and the cells' expected counts. */
  private void learnPrior() {
    for (Group group : groups) {
      group.posterior = new double[cells];
      group.likelihood = new double[cells];
      Arrays.setAll(
          group.likelihood, c -> group.mass(edges[c], edges[c + 1]) / (edges[c + 1] - edges[c]));
    }
    double[] spare = new double[cells];
    Arrays.setAll(spare, c -> SPARE_MASS * StrictMath.pow(THINNING, Math.max(0, c - cells / 2)));
    double[] counts = new double[cells];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] next = new double[cells];
      for (Group group : groups) {
        double[] posterior = group.posterior;
        double total = 0;
        for (int c = 0; c < cells; c++) {
          posterior[c] = (counts[c] - posterior[c] + spare[c]) * group.likelihood[c];
          total += posterior[c];
        }
        for (int c = 0; c < cells; c++) {
          posterior[c] = total > 0 ? posterior[c] / total : 0;
          next[c] += group.size * posterior[c];
        }
      }
      counts = next;
    }
  }

  /** Integrates, over the pick's true mean x, the chance that no rival lies above x + delta. */
  private double chanceOfGoodPick(double delta) {
    Group pick = groups.get(0);
    double step = 2 * REACH / STEPS;
    double chance = 0;
    for (int i = 0; i < STEPS; i++) {
      double x = -REACH + (i + 0.5) * step;
      double logUnbeaten = 0;
      for (Group rival : groups.subList(1, groups.size())) {
        logUnbeaten += rival.size * StrictMath.log1p(-above(rival, x + delta));
      }
      chance +=
          (above(pick, x - step / 2) - above(pick, x + step / 2)) * StrictMath.exp(logUnbeaten);
    }
    return Math.max(0, Math.min(1, chance / (above(pick, -REACH) - above(pick, REACH))));
  }

  /** Returns the posterior probability that a system's true mean is above x. */
  private double above(Group group, double x) {
    double chance = 0;
    for (int c = cells - 1; c >= 0 && edges[c + 1] > x; c--) {
      if (group.posterior[c] > 0) {
        double whole = group.likelihood[c] * (edges[c + 1] - edges[c]);
        chance += group.posterior[c] * (edges[c] < x ? group.mass(x, edges[c + 1]) / whole : 1);
      }
    }
    return Math.min(1, chance);
  }

  private static double tail(double z) {
    return Math.abs(z) > 2 * REACH ? (z > 0 ? 0 : 1) : StrictMath.exp(Quantiles.logNormalCdf(-z));
  }
}
