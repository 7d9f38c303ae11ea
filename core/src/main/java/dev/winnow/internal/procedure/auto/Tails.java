package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.stats.BoundedMeans;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;

/**
 * How long one output's tails are, learnt from all systems together: what has happened to one may
 * yet happen to another. A view of the procedure's state.
 *
 * <p>A tail is measured by its jump, the third cumulant over the second. That is 0 for normal
 * outputs, the size of the event where rare events dominate, and twice the deviation for waits.
 */
record Tails(Table table, int output, State state) {
  /** In a smaller sample the skewness is mostly noise, and the other systems say more. */
  private static final int OWN_SAMPLE = 16;

  /** An output this many deviations from the rest of its sample is an event. */
  private static final double OUTLYING = 8;

  /** Returns the jump that all systems together show, upwards for sign 1 and downwards for −1. */
  double pooled(int sign) {
    return state.get(sign > 0 ? "up" : "down", 0);
  }

  /** Tells whether every output so far has been 0 or 1, in the table's sign. */
  boolean looksBinary() {
    return state.get("binary", 0) == 1;
  }

  /** Tells whether, besides, a 1 has been seen. Zeros alone may hide an event of any size. */
  boolean isShownBinary() {
    return looksBinary() && state.get("ones", 0) == 1;
  }

  /** Returns the jump in one system's sample, positive if it is upwards; 0 if that is small. */
  double own(int system) {
    long n = table.count(system);
    return n < OWN_SAMPLE ? 0 : jump(n, table.variance(system, output), skewness(system));
  }

  static double jump(long count, double variance, double skewness) {
    double n = (double) count;
    return count < 3 ? 0 : skewness * Math.sqrt(variance * n * (n - 1)) / (n - 2);
  }

  /** Pools the tails of all systems, as they would be in systems like the reference. */
  void learn(int reference) {
    Likeness likeness = new Likeness(reference);
    double second = 0;
    double third = 0;
    double eventsUp = 0;
    double eventsDown = 0;
    boolean binary = true;
    boolean ones = false;
    for (int system = 0; system < table.systems(); system++) {
      long n = table.count(system);
      double mean = table.mean(system, output);
      double variance = table.variance(system, output);
      binary = binary && isBinary(system);
      ones = ones || mean != 0;
      if (n >= 3 && variance > 0) {
        double least = table.least(system, output);
        double greatest = table.greatest(system, output);
        double reach = reach(mean, least, greatest);
        double bulk = bulk(n, variance, reach);
        double scale = likeness.scale(least, greatest, bulk);
        double squares = (double) n * variance * scale * scale;
        // Jumps are averaged as they come, since a sum of cubes could overflow.
        double jump = scale * jump(n, variance, skewness(system));
        double event = reach > OUTLYING * bulk ? jump : 0;
        second += squares;
        double weight = squares > 0 ? squares / second : 0;
        third += weight * (jump - third);
        eventsUp += weight * (Math.max(0, event) - eventsUp);
        eventsDown += weight * (Math.max(0, -event) - eventsDown);
      }
    }
    // Events in both directions would cancel in the third cumulant, so they count apart too.
    state.set("up", Math.max(third, eventsUp));
    state.set("down", Math.max(-third, eventsDown));
    state.set("binary", binary ? 1 : 0);
    state.set("ones", ones ? 1 : 0);
  }

  /**
   * How much of a system's tail carries over to the reference: all of it, unless the system is both
   * far away and wilder in its ordinary outputs, as an overloaded queue is.
   */
  final class Likeness {
    private final double least;
    private final double greatest;
    private final double bulk;

    Likeness(int reference) {
      least = table.least(reference, output);
      greatest = table.greatest(reference, output);
      bulk = bulk(reference);
    }

    double scale(int system) {
      return scale(table.least(system, output), table.greatest(system, output), bulk(system));
    }

    private double scale(double low, double high, double own) {
      boolean overlaps = high >= least && low <= greatest;
      return overlaps || own <= bulk ? 1 : bulk / own;
    }
  }

  private double skewness(int system) {
    double skewness = table.skewness(system, output);
    return Double.isFinite(skewness) ? skewness : 0;
  }

  /** Returns the distance of a sample's most extreme output from its mean. */
  private static double reach(double mean, double least, double greatest) {
    return Math.max(greatest - mean, mean - least);
  }

  private double bulk(int system) {
    double mean = table.mean(system, output);
    double reach = reach(mean, table.least(system, output), table.greatest(system, output));
    return bulk(table.count(system), table.variance(system, output), reach);
  }

  /** Returns the deviation of a sample without its most extreme output, which lies so far out. */
  private static double bulk(long count, double variance, double reach) {
    double n = (double) count;
    double squares = variance * (n - 1) - reach * reach * n / (n - 1);
    return n < 3 ? 0 : Math.sqrt(Math.max(0, squares) / (n - 2));
  }

  private boolean isBinary(int system) {
    double least = Math.abs(table.least(system, output));
    double greatest = Math.abs(table.greatest(system, output));
    long n = table.count(system);
    double p = Math.abs(table.mean(system, output));
    return (least == 0 || least == 1)
        && (greatest == 0 || greatest == 1)
        && BoundedMeans.liesAtTheEnds(n, p, table.variance(system, output) * (n - 1.0), 0, 1);
  }
}
