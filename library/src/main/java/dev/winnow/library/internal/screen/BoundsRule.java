package dev.winnow.library.internal.screen;

import dev.winnow.internal.table.IntList;
import dev.winnow.library.internal.data.Data;
import dev.winnow.study.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Screening with limits or several goals, by one-sided confidence bounds. A system is dropped if a
 * bound shows that it misses a limit by more than the tolerance, or if a system whose bounds meet
 * every limit has lower bounds that beat its upper bounds plus delta in every goal.
 *
 * <p>Guarantee: call a system good if it misses no limit by more than its tolerance, and no system
 * that meets the limits beats it by delta in every goal. With one goal each good system survives
 * with probability 1 − α; with none or several, or if set-wise, all of them do together. The proof
 * is in docs/theory.md.
 */
final class BoundsRule {
  private final Data data;
  private final List<Output> outputs;
  private final double[] deltas;
  private final List<Bounds> bounds = new ArrayList<>();

  /** Takes outputs with the goals first, and a delta for each goal. */
  BoundsRule(Data data, List<Output> outputs, double[] deltas, double alpha, boolean setWise) {
    this.data = data;
    this.outputs = outputs;
    this.deltas = deltas;
    double k = data.systems().count();
    double limits =
        outputs.stream()
            .mapToInt(o -> (o.atMost().isPresent() ? 1 : 0) + (o.atLeast().isPresent() ? 1 : 0))
            .sum();
    double needed = deltas.length == 1 && !setWise ? k + limits : k * (limits + 2 * deltas.length);
    for (int output = 0; output < outputs.size(); output++) {
      bounds.add(new Bounds(outputs.get(output), isBinary(output), alpha / needed));
    }
  }

  /** Returns which systems to drop. */
  boolean[] apply() {
    int k = data.systems().count();
    boolean[] dropped = new boolean[k];
    IntList sure = new IntList();
    for (int system = 0; system < k; system++) {
      boolean meetsAll = true;
      for (int output = 0; output < outputs.size() && !dropped[system]; output++) {
        Output limited = outputs.get(output);
        if (limited.isLimited()) {
          double low = bound(system, output, -1);
          double high = bound(system, output, 1);
          double most = limited.atMost().orElse(Double.POSITIVE_INFINITY);
          double least = limited.atLeast().orElse(Double.NEGATIVE_INFINITY);
          double tolerance = limited.tolerance().orElse(0);
          dropped[system] = low > most + tolerance || high < least - tolerance;
          meetsAll &= high <= most && low >= least;
        }
      }
      if (meetsAll) {
        sure.add(system);
      }
    }
    if (deltas.length > 0) {
      dropBeaten(sure.toArray(), dropped);
    }
    return dropped;
  }

  private void dropBeaten(int[] sure, boolean[] dropped) {
    double[][] worst = new double[deltas.length][];
    Arrays.setAll(
        worst,
        goal -> Arrays.stream(sure).mapToDouble(system -> merit(system, goal, -1)).toArray());
    Front front = new Front(worst);
    double[] best = new double[deltas.length];
    for (int system = 0; system < dropped.length; system++) {
      if (!dropped[system]) {
        for (int goal = 0; goal < best.length; goal++) {
          best[goal] = merit(system, goal, 1) + deltas[goal];
        }
        dropped[system] = front.beats(best);
      }
    }
  }

  /** Returns a bound on a goal in the sign in which larger is better. */
  private double merit(int system, int goal, int side) {
    Output output = outputs.get(goal);
    return output.orient(bound(system, goal, (int) output.orient(side)));
  }

  private double bound(int system, int output, int side) {
    return bounds.get(output).of(data.samples().of(system, output), side);
  }

  /** Student's bound is no good for 0/1 outputs: it has no width if an event never came. */
  static boolean takesAsNormal(Data data, Output output, int number) {
    boolean summary = Double.isNaN(data.samples().of(0, number).least());
    return !Bounds.areExact(output) && (summary || data.samples().isBeyondBinary(number));
  }

  private boolean isBinary(int number) {
    Output output = outputs.get(number);
    return output.kind() == Output.Kind.BINARY
        || !(Bounds.areExact(output) || takesAsNormal(data, output, number));
  }
}
