package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.Totals;
import dev.winnow.internal.text.Words;
import java.util.BitSet;
import java.util.stream.Stream;

/**
 * Tells the rows of a long file that sum up the system above them. Tools write these without a
 * replication's number, and people with "Average" for the system; but either may be data.
 */
final class SubtotalRows {
  private final Rows rows;
  private final Tally tally;
  private final Column value;
  private final TotalRows totals;
  private int latest = -1;
  private boolean afterTotal;
  private int labelsSeen;
  private final BitSet statistics = new BitSet();
  private final BitSet passedOver = new BitSet();

  SubtotalRows(Rows rows, Tally tally, Column value, TotalRows totals) {
    this.rows = rows;
    this.tally = tally;
    this.value = value;
    this.totals = totals;
  }

  /** Tells whether a row of this system is data, and counts it if not. */
  boolean isData(DataRow row, int system, boolean numbered) {
    if (!numbered && system >= labelsSeen) {
      labelsSeen = system + 1;
      statistics.set(system, labels(row).anyMatch(TotalRows::namesStatistic));
    }
    if (statistics.get(system) && tally.samples.of(system, 0).count() == 0) {
      boolean sums =
          latest >= 0
              && tally.samples.of(latest, 0).count() > 1
              && sumsUp(row.cell(value.position()), latest);
      if (afterTotal || (sums && labels(row).anyMatch(Totals::isTotal))) {
        afterTotal = true;
        passedOver.set(system);
        totals.passOver();
        return false;
      } else if (passedOver.get(system)) {
        throw rows.error(
            row.line(),
            "an earlier row of %s sums up the rows above it, and this one does not. Remove such rows; or, if it is a system, number the replications."
                .formatted(Words.quote(tally.systems.name(system))));
      }
    }
    latest = system;
    afterTotal = false;
    return true;
  }

  /** Passes over a row that is shown to be no data, and refuses any other. */
  void passOver(DataRow row, Column replication) {
    String cell = row.cell(value.position());
    afterTotal |=
        !CellParser.isNumber(cell)
            || labels(row).allMatch(String::isEmpty)
            || labels(row).anyMatch(Totals::mayBeTotal)
            || (latest >= 0 && sumsUp(cell, latest))
            || sumsUp(cell, tally.systems.of(row));
    if (!afterTotal) {
      throw rows.parser()
          .error(
              replication.position(),
              row.line(),
              "has no number, and the row is not the mean or total of those above. Number it or remove it; or, if the numbers do not matter, add "
                  + Role.IGNORE.flag(replication.name())
                  + ".");
    }
    totals.passOver();
  }

  private Stream<String> labels(DataRow row) {
    return tally.systems.keyed().stream().map(column -> row.cell(column.position()));
  }

  private boolean sumsUp(String cell, int system) {
    return TotalRows.sumsUp(cell, tally.samples.of(system, 0), value.rounding());
  }
}
