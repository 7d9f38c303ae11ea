package dev.winnow.internal.procedure.auto;

import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Output;

/** One-sided confidence bounds on one output's mean, for any system. It lasts for one look. */
final class MeanBounds {
  /** A sample of fewer outputs is not believed to the last delta, however little it varies. */
  private static final int LEAST_BELIEVED = 32;

  private static final double RARELY_VARIES = 0.1;

  private final Table table;
  private final int output;
  private final Output.Kind kind;
  private final double low;
  private final double high;
  private final long n0;
  private final long n0Max;
  private final double matters;
  private final Tails tails;
  private final double up;
  private final double down;
  private final boolean looksBinary;
  private final boolean shownBinary;

  /** {@code matters} is the smallest difference that does: a delta or a tolerance. */
  MeanBounds(Question question, int output, Table table, State state, double matters) {
    Output declared = question.outputs().get(output);
    this.table = table;
    this.output = output;
    this.matters = matters;
    kind = declared.kind();
    low = Math.min(declared.orient(declared.low()), declared.orient(declared.high()));
    high = Math.max(declared.orient(declared.low()), declared.orient(declared.high()));
    n0 = question.ladder().size(0);
    n0Max = question.n0Max();
    tails = new Tails(table, output, state);
    up = tails.pooled(1);
    down = tails.pooled(-1);
    looksBinary = tails.looksBinary();
    shownBinary = tails.isShownBinary();
  }

  double mean(int system) {
    return table.mean(system, output);
  }

  /** Returns the width of the declared range; infinite if there is none. */
  double range() {
    return high - low;
  }

  double upper(int system, ErrorRate rate) {
    return mean(system) + width(system, 1, rate);
  }

  double lower(int system, ErrorRate rate) {
    return mean(system) - width(system, -1, rate);
  }

  /** Returns how far the true mean may lie above the sample's for sign 1, or below it for −1. */
  double width(int system, int sign, ErrorRate rate) {
    return width(system, table.count(system), sign, rate);
  }

  /** Returns the same as it would be for a sample of n with the present moments. */
  double width(int system, long n, int sign, ErrorRate rate) {
    if (kind == Output.Kind.DETERMINISTIC) {
      return 0;
    } else if (n < n0) {
      return Double.POSITIVE_INFINITY;
    }
    double variance = table.variance(system, output);
    double room = sign > 0 ? high - mean(system) : mean(system) - low;
    if (kind == Output.Kind.BINARY) {
      long events = Math.round((1 - room) * (double) n);
      return Math.max(0, rate.probabilityAtMost(events, n) - (1 - room));
    } else if (Double.isFinite(range())) {
      return rate.bounded().width(n, variance, room, range());
    }
    double jump = Math.max(sign > 0 ? up : down, sign * tails.own(system));
    jump = Math.max(jump, leastJump(variance));
    return Math.max(rate.width(n, n, n - 1, variance, jump), unseen(system, n));
  }

  /**
   * Returns the allowance for an event that no system has shown yet, in the first n of a system's
   * outputs. It keeps a close rival until it has a fair sample, and lets a hopeless one go at once.
   */
  double unseen(int system, long n) {
    double variance = table.variance(system, output);
    return variance == 0 && !shownBinary
        ? allowance(matters, n0Max, n)
        : allowance(Math.min(matters, Math.sqrt(variance)), LEAST_BELIEVED, n);
  }

  /** Returns a width that stays above {@code size} until n reaches {@code enough}. */
  static double allowance(double size, long enough, long n) {
    return n < enough ? size * (double) enough / (double) n : 0;
  }

  /** Outputs that are all 0 or 1 and seldom vary have rare events of size 1, seen or not. */
  double leastJump(double variance) {
    return looksBinary && variance < RARELY_VARIES ? 1 : 0;
  }

  /** Returns the longer of the two pooled tails. */
  double longestJump() {
    return Math.max(up, down);
  }
}
