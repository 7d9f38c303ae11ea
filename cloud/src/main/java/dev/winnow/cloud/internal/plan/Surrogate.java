package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.table.Moments;
import dev.winnow.model.RandomStream;
import java.util.Arrays;
import java.util.List;

/**
 * One guess at the problem behind a pilot: systems with normal outputs, whose means, variances and
 * times are drawn from what the pilot leaves plausible. If there are more systems than the pilot
 * sampled, each sampled one stands for several, scattered into the gaps to its neighbours so that
 * they do not tie.
 */
final class Surrogate {
  /** How many observations the sample as a whole is worth to one system's variance and time. */
  private static final double PRIOR_WEIGHT = 2;

  /** A few wild systems must not set the variance that the rest are drawn toward. */
  private static final double MOST_OVER_MEDIAN = 4;

  private final double[] means;
  private final double[] deviations;
  private final double[] seconds;
  private final RandomStream random;

  Surrogate(PilotSample sample, int systems, RandomStream random) {
    this.random = random;
    means = new double[systems];
    deviations = new double[systems];
    seconds = new double[systems];
    List<PilotSample.Sampled> seen = sample.systems();
    double usual = usualVariance(seen);
    double center = seen.stream().mapToDouble(s -> s.outputs().mean()).average().orElse(0);
    double spread = spread(seen, center);
    double spacing = 2 * Math.sqrt(spread) / seen.size();
    double timings = (double) sample.replications();
    double varianceError = lognormal(Math.sqrt(2 / (timings - seen.size())));
    double timeError = lognormal(sample.variation() / Math.sqrt(timings));
    double secondsEach = sample.secondsEach();
    for (int i = 0; i < systems; i++) {
      PilotSample.Sampled system = seen.get(i % seen.size());
      Moments.Sample outputs = system.outputs();
      double n = (double) outputs.count();
      double variance = (outputs.squares() + PRIOR_WEIGHT * usual) / (n - 1 + PRIOR_WEIGHT);
      variance *= varianceError * (1 - sample.commonShare());
      double trust = variance == 0 ? 1 : spread / (spread + variance / n);
      means[i] =
          center
              + trust * (outputs.mean() - center)
              + Math.sqrt(trust * variance / n) * random.nextGaussian();
      means[i] += i < seen.size() ? 0 : spacing * random.nextGaussian();
      deviations[i] = Math.sqrt(variance);
      seconds[i] = timeError * (system.seconds() + PRIOR_WEIGHT * secondsEach) / (n + PRIOR_WEIGHT);
    }
  }

  double secondsEach(int system) {
    return seconds[system];
  }

  double output(int system) {
    return means[system] + deviations[system] * random.nextGaussian();
  }

  /** Draws the moments of many outputs at once; the chi-square is Wilson and Hilferty's. */
  Moments.Sample outputs(int system, long count) {
    double deviation = deviations[system];
    double mean = means[system] + deviation / Math.sqrt((double) count) * random.nextGaussian();
    if (count == 1) {
      return new Moments.Sample(1, mean, 0);
    }
    double ninth = 2 / (9.0 * (double) (count - 1));
    double root = Math.abs(1 - ninth + Math.sqrt(ninth) * random.nextGaussian());
    double squares = deviation * deviation * (double) (count - 1) * root * root * root;
    return new Moments.Sample(count, mean, squares);
  }

  private double lognormal(double sigma) {
    return StrictMath.exp(sigma * (random.nextGaussian() - sigma / 2));
  }

  private static double usualVariance(List<PilotSample.Sampled> seen) {
    double[] variances = seen.stream().mapToDouble(s -> s.outputs().variance()).sorted().toArray();
    double mean = Arrays.stream(variances).average().orElse(0);
    double median = variances[variances.length / 2];
    return median > 0 ? Math.min(mean, MOST_OVER_MEDIAN * median) : mean;
  }

  /** The variance of the true means: what noise does not explain, and no less than could hide. */
  private static double spread(List<PilotSample.Sampled> seen, double center) {
    double total = 0;
    double noise = 0;
    for (PilotSample.Sampled system : seen) {
      Moments.Sample outputs = system.outputs();
      total += (outputs.mean() - center) * (outputs.mean() - center) / Math.max(1, seen.size() - 1);
      noise += outputs.variance() / (double) outputs.count() / seen.size();
    }
    return Math.max(total - noise, noise * Math.sqrt(2.0 / seen.size()));
  }
}
