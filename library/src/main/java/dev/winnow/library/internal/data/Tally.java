package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import org.jspecify.annotations.Nullable;

/** What has been read of a data file so far. It keeps no row, unless outputs are to be paired. */
final class Tally {
  final FileSystems systems;
  final Samples samples;
  final @Nullable Pairs pairs;
  final FirstOutputs first = new FirstOutputs();
  private long gaps;
  private double extreme;
  private long extremeLine;
  private String extremeCell = "";

  Tally(FileSystems systems, int outputs, boolean paired) {
    this.systems = systems;
    samples = new Samples(outputs);
    pairs = paired ? new Pairs() : null;
  }

  void observe(Rows rows, DataRow row, int position, int system, int output, int replication) {
    double value = rows.number(row, position);
    samples.observe(system, output, value);
    if (system == 0 && output == 0 && Math.abs(value) > extreme) {
      extreme = Math.abs(value);
      extremeLine = row.line();
      extremeCell = row.cell(position);
    }
    if (output == 0) {
      first.add(system, value);
    }
    if (pairs != null && output == 0) {
      pairs.add(system, replication, value);
    }
  }

  /**
   * Takes a cell of a table in which samples may be of unequal length. NA and NaN pad the end of a
   * short one; before an output they are a failed replication.
   *
   * @param padded whether the sample has had an NA
   * @return whether it has had one now
   */
  boolean observeOrSkip(
      Rows rows,
      DataRow row,
      int position,
      int system,
      int output,
      int replication,
      boolean padded) {
    String cell = row.cell(position);
    if (CellParser.isMissing(cell)) {
      gaps++;
      return padded || !cell.isEmpty();
    }
    if (padded) {
      throw rows.parser()
          .error(
              position,
              row.line(),
              "has an output after an NA or NaN. Leaving out a failed replication would bias the mean; repeat it, or empty its cell.");
    }
    observe(rows, row, position, system, output, replication);
    return false;
  }

  /** Returns the line of the first system's output that is furthest from 0. */
  long extremeLine() {
    return extremeLine;
  }

  /** Returns how far rounding may have moved that output; a whole number is taken to be exact. */
  double extremeRounding() {
    return extreme == Math.rint(extreme) ? 0 : CellParser.rounding(extremeCell);
  }

  /** Returns the number of cells that held no output. */
  long gaps() {
    return gaps;
  }
}
