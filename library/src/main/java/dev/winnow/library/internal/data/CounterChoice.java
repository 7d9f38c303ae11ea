package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a column that counts 1, 2, 3, and is not called a replication, is one. The table
 * has one row for each of its values in each system, just as it would if it were a setting.
 */
final class CounterChoice {
  private static final double CLEAR_EFFECT = 0.01;
  private static final int FEWEST_TO_SHOW_NOISE = 8;

  /** A counter, and the systems that there are if it numbers the replications. */
  record Fit(Column counter, List<Column> factors, Groups systems) {
    int freedom() {
      return systems.rows() - systems.count();
    }
  }

  private final Rows rows;
  private final @Nullable Column output;
  private final boolean paired;
  private final boolean systemsGiven;

  CounterChoice(Rows rows, @Nullable Column output, boolean paired, boolean systemsGiven) {
    this.paired = paired;
    this.systemsGiven = systemsGiven;
    this.rows = rows;
    this.output = output;
  }

  /** Goes by name, and then by the output varying far the least over it. Refuses if in doubt. */
  Column among(List<Fit> fits) {
    List<Fit> named = fits.stream().filter(fit -> fit.counter.namesBlocks()).toList();
    if (named.size() == 1) {
      return named.get(0).counter;
    }
    List<Fit> likely =
        fits.stream()
            .filter(fit -> !fit.counter.namesAmounts())
            .sorted(Comparator.comparingDouble(fit -> squares(fit.systems) / fit.freedom()))
            .toList();
    if (likely.isEmpty()
        || hasTrend(likely.get(0))
        || (hasEffect(likely.get(0)) && !isCommonNoise(likely.get(0)))
        || (likely.size() > 1 && !variesLess(likely.get(0), likely.get(1)))) {
      throw noReplications(rows, fits.get(0).factors, fits.get(0).counter);
    }
    return likely.get(0).counter;
  }

  static InputException noReplications(Rows rows, List<Column> factors, Column last) {
    return rows.error(
        "there is one row for each setting of %s, so no system has replications, and no standard deviation is given. If one of these columns numbers replications, name it with --column replication=NAME."
            .formatted(Column.names(Stream.concat(factors.stream(), Stream.of(last)).toList())));
  }

  private boolean variesLess(Fit one, Fit other) {
    return Groups.chanceOfRatio(
            squares(other.systems), other.freedom(), squares(one.systems), one.freedom())
        < CLEAR_EFFECT;
  }

  /** Common random numbers give a replication an effect too, so a name such as "i" is believed. */
  private boolean hasEffect(Fit fit) {
    Groups all = Groups.by(fit.systems.rows(), List.of());
    double effect = squares(all) - squares(all.splitBy(fit.counter));
    int added = fit.counter.levels().size() - 1;
    return fit.counter.bareName().length() > 2
        && Groups.chanceOfRatio(effect, added, squares(fit.systems) - effect, fit.freedom() - added)
            < CLEAR_EFFECT;
  }

  /**
   * Tells whether an effect is that of common random numbers: the user says so, or has named the
   * systems and the effect jumps about from one number to the next, as a setting's does not.
   */
  private boolean isCommonNoise(Fit fit) {
    if (paired || !systemsGiven || output == null || !fit.counter.isNumeric()) {
      return paired;
    }
    Map<Double, DoubleSummaryStatistics> byNumber = new TreeMap<>();
    for (int row = 0; row < output.size(); row++) {
      byNumber
          .computeIfAbsent(fit.counter.number(row), unused -> new DoubleSummaryStatistics())
          .accept(output.number(row));
    }
    double[] means =
        byNumber.values().stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
    double centre = Arrays.stream(means).average().orElse(0);
    double jumps =
        IntStream.range(1, means.length)
            .mapToDouble(i -> Math.pow(means[i] - means[i - 1], 2))
            .sum();
    // Von Neumann's ratio is near 2 for noise, and below 1 for a smooth curve of so many points.
    return means.length >= FEWEST_TO_SHOW_NOISE
        && jumps > Arrays.stream(means).map(mean -> Math.pow(mean - centre, 2)).sum();
  }

  /** Tells whether the output rises with the counter in every system, or falls in every one. */
  private boolean hasTrend(Fit fit) {
    if (output == null || !fit.counter.isNumeric()) {
      return false;
    }
    int[] previous = fit.systems.previousRows();
    int steps = 0;
    int rises = 0;
    for (int row = 0; row < previous.length; row++) {
      if (previous[row] >= 0) {
        double change = output.number(row) - output.number(previous[row]);
        steps++;
        rises +=
            (int)
                Math.signum(change * (fit.counter.number(row) - fit.counter.number(previous[row])));
      }
    }
    return steps >= 4 && Math.abs(rises) == steps;
  }

  private double squares(Groups groups) {
    return output == null ? 0 : groups.squares(output);
  }
}
