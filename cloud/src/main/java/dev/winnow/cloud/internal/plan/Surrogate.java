package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.table.Moments;
import dev.winnow.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One guess at the problem behind a pilot: every system's outputs, and its time. */
final class Surrogate {
  /** How many observations the sample as a whole is worth to one system's time. */
  private static final double PRIOR_WEIGHT = 2;

  private final List<SurrogateOutput> outputs = new ArrayList<>();
  private final double[] seconds;
  private final boolean common;
  private final RandomStream random;

  /** The luck of each entry of a history, which under common random numbers all systems share. */
  private final List<SurrogateOutput.Luck> lucks = new ArrayList<>();

  Surrogate(FittedPilot pilot, int systems, RandomStream random) {
    PilotSample sample = pilot.sample();
    this.random = random;
    this.common = sample.common();
    for (int output = 0; output < pilot.fits().size(); output++) {
      outputs.add(
          new SurrogateOutput(
              pilot.fits().get(output),
              pilot.outputs().get(output),
              pilot.fits().size() == 1,
              systems,
              random));
    }
    double error =
        lognormal(sample.variation() / Math.sqrt((double) sample.replications()), random);
    double usual = sample.secondsEach();
    seconds = new double[systems];
    for (int i = 0; i < systems; i++) {
      PilotSample.Sampled system = sample.systems().get(i % sample.systems().size());
      seconds[i] =
          error * (system.seconds() + PRIOR_WEIGHT * usual) / (system.count() + PRIOR_WEIGHT);
    }
  }

  /** Returns a factor with mean 1. */
  static double lognormal(double sigma, RandomStream random) {
    return StrictMath.exp(sigma * (random.nextGaussian() - sigma / 2));
  }

  double secondsEach(int system) {
    return seconds[system];
  }

  /** Draws replications one by one, from a history's entry on. Returns a row for each output. */
  double[][] replications(int system, int firstEntry, int count) {
    double[][] rows = new double[outputs.size()][count];
    for (int r = 0; r < count; r++) {
      SurrogateOutput.Luck luck = luck(firstEntry + r, 1);
      for (int output = 0; output < rows.length; output++) {
        rows[output][r] = outputs.get(output).draw(system, luck);
      }
    }
    return rows;
  }

  /** Draws {@code count} replications of a batch, which all have its mean, and the usual spread. */
  Moments.Sample[] batch(int system, int entry, long size, long count) {
    SurrogateOutput.Luck luck = luck(entry, size);
    Moments.Sample[] samples = new Moments.Sample[outputs.size()];
    for (int o = 0; o < samples.length; o++) {
      SurrogateOutput output = outputs.get(o);
      double squares = output.variance(system) * (double) count * (1 - 1.0 / (double) size);
      double mean = output.draw(system, luck);
      samples[o] = new Moments.Sample(count, mean, squares, 0, mean, mean);
    }
    return samples;
  }

  /**
   * Draws normal replications without the noise that systems share. That serves a procedure that
   * only compares means and variances, whatever numbers of replications it compares.
   */
  double[][] unsharedReplications(int system, int count) {
    double[][] rows = new double[outputs.size()][count];
    for (int o = 0; o < rows.length; o++) {
      double mean = outputs.get(o).mean(system);
      double deviation = Math.sqrt(outputs.get(o).unsharedVariance(system));
      Arrays.setAll(rows[o], r -> mean + deviation * random.nextGaussian());
    }
    return rows;
  }

  /** Draws the moments of many of those at once; the chi-square is Wilson and Hilferty's. */
  Moments.Sample[] unsharedMoments(int system, long count) {
    Moments.Sample[] samples = new Moments.Sample[outputs.size()];
    double freedom = (double) (count - 1);
    for (int o = 0; o < samples.length; o++) {
      double variance = outputs.get(o).unsharedVariance(system);
      double mean =
          outputs.get(o).mean(system)
              + Math.sqrt(variance / (double) count) * random.nextGaussian();
      double ninth = 2 / (9 * Math.max(1, freedom));
      double root = Math.abs(1 - ninth + Math.sqrt(ninth) * random.nextGaussian());
      samples[o] = new Moments.Sample(count, mean, variance * freedom * root * root * root);
    }
    return samples;
  }

  /** A batch gets a random sign, since its mean is far less skewed than one replication. */
  private SurrogateOutput.Luck luck(int entry, long size) {
    while (common && lucks.size() <= entry) {
      lucks.add(newLuck());
    }
    SurrogateOutput.Luck luck = common ? lucks.get(entry) : newLuck();
    return size == 1
        ? luck
        : new SurrogateOutput.Luck(
            luck.choice(), luck.shared(), (luck.choice() < 0 ? -1 : 1) / Math.sqrt((double) size));
  }

  private SurrogateOutput.Luck newLuck() {
    return new SurrogateOutput.Luck(random.nextLong(), random.nextGaussian(), 1);
  }
}
