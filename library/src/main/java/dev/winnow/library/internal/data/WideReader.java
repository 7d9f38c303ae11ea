package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Reads a file with a column for each system. Any table of numbers can be read so, and would then
 * give a confident answer to the wrong question, so the reading is refused at the least sign of
 * another.
 */
final class WideReader {
  private static final int MOST_FOOTERS = 4;

  /** Chances that a row of data agrees with the means or sums above it as closely as one does. */
  private static final double SURE = 1e-4;

  private static final double SUSPECT = 5e-3;

  private final Columns columns;
  private final Rows rows;
  private final TotalRows totals;
  private final boolean asked;
  private final List<Column> labels = new ArrayList<>();

  WideReader(Columns columns, Rows rows, TotalRows totals) {
    this.columns = columns;
    this.rows = rows;
    this.totals = totals;
    asked = columns.options().layout() != null;
    labels.addAll(columns.replications());
    columns.index().ifPresent(labels::add);
  }

  Reading read(Request request) {
    List<Column> systems = systems();
    Tally tally = new Tally(new FileSystems(rows, List.of()), 1, request.paired());
    systems.forEach(column -> tally.systems.add(column.name(), rows.headerLine()));
    BitSet padded = new BitSet();
    SeenReplications seen = new SeenReplications();
    Column replication = columns.replication().filter(Column::varies).orElse(null);
    boolean afterTotal = false;
    int place = 0;
    int firstFooter =
        columns.rows().areAllSeen()
            ? Math.max(2, columns.size() - MOST_FOOTERS)
            : Integer.MAX_VALUE;
    for (DataRow row = rows.next(); row != null; row = rows.next()) {
      afterTotal =
          labels.isEmpty()
              ? afterTotal || (place >= firstFooter && isFooter(row, systems, tally.samples))
              : isTotal(row, systems, tally.samples, afterTotal);
      if (afterTotal) {
        totals.passOver();
        continue;
      }
      String number = replication == null ? "" : row.cell(replication.position());
      if (replication != null && !number.isEmpty() && !seen.add(0, number)) {
        throw rows.error(
            row.line(),
            "replication %s of column %s occurs twice. If the rows are independent runs, add %s."
                .formatted(Words.quote(number), replication, Role.IGNORE.flag(replication.name())));
      }
      for (int system = 0; system < systems.size(); system++) {
        int position = systems.get(system).position();
        padded.set(
            system, tally.observeOrSkip(rows, row, position, system, 0, place, padded.get(system)));
      }
      place++;
    }
    String description =
        "a wide file, with the systems "
            + Column.names(systems)
            + (request.paired() ? "; outputs are paired by row" : "");
    return new Reading(tally, request.outputs(), description, Reading.positions(systems), 0);
  }

  private boolean isTotal(DataRow row, List<Column> systems, Samples samples, boolean afterTotal) {
    for (Column label : labels) {
      String cell = row.cell(label.position());
      if (TotalRows.namesStatistic(cell)) {
        return true;
      } else if (isQuantile(row, cell, samples)) {
        throw rows.error(
            row.line(),
            "the rows are statistics, such as %s, and not replications. Export the replications; or transpose the table, so that each system has a row with its n, mean and sd."
                .formatted(Words.quote(cell)));
      } else if (label.leavesUnnumbered(row)) {
        if (afterTotal || sumsUp(row, systems, samples)) {
          return true;
        } else if (!cell.isEmpty()) {
          throw rows.error(
              row.line(),
              "the row "
                  + Words.quote(cell)
                  + " has no number, as the replications have. Number it, or remove it.");
        }
      }
    }
    return false;
  }

  /** Q1 may be a quarter too, but not as the first row after a count and a mean. */
  private boolean isQuantile(DataRow row, String label, Samples samples) {
    return totals.count() > 1
        && samples.of(0, 0).count() == 0
        && row.line() > rows.headerLine() + 2
        && label.matches("(?i).*%|[pq]\\d\\d?");
  }

