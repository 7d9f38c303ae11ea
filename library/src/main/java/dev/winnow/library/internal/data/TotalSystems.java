package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.Totals;
import dev.winnow.internal.table.Moments;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the "systems" that only sum up the others, such as All or Total. The label is not enough,
 * since a policy may be called "mean": the figures must agree, or there must be a single row.
 */
final class TotalSystems {
  private static final int MOST_TRIED = 1_000;
  private static final int MOST_PAIRED = 30;
  private static final Pattern MINUS = Pattern.compile(" ?(-|\u2212|minus|vs\\.?) ?");

  private final FileSystems systems;
  private final Samples samples;
  private final double rounding;
  private final Map<String, Boolean> labels = new HashMap<>();

  /** Rounding may have moved each value of the first output by so much. */
  TotalSystems(FileSystems systems, Samples samples, double rounding) {
    this.systems = systems;
    this.samples = samples;
    this.rounding = rounding;
  }

  BitSet find(boolean summary) {
    BitSet suspects = new BitSet();
    for (int system = 0, found = 0; system < systems.count() && found < MOST_TRIED; system++) {
      for (Column column : systems.shown()) {
        if (isSuspect(systems.cell(system, column))) {
          suspects.set(system);
          found++;
        }
      }
    }
    BitSet totals = new BitSet();
    // With very many systems, a suspect is compared with them only if its label is a plain one.
    boolean few = (long) suspects.cardinality() * systems.count() < 1e7;
    suspects.stream()
        .filter(
            s ->
                (isPlain(s) && (summary || samples.of(s, 0).count() < 2))
                    || ((few || isPlain(s)) && agrees(s)))
        .forEach(totals::set);
    int last = systems.count() - 1;
    if (summary && last > 1 && poolsAllAbove(last)) {
      totals.set(last);
    }
    if (systems.count() <= MOST_PAIRED && systems.shown().size() == 1) {
      IntStream.range(0, systems.count()).filter(this::isDifference).forEach(totals::set);
    }
    return totals;
  }

  /** This needs no label, so it holds in any language. Such a row is never the best one. */
  private boolean poolsAllAbove(int system) {
    Moments.Sample pooled =
        IntStream.range(0, system)
            .mapToObj(above -> samples.of(above, 0))
            .reduce(Moments.Sample.EMPTY, Moments.Sample::plus);
    Moments.Sample own = samples.of(system, 0);
    double apart = Math.abs(samples.of(0, 0).mean() - pooled.mean());
    return own.count() == pooled.count() && isNear(own, pooled.mean(), 2) && apart > 4 * rounding;
  }

  /** Tells whether it is called "A - B" or a difference, and is that of two other systems. */
  private boolean isDifference(int system) {
    String name = systems.name(system);
    for (int one = 0; one < systems.count(); one++) {
      for (int other = 0; other < systems.count(); other++) {
        String both = systems.name(one) + "-" + systems.name(other);
        boolean called =
            name.toLowerCase(Locale.ROOT).startsWith("diff")
                || MINUS
                    .matcher(name)
                    .replaceAll("-")
                    .contains(MINUS.matcher(both).replaceAll("-"));
        double gap = samples.of(one, 0).mean() - samples.of(other, 0).mean();
        if (called
            && one != other
            && one != system
            && other != system
            && isNear(samples.of(system, 0), gap, 3)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isSuspect(String label) {
    if (label.isEmpty() || Character.isDigit(label.charAt(label.length() - 1))) {
      return false;
    }
    return labels.size() > MOST_TRIED
        ? Totals.mayBeTotal(label)
        : labels.computeIfAbsent(label, Totals::mayBeTotal);
  }

  private boolean isPlain(int system) {
    boolean single = samples.of(system, 0).count() < 2;
    return systems.shown().stream()
        .map(column -> systems.cell(system, column))
        .anyMatch(
            label ->
                Totals.isTotal(single ? TotalRows.lastWord(label) : label)
                    || (single && Totals.isStatistic(label)));
  }

  private boolean agrees(int system) {
    List<Moments.Sample> peers =
        IntStream.range(0, systems.count())
            .filter(other -> isPeer(system, other) && samples.of(other, 0).count() > 1)
            .mapToObj(other -> samples.of(other, 0))
            .toList();
    if (peers.size() < 2) {
      return false;
    }
    Moments.Sample own = samples.of(system, 0);
    Moments.Sample pooled = peers.stream().reduce(Moments.Sample.EMPTY, Moments.Sample::plus);
    if (isNear(own, pooled.mean(), 2) && (own.count() == pooled.count() || own.count() == 1)) {
      return true;
    }
    double sum = peers.stream().mapToDouble(Moments.Sample::mean).sum();
    // Beside policies called max or median, one called mean is a policy too.
    boolean alone =
        IntStream.range(0, systems.count())
            .noneMatch(
                other ->
                    samples.of(other, 0).count() > 1 && Totals.isStatistic(systems.name(other)));
    return isPlain(system)
        && (isNear(own, sum, peers.size() + 1) || (alone && isNear(own, sum / peers.size(), 2)));
  }

  /**
   * A peer has a name of its own where the suspect has its label, and otherwise the same settings.
   */
  private boolean isPeer(int suspect, int other) {
    for (Column column : systems.shown()) {
      String label = systems.cell(suspect, column);
      String cell = systems.cell(other, column);
      boolean fits =
          isSuspect(label)
              ? !cell.equals(label) && !Totals.isTotal(cell)
              : label.isEmpty() || cell.equals(label);
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private boolean isNear(Moments.Sample own, double mean, int roundings) {
    return Math.abs(own.mean() - mean) <= roundings * rounding + 1e-9 * Math.abs(mean);
  }
}
