package dev.winnow.library.internal.data;

import dev.winnow.internal.table.Moments;
import dev.winnow.internal.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks what has been read for totals that passed as data, since they are named and numbered as
 * data are. Figures can agree by chance, so it takes nothing out: it refuses the file, or gives a
 * note if the sign is weak or a flag has settled it.
 */
record UnlabelledTotals(Rows rows, Reading reading, ReadOptions options) {
  /** Data that agree with a lower chance than this are refused. */
  private static final double SUSPECT = 5e-3;

  private static final int MOST_SYSTEMS = 10_000;
  private static final int MOST_TRIED = 20;

  /** A sample that holds its own total adds up to twice its extreme, wherever that row is. */
  Optional<String> amongReplications(ReadOptions.Layout layout) {
    Tally tally = reading.tally();
    double rounding = Math.max(tally.extremeRounding(), reading.rounding());
    double chance = 1;
    for (int system = 0; system < tally.systems.count(); system++) {
      Moments.Sample sample = sample(system);
      double n = (double) sample.count();
      double total = sample.mean() > 0 ? sample.greatest() : sample.least();
      double slack = rounding * (1 + 2 * Math.sqrt(n)) + 1e-9 * Math.abs(total);
      double rest = n * sample.mean() - 2 * total;
      boolean withMean = n > 3 && Math.abs(rest - total / (n - 2)) <= slack;
      if (n < 3 || !(withMean || Math.abs(rest) <= slack)) {
        return Optional.empty();
      }
      chance *= Math.min(1, 4 * (rounding > 0 ? slack : 0.5) / Math.abs(total));
    }
    String what = "one output of each system is the total of its others";
    if (chance < SUSPECT && options.layout() == null) {
      throw rows.error(
          tally.extremeLine(),
          "%s, as on this line. Remove the totals; or, if they are data, add --layout %s."
              .formatted(what, layout.name().toLowerCase(Locale.ROOT)));
    }
    return chance < 1
        ? Optional.of(
            "As on line %d, %s. It was taken as a replication; remove it if it is none."
                .formatted(tally.extremeLine(), what))
        : Optional.empty();
  }

  /** A subtotal leaves empty the setting that it sums over, and a total is the last system. */
  Optional<String> amongSystems() {
    FileSystems systems = reading.tally().systems;
    int count = Math.min(systems.count(), MOST_SYSTEMS);
    int[] blanks = IntStream.range(0, count).filter(this::hasBlank).limit(MOST_TRIED).toArray();
    Optional<String> note = Optional.empty();
    for (int system : blanks) {
      int[] parts = IntStream.range(0, count).filter(other -> covers(system, other)).toArray();
      if (agrees(system, parts, 1) && options.named(Role.SYSTEM).isEmpty()) {
        throw rows.error(
            systems.firstLine(system),
            "%s is the total of the systems that fill in its empty cell. Remove such rows; or, if it is a system, add %s."
                .formatted(
                    Words.quote(systems.name(system)),
                    systems.shown().stream()
                        .map(column -> Role.SYSTEM.flag(column.name()))
                        .collect(Collectors.joining(" "))));
      } else if (agrees(system, parts, 1) || agrees(system, parts, parts.length)) {
        note = note.or(() -> doubt(system));
      }
    }
    int last = systems.count() - 1;
    boolean sums =
        last < MOST_SYSTEMS
            && !systems.shown().isEmpty()
            && agrees(last, IntStream.range(0, last).toArray(), 1);
    return sums ? note.or(() -> doubt(last)) : note;
  }

  private Optional<String> doubt(int system) {
    FileSystems systems = reading.tally().systems;
    return Optional.of(
        "%s on line %d has the total or mean of other systems, and was taken as a system. Remove it if it is none."
            .formatted(Words.quote(systems.name(system)), systems.firstLine(system)));
  }

  /** Tells whether a system's mean is the sum of some others', over a divisor, and none of them. */
  private boolean agrees(int system, int[] parts, int divisor) {
    double own = sample(system).mean();
    double sum = IntStream.of(parts).mapToDouble(part -> sample(part).mean()).sum();
    double slack =
        reading.rounding() * (1 + (double) parts.length / divisor) + 1e-9 * Math.abs(own);
    return parts.length > 1
        && Math.abs(own - sum / divisor) <= slack
        && IntStream.of(parts).anyMatch(part -> Math.abs(own - sample(part).mean()) > 4 * slack)
        && (divisor > 1
            || IntStream.of(parts).allMatch(part -> Math.abs(own - sample(part).mean()) > slack));
  }

  private boolean hasBlank(int system) {
    FileSystems systems = reading.tally().systems;
    return systems.shown().stream().anyMatch(column -> systems.cell(system, column).isEmpty());
  }

  private boolean covers(int system, int other) {
    FileSystems systems = reading.tally().systems;
    List<Column> given =
        systems.shown().stream().filter(c -> !systems.cell(system, c).isEmpty()).toList();
    return !hasBlank(other)
        && given.stream().allMatch(c -> systems.cell(system, c).equals(systems.cell(other, c)));
  }

  private Moments.Sample sample(int system) {
    return reading.tally().samples.of(system, 0);
  }
}
