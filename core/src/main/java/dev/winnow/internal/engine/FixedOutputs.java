package dev.winnow.internal.engine;

import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Output;
import java.util.List;
import java.util.stream.IntStream;

/** Holds the outputs that a study calls deterministic to one value for each system. */
final class FixedOutputs {
  /** Sums in another order, or on another processor, differ by less than this share. */
  private static final double ROUNDING = 1e-9;

  private final List<Output> declared;
  private final int[] fixed;
  private final StatisticsTable table;
  private final Failures failures;

  FixedOutputs(List<Output> declared, StatisticsTable table, Failures failures) {
    this.declared = declared;
    this.table = table;
    this.failures = failures;
    fixed =
        IntStream.range(0, declared.size())
            .filter(output -> declared.get(output).kind() == Output.Kind.DETERMINISTIC)
            .toArray();
  }

  /** Returns how many of a system's next replications agree. The one after those has failed. */
  int soundLength(int system, long first, double[][] columns, int from, int count) {
    int sound = count;
    for (int output : fixed) {
      Moments.Sample before = table.pooled(system, output);
      double known = before.least();
      for (int row = 0; row < sound; row++) {
        double value = columns[output][from + row];
        known = Double.isNaN(known) ? value : known;
        if (Math.abs(value - known) > ROUNDING * Math.abs(known)) {
          failures.add(system, first + row, cause(declared.get(output), known, value));
          sound = row;
        }
      }
    }
    return sound;
  }

  private static String cause(Output output, double known, double value) {
    return "its output %s is %s here and was %s before, but outputs.%s.kind is deterministic. Remove the kind if the output is random."
        .formatted(
            Words.quote(output.name()), output.orient(value), output.orient(known), output.name());
  }
}
