package dev.winnow.internal.table;

import java.util.Arrays;

/** The outputs themselves, for the procedures that ask for them. */
final class RawOutputs {
  static final double[] EMPTY = {};

  private final double[][] values;
  private final int[] sizes;

  RawOutputs(int systems) {
    values = new double[systems][];
    sizes = new int[systems];
    Arrays.fill(values, EMPTY);
  }

  void add(int system, double[] outputs, int from, int length) {
    int size = Math.addExact(sizes[system], length);
    if (size > values[system].length) {
      values[system] = Arrays.copyOf(values[system], Math.max(size, sizes[system] * 3 / 2));
    }
    System.arraycopy(outputs, from, values[system], sizes[system], length);
    sizes[system] = size;
  }

  double[] get(int system) {
    return Arrays.copyOf(values[system], sizes[system]);
  }

  void clear(int system) {
    values[system] = EMPTY;
    sizes[system] = 0;
  }
}
