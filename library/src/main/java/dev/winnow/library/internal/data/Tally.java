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

  Tally(FileSystems systems, int outputs, boolean paired) {
    this.systems = systems;
    samples = new Samples(outputs);
    pairs = paired ? new Pairs() : null;
  }

  void observe(int system, int output, int replication, double value) {
    samples.observe(system, output, value);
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
    observe(system, output, replication, rows.number(row, position));
    return false;
  }

  /** Returns the number of cells that held no output. */
  long gaps() {
    return gaps;
  }
}
