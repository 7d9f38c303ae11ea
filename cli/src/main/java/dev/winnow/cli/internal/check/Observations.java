package dev.winnow.cli.internal.check;

import dev.winnow.cli.internal.check.RecordingWorkers.Recorded;
import dev.winnow.internal.table.Moments.Sample;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What some replications of some systems show about each output. */
final class Observations {
  private static final int MOST_PAIRED_SYSTEMS = 16;
  static final int LEAST_PAIRS = 4;

  /**
   * One output. A figure that the sample cannot give is NaN.
   *
   * @param mean of the systems' means, which run from {@code lowest} to {@code highest}
   * @param sd of one replication about its own system's mean; likewise the skewness
   */
  record Shape(
      String name,
      double mean,
      double lowest,
      double highest,
      double sd,
      double skewness,
      boolean binary) {}

  private final List<String> names;

  /** Each system's outputs by the number of the replication. */
  private final Map<Integer, Map<Long, double[]>> systems = new TreeMap<>();

  Observations(List<String> names, List<Recorded> recorded) {
    this.names = names;
    for (Recorded one : recorded) {
      systems
          .computeIfAbsent(one.replication().system(), system -> new TreeMap<>())
          .put(one.replication().number(), one.outputs());
    }
  }

  int systems() {
    return systems.size();
  }

  /** Returns how many seeds there were, if all systems had the same ones. */
  int commonSeeds() {
    return (int)
        systems.values().stream().flatMap(rows -> rows.keySet().stream()).distinct().count();
  }

  List<Shape> shapes() {
    List<Shape> shapes = new ArrayList<>();
    names.forEach(name -> shapes.add(shape(shapes.size())));
    return shapes;
  }

  /** Returns the mean correlation of two systems on the same seeds, or NaN from too few. */
  double correlation(int output) {
    List<Map<Long, double[]>> fullest =
        systems.values().stream()
            .sorted(Comparator.comparingInt(rows -> -rows.size()))
            .limit(MOST_PAIRED_SYSTEMS)
            .toList();
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < fullest.size(); i++) {
      for (int j = 0; j < i; j++) {
        Map<Long, double[]> other = fullest.get(j);
        List<double[]> pairs = new ArrayList<>();
        fullest
            .get(i)
            .forEach(
                (number, row) -> {
                  double[] match = other.get(number);
                  if (match != null) {
                    pairs.add(
                        new double[] {row[output], match[output], row[output] - match[output]});
                  }
                });
        double first = sample(pairs, 0).variance();
        double second = sample(pairs, 1).variance();
        if (pairs.size() >= LEAST_PAIRS && first > 0 && second > 0) {
          double covariance = (first + second - sample(pairs, 2).variance()) / 2;
          sum += pairs.size() * covariance / Math.sqrt(first) / Math.sqrt(second);
          weight += pairs.size();
        }
      }
    }
    return Math.max(-1, Math.min(1, sum / weight));
  }

  private Shape shape(int output) {
    DoubleSummaryStatistics means = new DoubleSummaryStatistics();
    double squares = 0;
    double freedom = 0;
    double skew = 0;
    double skewWeight = 0;
    for (Map<Long, double[]> rows : systems.values()) {
      Sample sample = sample(rows.values(), output);
      double n = (double) sample.count();
      if (n > 0) {
        means.accept(sample.mean());
        squares += sample.squares();
        freedom += n - 1;
      }
      if (n > 2 && sample.squares() > 0) {
        // A small sample understates skewness, so the large ones count for far more.
        skew += n * n * sample.skewness() * Math.sqrt(n * (n - 1)) / (n - 2);
        skewWeight += n * n;
      }
    }
    boolean binary =
        systems.values().stream()
            .flatMap(rows -> rows.values().stream())
            .allMatch(row -> row[output] == 0 || row[output] == 1);
    return new Shape(
        names.get(output),
        means.getSum() / (double) means.getCount(),
        means.getMin(),
        means.getMax(),
        Math.sqrt(squares / freedom),
        squares == 0 && freedom > 0 ? 0 : skew / skewWeight,
        binary);
  }

  private static Sample sample(Collection<double[]> rows, int column) {
    return rows.stream()
        .map(row -> new Sample(1, row[column], 0))
        .filter(one -> !Double.isNaN(one.mean()))
        .reduce(Sample.EMPTY, Sample::plus);
  }
}
