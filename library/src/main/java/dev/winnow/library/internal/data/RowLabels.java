package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.Totals;
import dev.winnow.internal.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the columns that name the systems in a file that has one row for each. */
final class RowLabels {
  private static final Pattern STATISTIC =
      Pattern.compile("(?i).*(rank|time|error|lower|upper|\\d%).*");

  private RowLabels() {}

  /** Goes by a label that differs in every row, and else by the settings that vary. */
  static List<Column> find(Columns columns, Collection<Column> figures) {
    if (!columns.given(Role.SYSTEM).isEmpty()) {
      return columns.given(Role.SYSTEM);
    }
    List<Column> rest = columns.open(column -> !figures.contains(column));
    Optional<Column> label =
        rest.stream()
            .filter(c -> c.isDistinct() && (c.isText() || c.isNamed(Role.SYSTEM)))
            .max(Comparator.comparingInt(RowLabels::merit));
    if (label.isPresent()) {
      Measures.refuseAsFactor(columns, List.of(label.get()));
      return List.of(label.get());
    }
    List<Column> settings =
        rest.stream()
            .filter(
                c ->
                    (c.varies() || !columns.rows().areAllSeen() || c.isNamed(Role.SYSTEM))
                        && !isStatistic(c))
            .toList();
    Optional<Column> index =
        columns.index().filter(c -> c.isDistinct() && (settings.isEmpty() || !c.countsRows(1)));
    if (index.isPresent()) {
      Measures.refuseAsFactor(columns, List.of(index.get()));
      return List.of(index.get());
    }
    int start = figures.stream().mapToInt(Column::position).min().orElseThrow();
    List<Column> found =
        new ArrayList<>(settings.stream().filter(c -> c.position() < start).toList());
    for (Column column : settings) {
      Groups groups = Groups.by(columns.size(), found);
      // Past the figures, a column of fractions that never repeats is one more figure.
      if (!groups.fix(column) && !(column.hasFractions() && column.isDistinct())) {
        found.add(column);
      }
    }
    if (found.isEmpty()) {
      found.add(
          columns.only(
              Role.SYSTEM,
              settings.isEmpty() ? rest : settings,
              " Repeat it if several columns together do."));
    }
    Measures.refuseAsFactor(columns, found);
    return found;
  }

  private static int merit(Column column) {
    if (column.hasFractions()) {
      return -1;
    }
    return column.bareName().equals("system") ? 2 : column.isNamed(Role.SYSTEM) ? 1 : 0;
  }

  private static boolean isStatistic(Column column) {
    return column.isNumeric()
        && column.isDistinct()
        && column.hasFractions()
        && (Totals.mayBeTotal(column.name().replace('_', ' '))
            || STATISTIC.matcher(column.name()).matches());
  }

  /** Returns the number of a row's system, which must have no other row for this output. */
  static int onlyRow(Rows rows, DataRow row, Tally tally, int output) {
    int system = tally.systems.of(row);
    if (tally.samples.of(system, output).count() > 0) {
      throw rows.error(
          row.line(),
          "system %s is on line %s too, and this layout has one row for each system. Name every column that tells them apart with --column system=NAME, or keep one with --where."
              .formatted(Words.quote(tally.systems.name(system)), tally.systems.firstLine(system)));
    }
    return system;
  }
}
