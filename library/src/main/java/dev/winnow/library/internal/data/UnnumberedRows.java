package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.Totals;
import java.util.List;

/**
 * Deals with the rows of a long file that have no replication number. Tools write a system's mean
 * so, and people a row of units or totals; but it may be data whose number was lost.
 */
final class UnnumberedRows {
  private final Rows rows;
  private final Tally tally;
  private final Column value;
  private final TotalRows totals;
  private int latest = -1;
  private boolean afterTotal;

  UnnumberedRows(Rows rows, Tally tally, Column value, TotalRows totals) {
    this.rows = rows;
    this.tally = tally;
    this.value = value;
    this.totals = totals;
  }

  /** Takes note of a row of data. */
  void follow(int system) {
    latest = system;
    afterTotal = false;
  }

  /** Passes over a row that is shown to be no data, and refuses any other. */
  void passOver(DataRow row, Column replication) {
    String cell = row.cell(value.position());
    List<String> labels = tally.systems.keyed().stream().map(c -> row.cell(c.position())).toList();
    afterTotal |=
        !CellParser.isNumber(cell)
            || labels.stream().allMatch(String::isEmpty)
            || labels.stream().anyMatch(Totals::mayBeTotal)
            || (latest >= 0 && sumsUp(cell, latest))
            || sumsUp(cell, tally.systems.of(row));
    if (!afterTotal) {
      throw rows.parser()
          .error(
              replication.position(),
              row.line(),
              "is empty, and the row is not the mean or total of those above. Number it or remove it; or, if the numbers do not matter, add "
                  + Role.IGNORE.flag(replication.name())
                  + ".");
    }
    totals.passOver();
  }

  private boolean sumsUp(String cell, int system) {
    return TotalRows.sumsUp(cell, tally.samples.of(system, 0), value.rounding());
  }
}
