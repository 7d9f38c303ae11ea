package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.Table;
import dev.winnow.study.Output;
import java.util.Arrays;

/**
 * How the systems of a field stand to the limits, by their place in it.
 *
 * <p>A mean may miss a limit by half the tolerance and still look feasible, since an error either
 * way then needs another half. That allowance shrinks with the standard error, so that a long
 * sample is held to the limit itself.
 */
final class Margins {
  /** The standard errors that make a finding firm. */
  private static final double FIRM = 2;

  private final boolean[] misses;
  private final double[] room;
  private final double[] shortfall;
  private final long[] counts;

  Margins(Aim aim, Table table, int[] field) {
    counts = Arrays.stream(field).mapToLong(table::count).toArray();
    misses = new boolean[field.length];
    shortfall = new double[field.length];
    room = new double[field.length];
    Arrays.fill(room, Readings.FAR);
    for (int number = 0; number < aim.outputs().size(); number++) {
      Output output = aim.outputs().get(number);
      if (output.isLimited()) {
        add(output, Readings.of(table, field, number, aim.varies(number)));
      }
    }
  }

  private void add(Output output, Readings readings) {
    double high = output.atMost().orElse(Double.POSITIVE_INFINITY);
    double low = output.atLeast().orElse(Double.NEGATIVE_INFINITY);
    double tolerance = output.tolerance().orElse(0);
    for (int i = 0; i < counts.length; i++) {
      double mean = output.orient(readings.means()[i]);
      double excess = Math.max(mean - high, low - mean);
      double error = readings.sds()[i] / Math.sqrt((double) counts[i]);
      if (excess > Math.min(tolerance / 2, FIRM * error)) {
        misses[i] = true;
        shortfall[i] = StrictMath.hypot(shortfall[i], readings.inSds(i, excess));
      } else {
        room[i] = Math.min(room[i], readings.inSds(i, tolerance - excess));
      }
    }
  }

  boolean looksFeasible(int place) {
    return !misses[place];
  }

  /** Tells whether a system is feasible enough to rule others out. */
  boolean isFirm(int place) {
    return !misses[place] && room[place] * Math.sqrt((double) counts[place]) >= FIRM;
  }

  /** Returns the deviations from a mean to the nearest limit plus its tolerance. */
  double room(int place) {
    return room[place];
  }

  /** Returns the deviations from the means to the nearest point that meets all limits. */
  double shortfall(int place) {
    return shortfall[place];
  }
}
