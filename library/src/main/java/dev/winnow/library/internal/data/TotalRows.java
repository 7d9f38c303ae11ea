package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.Totals;
import dev.winnow.internal.table.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Recognises, by its cells alone, a row that sums up others: "Average" where a number belongs. */
final class TotalRows {
  private final int[] numeric;
  private final int[] text;
  private final List<Column> numbering = new ArrayList<>();
  private long count;

  TotalRows(Columns columns) {
    numeric =
        columns.all().stream()
            .filter(Column::isNumeric)
            .limit(64)
            .mapToInt(Column::position)
            .toArray();
    text = columns.all().stream().filter(Column::isText).mapToInt(Column::position).toArray();
    numbering.addAll(columns.replications());
    columns.index().filter(TotalRows::isNumbering).ifPresent(numbering::add);
  }

  /** Tells whether a row is data, and counts it if not. */
  boolean keeps(DataRow row) {
    boolean total = isTotal(row);
    count += total ? 1 : 0;
    return !total;
  }

  /** Counts a row that was found to be no data in another way. */
  void passOver() {
    count++;
  }

  long count() {
    return count;
  }

  boolean isTotal(DataRow row) {
    for (int position : numeric) {
      String cell = row.cell(position);
      if (!cell.isEmpty() && Character.isLetter(cell.charAt(0)) && Totals.isTotal(cell)) {
        return true;
      }
    }
    for (Column column : numbering) {
      String cell = row.cell(column.position());
      if (cell.isEmpty()
          ? Arrays.stream(text).anyMatch(position -> Totals.isTotal(lastWord(row.cell(position))))
          : !Character.isDigit(cell.charAt(cell.length() - 1)) && isLabel(column, cell)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a number is the mean or the sum of a sample, as far as its digits show. */
  static boolean sumsUp(String cell, Moments.Sample sample, double rounding) {
    double value = CellParser.roughly(cell);
    double slack = CellParser.rounding(cell) + 1e-9 * Math.abs(value);
    double n = (double) sample.count();
    return n > 0
        && (Math.abs(value - sample.mean()) <= slack + rounding
            || Math.abs(value - n * sample.mean()) <= slack + n * rounding);
  }

  /** Tells whether a label is Total, Max or the like. Most are spared the patterns by a digit. */
  static boolean namesStatistic(String label) {
    return !label.isEmpty()
        && !Character.isDigit(label.charAt(label.length() - 1))
        && (Totals.isTotal(label) || Totals.isStatistic(label));
  }

  static String lastWord(String label) {
    return label.substring(label.lastIndexOf(' ') + 1);
  }

  /** Among numbers any statistic's name will do. Among names it may be part of one. */
  private static boolean isLabel(Column column, String cell) {
    return isNumbering(column) ? Totals.mayBeTotal(cell) : namesStatistic(cell);
  }

  private static boolean isNumbering(Column column) {
    return column.isNumeric() || column.cell(0).matches("\\d+");
  }
}
