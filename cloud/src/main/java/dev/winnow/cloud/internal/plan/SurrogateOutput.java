package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.stats.Quantiles;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Output;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One guess at one output of all systems, drawn from what an {@link OutputFit} leaves plausible. If
 * there are more systems than the pilot sampled, each sampled one stands for several, scattered
 * into the gaps to its neighbours so that they do not tie.
 */
final class SurrogateOutput {
  /**
   * The chance in one replication, or in the mean of a batch of them.
   *
   * @param choice picks one of the pilot's replications
   * @param shared a standard normal value that all systems get
   * @param weight 1 for a replication; for a batch, plus or minus one over the root of its size
   */
  record Luck(long choice, double shared, double weight) {}

  private final OutputFit fit;
  private final RandomStream random;
  private final double low;
  private final double high;
  private final double[] means;

  /** For an output of 0 or 1, where a standard normal value must stay to give a 1. */
  private final double[] thresholds;

  /** The scenario's error in the deviations that a small sample gave. */
  private final double scale;

  /** With {@code alone}, no other output has a goal or a limit. */
  SurrogateOutput(OutputFit fit, Output declared, boolean alone, int systems, RandomStream random) {
    this.fit = fit;
    this.random = random;
    boolean binary = fit.binarySign != 0;
    double one = binary ? 0 : declared.orient(declared.low());
    double other = binary ? fit.binarySign : declared.orient(declared.high());
    low = Math.min(one, other);
    high = Math.max(one, other);
    int seen = fit.systems.size();
    double freedom = fit.systems.stream().mapToDouble(system -> system.count() - 1).sum();
    scale = Math.sqrt(Surrogate.lognormal(Math.sqrt(2 / freedom), random));
    double centre = fit.centre();
    double spread = fit.spread();
    double spacing = 2 * Math.sqrt(spread) / seen;
    double level = Math.sqrt(fit.factorVariance / fit.factorCount) * random.nextGaussian();
    means = new double[systems];
    for (int i = 0; i < systems; i++) {
      OutputFit.Fitted system = fitted(i);
      double noise = system.variance() / system.count();
      double trust = noise == 0 ? 1 : spread / (spread + noise);
      double mean =
          centre
              + trust * (system.mean() - centre)
              + Math.sqrt(trust * noise) * random.nextGaussian();
      mean += system.slope() * level + (i < seen ? 0 : spacing * random.nextGaussian());
      means[i] = Math.max(low, Math.min(high, mean));
    }
    if (declared.isGoal() && alone) {
      keepBehindContenders();
    }
    thresholds =
        Arrays.stream(means, 0, binary ? systems : 0)
            .map(Math::abs)
            .map(
                p ->
                    p <= 0 || p >= 1
                        ? (p - 0.5) * Double.POSITIVE_INFINITY
                        : -Quantiles.upperNormal(p))
            .toArray();
  }

  /**
   * Among thousands of rough estimates, a normal guess puts some far ahead of all the rest, which
   * makes selection look easy. The pilot's closer looks show where the best means really end.
   */
  private void keepBehindContenders() {
    IntPredicate contends = system -> fitted(system).count() == fit.factorCount;
    double best =
        IntStream.range(0, means.length)
            .filter(contends)
            .mapToDouble(i -> means[i])
            .max()
            .orElseThrow();
    double edge = best + Math.sqrt(fit.closeVariance / fit.factorCount);
    Arrays.setAll(means, i -> means[i] > edge ? Math.max(low, 2 * edge - means[i]) : means[i]);
  }

  double mean(int system) {
    return means[system];
  }

  /** Returns the variance of one replication. */
  double variance(int system) {
    if (fit.binarySign != 0) {
      return Math.abs(means[system]) * (1 - Math.abs(means[system]));
    }
    double slope = fitted(system).slope();
    return slope * slope * fit.factorVariance + ownVariance(system);
  }

  /** Returns the variance that is left in a difference from the other systems. */
  double unsharedVariance(int system) {
    double slope = fitted(system).slope() - 1;
    return slope * slope * fit.factorVariance + ownVariance(system);
  }

  /** Returns the output of a replication, or the mean of a batch. */
  double draw(int system, Luck luck) {
    OutputFit.Fitted fitted = fitted(system);
    double noise;
    if (fit.binarySign != 0) {
      double common = fitted.slope() * fitted.slope() * fit.factorVariance;
      double correlation = common == 0 ? 0 : common / (common + ownVariance(system));
      // Two events are less alike than the normal values that decide them.
      double latent = luck.weight() == 1 ? StrictMath.sin(Math.PI / 2 * correlation) : correlation;
      double normal =
          Math.sqrt(latent) * luck.shared() + Math.sqrt(1 - latent) * random.nextGaussian();
      if (luck.weight() == 1) {
        return normal < thresholds[system] ? fit.binarySign : 0;
      }
      noise = Math.sqrt(variance(system)) * normal;
    } else {
      double factor =
          fit.factor.areKept()
              ? fit.factor.at(luck.choice())
              : Math.sqrt(fit.factorVariance) * luck.shared();
      boolean kept = fitted.residuals().areKept();
      double rest = ownVariance(system) - (kept ? fitted.variance() : 0);
      noise = fitted.slope() * factor + (kept ? fitted.residuals().at(luck.choice()) : 0);
      noise += rest > 0 ? Math.sqrt(rest) * random.nextGaussian() : 0;
    }
    return Math.max(low, Math.min(high, means[system] + luck.weight() * noise));
  }

  /** A system that only resembles a sampled one differs from it as much as the contenders do. */
  private double ownVariance(int system) {
    OutputFit.Fitted fitted = fitted(system);
    if (!fitted.residuals().areKept()) {
      return scale * scale * fitted.variance();
    }
    boolean copy = system >= fit.systems.size() && fit.factorVariance > 0;
    return fitted.variance() + (copy ? fit.closeVariance : 0);
  }

  private OutputFit.Fitted fitted(int system) {
    return fit.systems.get(system % fit.systems.size());
  }
}
