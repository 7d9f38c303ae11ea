package dev.winnow.internal.procedure.combined;

import dev.winnow.internal.stats.RinottConstant;
import dev.winnow.procedure.Table;
import java.util.Arrays;

/** The step from screening to selection on fresh samples. */
public final class Handover {
  /** Stands for a first stage long enough that Rinott's constant has nearly settled. */
  private static final int LONG_FIRST_STAGE = 50;

  private Handover() {}

  /** Returns about how many replications Rinott's procedure would take of the average survivor. */
  public static double selectionSample(Table table, double alpha, double delta) {
    int[] survivors = table.survivors();
    if (survivors.length < 2) {
      return 0;
    }
    double h = RinottConstant.h(survivors.length, alpha, LONG_FIRST_STAGE);
    double variance = Arrays.stream(survivors).mapToDouble(table::variance).average().orElse(0);
    return h * h * variance / delta / delta;
  }

  /**
   * Returns a first stage for the selection that is long, which lowers its constants, but unlikely
   * to pass what it needs anyway. It may depend on the screening, whose outputs are not used again.
   */
  public static long firstStage(double selectionSample) {
    return (long) Math.max(10, Math.min(200, selectionSample / 2));
  }

  public static void restart(Table table) {
    table.takeArrivalOrder(false);
    for (int system : table.survivors()) {
      table.restart(system);
    }
  }
}
