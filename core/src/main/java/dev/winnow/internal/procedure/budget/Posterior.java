package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.stats.Order;
import dev.winnow.internal.stats.Quantiles;
import dev.winnow.procedure.Table;
import java.util.Arrays;

/**
 * What is known of the true means under flat priors on each mean and log variance: they are
 * independent, and each is Ȳ + T·S/√n for Student's T with n − 1 degrees of freedom. Neither
 * adaptive sampling nor stopping changes a posterior.
 *
 * <p>T becomes a normal score by Wallace's z = (8ν + 1)/(8ν + 3) √(ν ln(1 + T²/ν)), which for ν of
 * at least 9 moves no probability by as much as 0.0002.
 */
record Posterior(Table table, int pick, double delta) {
  private static final double REACH = 5;
  private static final int NODES = 160;

  /** A rival that is this many normal scores below a node does not count there. */
  private static final double NEGLIGIBLE = 7;

  /** Beside a rival without variance, cei would sample the pick for ever, and nobody else. */
  private static final double QUIETEST = 1.0 / 16;

  /**
   * Returns the probability that the pick is within delta of the best: the integral, over its true
   * mean x, of the chance that no rival is above x + delta. Once that is surely below the floor, it
   * returns some value below the floor.
   */
  double chanceOfGoodPick(double floor) {
    double[] x = new double[NODES];
    double[] mass = new double[NODES];
    double edge = 0;
    for (int node = 0; node < NODES; node++) {
      x[node] = error(pick) * student(REACH * ((2 * node + 1.0) / NODES - 1), pick);
      double next = node == NODES - 1 ? 1 : cdf(REACH * ((2 * node + 2.0) / NODES - 1));
      mass[node] = next - edge;
      edge = next;
    }
    double[] safety = new double[table.systems()];
    Arrays.setAll(safety, i -> score(margin(i), i));
    double chance = 1;
    for (int rival : Order.ascending(safety)) {
      for (int node = 0; rival != pick && node < NODES; node++) {
        double z = score(margin(rival) + x[node], rival);
        if (z > NEGLIGIBLE) {
          break;
        }
        double lost = mass[node] * cdf(-z);
        mass[node] -= lost;
        chance -= lost;
      }
      if (chance < floor) {
        break;
      }
    }
    return Math.max(0, chance);
  }

  /**
   * Returns normal beliefs that fear each rival as much as the posterior does, so that a rule
   * samples those that stand in the way of stopping. Gaps include delta, and a variance is raised
   * to match the tail of T.
   */
  Beliefs beliefs() {
    int[] systems = table.survivors();
    double unit = Math.sqrt(Variances.of(table, systems).pooled());
    double[] gaps = new double[systems.length];
    double[] variances = new double[systems.length];
    for (int i : systems) {
      double margin = i == pick ? 0 : margin(i);
      double spread = margin > 1e-3 * error(i) ? margin / score(margin, i) : error(i);
      gaps[i] = Math.min(Beliefs.LARGEST_GAP, margin / unit);
      double variance = Math.max(table.count(i) * spread * spread, QUIETEST * table.variance(pick));
      variances[i] = Beliefs.bounded(variance / unit / unit);
    }
    long[] counts = Arrays.stream(systems).mapToLong(table::count).toArray();
    return new Beliefs(systems, pick, gaps, variances, counts);
  }

  /** Returns how far above its sample mean a system must be to beat the pick's by delta. */
  private double margin(int system) {
    return table.mean(pick) - table.mean(system) + delta;
  }

  private double error(int system) {
    return Math.sqrt(table.variance(system) / table.count(system));
  }

  /** Returns the normal score of a true mean that lies so far above the sample's. */
  private double score(double distance, int system) {
    if (table.variance(system) == 0) {
      return distance >= 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    double nu = table.count(system) - 1.0;
    double t = distance / error(system);
    return Math.copySign(wallace(nu) * Math.sqrt(nu * StrictMath.log1p(t * t / nu)), t);
  }

  private double student(double score, int system) {
    double nu = table.count(system) - 1.0;
    double root = score / wallace(nu);
    return Math.copySign(Math.sqrt(nu * StrictMath.expm1(root * root / nu)), score);
  }

  private static double wallace(double nu) {
    return (8 * nu + 1) / (8 * nu + 3);
  }

  private static double cdf(double z) {
    return z > 2 * REACH ? 1 : StrictMath.exp(Quantiles.logNormalCdf(z));
  }
}
