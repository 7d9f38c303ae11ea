package dev.winnow.internal.model.systems;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.Totals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a designs file's row of totals or means from a design. The label is not enough, since a
 * policy may be called "mean" or "total": the numbers must add up too.
 */
final class ColumnSums {
  private final double[] sums;
  private final int[] counts;
  private final double[] first;
  private final boolean[] varies;
  private boolean afterTotal;

  ColumnSums(int columns) {
    sums = new double[columns];
    counts = new int[columns];
    first = new double[columns];
    varies = new boolean[columns];
  }

  void add(int column, @Nullable Object value) {
    if (value instanceof Number number) {
      first[column] = counts[column]++ == 0 ? number.doubleValue() : first[column];
      varies[column] |= number.doubleValue() != first[column];
      sums[column] += number.doubleValue();
    }
  }

  /** Tells whether a row sums up those above it. Its label may be in the index column. */
  boolean areIn(String index, String[] cells) {
    boolean total = Totals.isTotal(index);
    if (!total && Arrays.stream(cells).anyMatch(ColumnSums::isLabel)) {
      boolean plain = Arrays.stream(cells).anyMatch(Totals::isTotal);
      total = (plain && (afterTotal || isBare(cells))) || addsUp(cells);
    }
    afterTotal = total;
    return total;
  }

  private static boolean isLabel(String cell) {
    return !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && Totals.mayBeTotal(cell);
  }

  /** A label alone, where every design so far had a number. */
  private boolean isBare(String[] cells) {
    return cells.length > 1
        && Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count() == 1
        && IntStream.range(0, cells.length).anyMatch(c -> counts[c] > 1 && !cells[c].isEmpty());
  }

  /** The vaguer the label, the more columns must agree, since one may do so by chance. */
  private boolean addsUp(String[] cells) {
    int numbers = 0;
    int summed = 0;
    int averaged = 0;
    boolean telling = false;
    for (int column = 0; column < cells.length; column++) {
      double value = CellParser.roughly(cells[column]);
      if (!Double.isNaN(value) && counts[column] > 1) {
        // A whole number is taken to be exact, or any design in the middle would pass for a mean.
        double slack = value == Math.rint(value) ? 1e-9 : CellParser.rounding(cells[column]) * 1.01;
        numbers++;
        summed += value != 0 && Math.abs(value - sums[column]) <= slack ? 1 : 0;
        averaged += Math.abs(value - sums[column] / counts[column]) <= slack ? 1 : 0;
        telling |= varies[column];
      }
    }
    if (Arrays.stream(cells).anyMatch(Totals::isMean)) {
      return telling && averaged == numbers;
    }
    return Arrays.stream(cells).anyMatch(Totals::isTotal)
        ? 2 * summed >= Math.max(1, numbers) || (telling && averaged == numbers)
        : telling && numbers > 1 && summed == numbers;
  }
}
