package dev.winnow.internal.model;

import java.util.Arrays;
import java.util.List;

/** Replications by outputs, as the model gave them: one column for each output. */
public final class OutputBlock {
  public static final OutputBlock EMPTY = of();

  private final List<String> names;
  private final double[][] columns;

  /**
   * Wraps columns of one length, without copying them.
   *
   * @param names one for each column, or none for a single column of bare numbers
   */
  public OutputBlock(List<String> names, double[][] columns) {
    boolean whole = columns.length == Math.max(1, names.size());
    for (double[] column : columns) {
      whole &= column.length == columns[0].length;
    }
    if (!whole) {
      throw new IllegalArgumentException("the block of outputs is malformed");
    }
    this.names = List.copyOf(names);
    this.columns = columns;
  }

  /** Returns a block of bare numbers. */
  public static OutputBlock of(double... numbers) {
    return new OutputBlock(List.of(), new double[][] {numbers});
  }

  /** Returns the number of replications. */
  public int size() {
    return columns[0].length;
  }

  /** Returns the number of columns, at least 1. */
  public int width() {
    return columns.length;
  }

  /** Returns the outputs' names in the model's order; none if it returns bare numbers. */
  public List<String> names() {
    return names;
  }

  /** Returns a column itself, not a copy. NaN stands for a missing value. */
  public double[] column(int output) {
    return columns[output];
  }

  /** Returns a copy of some of the replications. */
  public OutputBlock slice(int from, int to) {
    double[][] parts = new double[columns.length][];
    Arrays.setAll(parts, output -> Arrays.copyOfRange(columns[output], from, to));
    return new OutputBlock(names, parts);
  }
}
