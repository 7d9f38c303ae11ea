package dev.winnow.library.internal.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;

/** The rows of a sample, grouped by their cells in some columns. */
final class Groups {
  private final int[] groupOf;
  private final int[] sizes;

  private Groups(int[] groupOf, int count) {
    this.groupOf = groupOf;
    sizes = new int[count];
    for (int group : groupOf) {
      sizes[group]++;
    }
  }

  /** Groups so many rows; with no columns they are one group. */
  static Groups by(int rows, Collection<Column> columns) {
    Groups groups = new Groups(new int[rows], 1);
    for (Column column : columns) {
      groups = groups.splitBy(column);
    }
    return groups;
  }

  Groups splitBy(Column column) {
    Map<Long, Integer> known = new HashMap<>();
    int[] finer = new int[groupOf.length];
    for (int row = 0; row < finer.length; row++) {
      long pair = (long) groupOf[row] * column.levels().size() + column.code(row);
      finer[row] = known.computeIfAbsent(pair, unseen -> known.size());
    }
    return new Groups(finer, known.size());
  }

  int rows() {
    return groupOf.length;
  }

  int count() {
    return sizes.length;
  }

  int of(int row) {
    return groupOf[row];
  }

  int size(int group) {
    return sizes[group];
  }

  int largest() {
    return Arrays.stream(sizes).max().orElse(0);
  }

  /** Returns the number of groups with one row. */
  int singles() {
    return (int) Arrays.stream(sizes).filter(size -> size == 1).count();
  }

  boolean areSingles() {
    return count() == rows();
  }

  boolean areEqual() {
    return Arrays.stream(sizes).allMatch(size -> size == sizes[0]);
  }

  /** Tells whether a column is the same throughout each group. */
  boolean fix(Column column) {
    return splitBy(column).count() == count();
  }

  /** Tells whether the groups come one after another, or in turns. */
  boolean areInOrder() {
    long changes = IntStream.range(1, rows()).filter(row -> of(row) != of(row - 1)).count();
    return changes == count() - 1
        || IntStream.range(0, rows()).allMatch(row -> of(row) == row % count());
  }

  /** Returns for each row the one before it in its group, or -1. */
  int[] previousRows() {
    int[] last = new int[count()];
    Arrays.fill(last, -1);
    int[] previous = new int[rows()];
    for (int row = 0; row < previous.length; row++) {
      previous[row] = last[of(row)];
      last[of(row)] = row;
    }
    return previous;
  }

  /** Returns each group's mean of a column, passing over cells that are not numbers. */
  double[] means(Column column) {
    double[] means = new double[count()];
    int[] counts = new int[count()];
    for (int row = 0; row < rows(); row++) {
      if (Double.isFinite(column.number(row))) {
        means[of(row)] += (column.number(row) - means[of(row)]) / ++counts[of(row)];
      }
    }
    return means;
  }

  /** Returns a column's sum of squared deviations from its groups' means. */
  double squares(Column column) {
    double[] means = means(column);
    return IntStream.range(0, rows())
        .mapToDouble(row -> column.number(row) - means[of(row)])
        .filter(Double::isFinite)
        .map(deviation -> deviation * deviation)
        .sum();
  }

  /** Returns the chance of so large an effect of a finer grouping on an output, if it had none. */
  double chanceOfEffect(Groups finer, Column output) {
    int added = finer.count() - count();
    int left = rows() - finer.count();
    if (added == 0 || left == 0) {
      return 1;
    }
    return chanceOfRatio(
        squares(output) - finer.squares(output), added, finer.squares(output), left);
  }

  /** The F test on two sums of squares and their degrees of freedom. */
  static double chanceOfRatio(double between, int added, double within, int left) {
    if (!(between > 0) || left <= 0) {
      return 1;
    }
    double share = Math.max(0, within) / (Math.max(0, within) + between);
    return Beta.regularizedBeta(share, left / 2.0, added / 2.0);
  }
}
