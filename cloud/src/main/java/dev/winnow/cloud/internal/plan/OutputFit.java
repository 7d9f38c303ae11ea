package dev.winnow.cloud.internal.plan;

import dev.winnow.study.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * What a pilot says about one output. A system's output is its mean, plus its own multiple of a
 * factor that all systems share under common random numbers, plus a residual.
 *
 * <p>The factor is the average of the systems that the pilot looked at longest. Those are the
 * contenders, so the residuals are small exactly where pairing helps a procedure most. Where there
 * are enough of them, the factor's and the residuals' own values are kept, and with them the tails.
 */
final class OutputFit {
  /** From this many values on, resampling them is better than a normal distribution. */
  static final int ENOUGH_TO_RESAMPLE = 16;

  /** How many observations the sample as a whole is worth to one system's slope and variance. */
  private static final double PRIOR_WEIGHT = 2;

  /** A few wild systems must not set the variance that the rest are drawn toward. */
  private static final double MOST_OVER_MEDIAN = 4;

  private static final double[] NONE = {};

  /**
   * One sampled system.
   *
   * @param mean without the luck of its part of the factor
   * @param variance of its residual
   */
  record Fitted(int count, double mean, double slope, double variance, Residuals residuals) {}

  /** Values around 0 to resample; none if they are too few. */
  static final class Residuals {
    private final double[] values;

    private Residuals(double[] values) {
      this.values = values.length >= ENOUGH_TO_RESAMPLE ? values : NONE;
    }

    boolean areKept() {
      return values.length > 0;
    }

    /** Counts are powers of two, so one number picks the same replication of every system. */
    double at(long choice) {
      return values[(int) (choice & (values.length - 1))];
    }
  }

  final List<Fitted> systems = new ArrayList<>();
  final Residuals factor;
  final double factorVariance;
  final int factorCount;

  /** The median variance of the contenders' residuals. */
  final double closeVariance;

  /** 1 or −1 if every value was that or 0; otherwise 0. */
  final int binarySign;

  OutputFit(PilotSample sample, int output, Output declared) {
    List<PilotSample.Sampled> seen = sample.systems();
    factorCount = seen.stream().mapToInt(PilotSample.Sampled::count).max().orElseThrow();
    List<double[]> rows = seen.stream().map(system -> system.output(output)).toList();
    List<double[]> longest = rows.stream().filter(row -> row.length == factorCount).toList();
    double[] shared =
        sample.common() && longest.size() > 1 ? centred(average(longest)) : new double[factorCount];
    factor = new Residuals(shared);
    factorVariance = PilotSample.moments(shared).variance();
    fit(rows, shared, longest.size());
    closeVariance =
        median(
            systems.stream()
                .filter(system -> system.count == factorCount)
                .mapToDouble(Fitted::variance));
    int sign = (int) declared.orient(1);
    boolean binary =
        rows.stream()
            .flatMapToDouble(Arrays::stream)
            .allMatch(value -> value == 0 || value == sign);
    boolean varies =
        declared.kind() == Output.Kind.BINARY
            || rows.stream().anyMatch(row -> PilotSample.moments(row).squares() > 0);
    binarySign = binary && varies ? sign : 0;
  }

  private void fit(List<double[]> rows, double[] shared, int averaged) {
    Map<Integer, double[]> starts = new HashMap<>();
    rows.forEach(row -> starts.computeIfAbsent(row.length, n -> centred(Arrays.copyOf(shared, n))));
    Function<double[], double[]> factorOf = row -> Objects.requireNonNull(starts.get(row.length));
    double along = rows.stream().mapToDouble(row -> dot(row, factorOf.apply(row))).sum();
    double length = rows.stream().map(factorOf).mapToDouble(part -> dot(part, part)).sum();
    double usualSlope = length > 0 ? along / length : 0;
    for (double[] row : rows) {
      double[] part = factorOf.apply(row);
      double prior = row.length >= ENOUGH_TO_RESAMPLE ? 0 : PRIOR_WEIGHT * factorVariance;
      double weight = dot(part, part) + prior;
      double[] left = centred(row);
      double slope = weight > 0 ? (dot(left, part) + prior * usualSlope) / weight : 0;
      Arrays.setAll(left, r -> left[r] - slope * part[r]);
      double luck = shared[0] - part[0];
      // A system that is part of the factor has lost that share of its residual to it.
      double lost = factorVariance > 0 && row.length == factorCount ? 1.0 / averaged : 0;
      double variance = dot(left, left) / (row.length - 1) / (1 - lost);
      systems.add(
          new Fitted(
              row.length,
              PilotSample.moments(row).mean() - slope * luck,
              slope,
              variance,
              new Residuals(left)));
    }
    double median = median(systems.stream().mapToDouble(Fitted::variance));
    double mean = systems.stream().mapToDouble(Fitted::variance).average().orElse(0);
    double usual = median > 0 ? Math.min(mean, MOST_OVER_MEDIAN * median) : mean;
    systems.replaceAll(system -> system.residuals.areKept() ? system : drawnToward(usual, system));
  }

  private static Fitted drawnToward(double usual, Fitted own) {
    double variance =
        ((own.count - 1) * own.variance + PRIOR_WEIGHT * usual) / (own.count - 1 + PRIOR_WEIGHT);
    return new Fitted(own.count, own.mean, own.slope, variance, own.residuals);
  }

  double centre() {
    return systems.stream().mapToDouble(Fitted::mean).average().orElse(0);
  }

  /** The variance of the true means: what noise does not explain, and no less than could hide. */
  double spread() {
    double total =
        PilotSample.moments(systems.stream().mapToDouble(Fitted::mean).toArray()).variance();
    double noise =
        systems.stream().mapToDouble(system -> system.variance / system.count).average().orElse(0);
    return Math.max(total - noise, noise * Math.sqrt(2.0 / systems.size()));
  }

  private static double[] average(List<double[]> rows) {
    double[] average = new double[rows.get(0).length];
    rows.forEach(row -> Arrays.setAll(average, r -> average[r] + row[r] / rows.size()));
    return average;
  }

  private static double[] centred(double[] values) {
    double mean = PilotSample.moments(values).mean();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