  /** Without a label, only its figures can show that one of the last rows sums up the others. */
  private boolean isFooter(DataRow row, List<Column> systems, Samples samples) {
    if (!sumsUp(row, systems, samples)) {
      return false;
    }
    double chance = 1;
    for (int system = 0; system < systems.size(); system++) {
      String cell = row.cell(systems.get(system).position());
      Moments.Sample above = samples.of(system, 0);
      double spread =
          Math.max(Math.sqrt(above.variance()), Math.abs(CellParser.roughly(cell) - above.mean()));
      double slack = CellParser.rounding(cell) + systems.get(system).rounding();
      chance *= spread > slack ? slack / spread : 1;
    }
    if (chance >= SURE && chance < SUSPECT && !asked) {
      throw rows.error(
          row.line(),
          "the row seems to hold the means or totals of those above. Remove it; or, if it is data, add --layout wide.");
    }
    return chance < SURE;
  }

  /** A total may have been taken for only some of the systems. */
  private static boolean sumsUp(DataRow row, List<Column> systems, Samples samples) {
    boolean any = false;
    for (int system = 0; system < systems.size(); system++) {
      Column column = systems.get(system);
      String cell = row.cell(column.position());
      if (!cell.isEmpty() && !TotalRows.sumsUp(cell, samples.of(system, 0), column.rounding())) {
        return false;
      }
      any |= !cell.isEmpty();
    }
    return any;
  }

  private List<Column> systems() {
    List<Column> open = columns.open(column -> true);
    boolean fractions = open.stream().anyMatch(Column::hasFractions);
    List<Column> systems = new ArrayList<>();
    for (Column column : open) {
      boolean first =
          (column.position() == 0 || (column.isText() && column.equals(open.get(0))))
              && open.size() > 1;
      if (column.countsRows(fractions ? 3 : 10) || (first && column.isText())) {
        refuseCounter(column, open);
        labels.add(column);
      } else if (column.isNamed(Role.STEP)
          && ((first && column.isEvenlySpaced(3))
              || new StepFinder(columns, List.of()).step().isPresent())) {
        throw steps(column);
      } else if (first
          && !asked
          && column.size() > 2
          && column.isRising()
          && ((fractions && !column.hasFractions()) || column.isEvenlySpaced(4))) {
        throw rows.error(
            "column %s rises from row to row, as a setting does and a system's outputs do not. If each other column is a replication at that setting, add --layout rows. If it numbers replications, add %s. If it is a system, add --layout wide."
                .formatted(column, Role.REPLICATION.flag(column.name())));
      } else if (!DerivedColumns.isDerived(column, systems)) {
        systems.add(column);
      }
    }
    if (systems.size() > 2 && DerivedColumns.leads(systems)) {
      systems.remove(0);
    }
    if (!asked && OutputNames.are(systems.stream().map(Column::name).toList())) {
      throw rows.error(
          "the columns %s seem to be the outputs of a single system, so there is nothing to compare. If each is a system, add --layout wide."
              .formatted(Column.names(systems)));
    } else if (systems.isEmpty()) {
      throw rows.error("no column is left to be a system. Check the file and --column.");
    }
    return systems;
  }

  private void refuseCounter(Column column, List<Column> all) {
    if (column.isNamed(Role.SYSTEM)) {
      throw rows.error(
          "column %s names a system for each row, so the other columns are not systems. If they are replications, use --layout rows."
              .formatted(column));
    } else if (column.isNamed(Role.STEP) && !column.namesBlocks()) {
      throw steps(column);
    } else if (!asked
        && OutputNames.are(
            all.stream().filter(c -> !c.equals(column)).map(Column::name).toList())) {
      throw rows.error(
          "there is one row for each %s, and the other columns seem to be outputs. Screening needs two or more replications of each system. If each of them is a system, add --layout wide."
              .formatted(column));
    } else if (!asked) {
      throw rows.error(
          "column %s counts the rows. If it numbers replications, and each other column is a system, add %s. If it names systems, and each other column is a replication, add --layout rows."
              .formatted(column, Role.REPLICATION.flag(column.name())));
    }
  }

  private InputException steps(Column column) {
    return rows.error(
        "column %s is a time step, and the steps of a run are not replications. Export several runs of each system. If the rows are independent, add %s."
            .formatted(column, Role.REPLICATION.flag(column.name())));
  }
}
