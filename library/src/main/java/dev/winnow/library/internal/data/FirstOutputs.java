package dev.winnow.library.internal.data;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The first outputs of the first systems. They show whether the last system is the sum, mean or
 * difference of the others in each replication, whatever it is called.
 */
final class FirstOutputs {
  private static final int MOST_SYSTEMS = 100;
  private static final int MOST_OUTPUTS = 12;

  /** The chance that a real system agrees as closely. */
  private static final double SURE = 1e-4;

  private final double[][] outputs = new double[MOST_SYSTEMS][MOST_OUTPUTS];
  private final int[] counts = new int[MOST_SYSTEMS];

  void add(int system, double value) {
    if (system < MOST_SYSTEMS && counts[system] < MOST_OUTPUTS) {
      outputs[system][counts[system]++] = value;
    }
  }

  /** Tells whether a system follows from those before it, each output rounded by so much. */
  boolean isDerived(int system, double rounding) {
    if (system < 2
        || system >= MOST_SYSTEMS
        || IntStream.range(0, system).anyMatch(other -> counts[other] != counts[system])) {
      return false;
    }
    IntToDoubleFunction sum = n -> IntStream.range(0, system).mapToDouble(s -> outputs[s][n]).sum();
    IntToDoubleFunction gap = n -> outputs[0][n] - outputs[system - 1][n];
    return follows(system, sum, (system + 1) * rounding)
        || follows(system, n -> sum.applyAsDouble(n) / system, 2 * rounding)
        || follows(system, gap, 3 * rounding)
        || follows(system, n -> -gap.applyAsDouble(n), 3 * rounding);
  }

  private boolean follows(int system, IntToDoubleFunction formula, double slack) {
    double[] own = outputs[system];
    double chance = 1;
    for (int n = 0; n < counts[system]; n++) {
      if (Math.abs(own[n] - formula.applyAsDouble(n)) > slack + 1e-9 * Math.abs(own[n])) {
        return false;
      }
      // A copy of another system, or a constant, agrees for other reasons.
      double apart =
          Math.min(Math.abs(own[n] - outputs[0][n]), Math.abs(own[n] - own[n == 0 ? 1 : n - 1]));
      chance *= Math.min(1, (slack > 0 ? slack : 0.5) / apart);
    }
    return chance < SURE;
  }
}
