package dev.winnow.internal.result;

import dev.winnow.internal.stats.BoundedMeans;
import dev.winnow.internal.stats.Quantiles;
import dev.winnow.internal.table.Moments;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What the moments and extremes of all systems' samples say about the distribution of one output.
 *
 * <p>Each test is against normal outputs at the level {@link #ALPHA}, shared among the systems, and
 * must also find an effect that is large enough to matter. A normal sample's shape is independent
 * of its mean and variance, so procedures that sample by those leave the levels nearly as they are.
 */
final class OutputShape {
  private static final double ALPHA = 0.001;

  /** Smaller samples count only towards the skewness of all systems together. */
  private static final int LEAST_ALONE = 8;

  private static final double LARGE_POOLED_SKEWNESS = 0.75;
  private static final double LARGE_OWN_SKEWNESS = 1;

  /**
   * If jumps of one size make up all the variance, the skewness is that size in standard
   * deviations. From this share of the farthest value's, jumps are taken to dominate.
   */
  private static final double JUMP_SHARE = 0.7;

  /** A single value that makes up this share of the variance is a rare event too. */
  private static final double OUTLIER_SHARE = 0.1;

  private final boolean paired;
  private final double eachAlpha;
  private final double eachCritical;
  private final Map<Long, Double> outlierCriticals = new HashMap<>();

  private double weights;
  private double weightedSkewness;
  private double weightedErrors;
  private double ownSkewness;
  private int jumper = -1;
  private double jump;
  private double farthest;

  private long count;
  private double sum;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private boolean varies;
  private boolean twoValued;

  private OutputShape(int systems, boolean paired) {
    this.paired = paired;
    eachAlpha = ALPHA / 2 / systems;
    eachCritical = Quantiles.upperNormal(eachAlpha);
  }

  /**
   * Reads every system's sample.
   *
   * @param paired whether systems share random numbers, so that many may tell no more than one
   */
  static OutputShape of(int systems, IntFunction<Moments.Sample> samples, boolean paired) {
    OutputShape shape = new OutputShape(systems, paired);
    for (int system = 0; system < systems; system++) {
      Moments.Sample sample = samples.apply(system);
      if (sample.count() > 0) {
        shape.add(system, sample);
      }
    }
    shape.twoValued =
        shape.varies
            && shape.count >= 2 * LEAST_ALONE
            && IntStream.range(0, systems).mapToObj(samples).allMatch(shape::liesAtTheExtremes);
    return shape;
  }

  /**
   * Returns the skewness of all systems together, or else of one, if it is clear and large; or 0.
   */
  double skewness() {
    double pooled = weightedSkewness / weights;
    double error = (paired ? weightedErrors : Math.sqrt(weights)) / weights;
    boolean clear = Math.abs(pooled) > Quantiles.upperNormal(ALPHA / 2) * error;
    return clear && Math.abs(pooled) >= LARGE_POOLED_SKEWNESS ? pooled : ownSkewness;
  }

  /** Returns the system with the most striking rare event, or -1 if none has one. */
  int systemWithRareEvent() {
    return jumper;
  }

  /** Returns the value of that event. */
  double rareValue() {
    return jump;
  }

  /** Tells whether every value was either the {@link #least} or the {@link #greatest}. */
  boolean isTwoValued() {
    return twoValued;
  }

  double least() {
    return least;
  }

  double greatest() {
    return greatest;
  }

  /** Returns, for two values, the share of the greater. */
  double shareOfGreatest() {
    return (sum / (double) count - least) / (greatest - least);
  }

  private void add(int system, Moments.Sample sample) {
    double n = (double) sample.count();
    count += sample.count();
    sum += n * sample.mean();
    least = Math.min(least, sample.least());
    greatest = Math.max(greatest, sample.greatest());
    double deviation = Math.sqrt(sample.squares() / n);
    // Differences in the last digits are the arithmetic's, not the model's.
    if (deviation <= 1e-12 * Math.abs(sample.mean())) {
      return;
    }
    varies = true;
    double skewness = sample.skewness();
    if (n < 3 || !Double.isFinite(skewness)) {
      return;
    }
    double adjusted = skewness * Math.sqrt(n * (n - 1)) / (n - 2);
    double weight = (n - 2) * (n + 1) * (n + 3) / (6 * n * (n - 1));
    weights += weight;
    weightedSkewness += weight * adjusted;
    weightedErrors += Math.sqrt(weight);
    if (n >= LEAST_ALONE) {
      judgeAlone(system, sample, deviation);
    }
  }

  private void judgeAlone(int system, Moments.Sample sample, double deviation) {
    double n = (double) sample.count();
    double skewness = sample.skewness();
    boolean above = sample.greatest() - sample.mean() > sample.mean() - sample.least();
    double extreme = above ? sample.greatest() : sample.least();
    double distance = Math.abs(extreme - sample.mean()) / deviation;
    boolean skewed =
        Math.abs(skewness) >= LARGE_OWN_SKEWNESS
            && normalScore(Math.abs(skewness), n) > eachCritical;
    boolean outlier = isOutlier(distance, sample.count());
    boolean jumps = Math.abs(skewness) >= JUMP_SHARE * distance;
    if ((skewed && jumps) || (outlier && distance * distance >= OUTLIER_SHARE * n)) {
      if (distance > farthest) {
        farthest = distance;
        jumper = system;
        jump = extreme;
      }
    } else if (skewed && Math.abs(skewness) > Math.abs(ownSkewness)) {
      ownSkewness = skewness;
    }
  }

  /** Grubbs's test of a value so many standard deviations, with divisor n, from the mean. */
  private boolean isOutlier(double distance, long n) {
    double squared = distance * distance;
    double t = Math.sqrt(squared * (n - 2.0) / Math.max(0, n - 1.0 - squared));
    return t > eachCritical
        && t
            > outlierCriticals.computeIfAbsent(
                n, size -> Quantiles.upperT(eachAlpha / (double) size, size - 2.0));
  }

  /** D'Agostino's (1970) transformation of a normal sample's skewness to a standard normal. */
  private static double normalScore(double skewness, double n) {
    double y = skewness * Math.sqrt((n + 1) * (n + 3) / (6 * (n - 2)));
    double kurtosis =
        3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3) / ((n - 2) * (n + 5) * (n + 7) * (n + 9));
    double w2 = Math.sqrt(2 * (kurtosis - 1)) - 1;
    double x = y * Math.sqrt((w2 - 1) / 2);
    return StrictMath.log(x + Math.sqrt(x * x + 1)) / Math.sqrt(StrictMath.log(w2) / 2);
  }

  private boolean liesAtTheExtremes(Moments.Sample sample) {
    return sample.count() == 0
        || BoundedMeans.liesAtTheEnds(
            sample.count(), sample.mean(), sample.squares(), least, greatest);
  }
}
