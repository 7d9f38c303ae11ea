package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.stats.Order;
import dev.winnow.procedure.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Judges the other systems against the leaders, at one look. */
final class Rivals {
  private final Table table;
  private final Comparison goal;
  private final Feasibility limits;
  private final BitSet leading = new BitSet();

  /** The leaders, lowest lower bound first, and those bounds. */
  private final int[] leaders;

  private final double[] atLeast;
  private final boolean complete;
  private final boolean certified;
  private double farthestAhead;
  private int ruledOut;

  Rivals(Table table, Comparison goal, Feasibility limits, int[] leaders, int wanted) {
    this.table = table;
    this.goal = goal;
    this.limits = limits;
    double[] bounds = Arrays.stream(leaders).mapToDouble(goal::leaderAtLeast).toArray();
    int[] order = Order.ascending(bounds);
    this.leaders = Arrays.stream(order).map(i -> leaders[i]).toArray();
    atLeast = Arrays.stream(order).mapToDouble(i -> bounds[i]).toArray();
    Arrays.stream(leaders).forEach(leading::set);
    complete = leaders.length == wanted;
    certified = Arrays.stream(leaders).allMatch(limits::isCertified);
  }

  /**
   * Drops or brings back each of these systems, and returns those that may still be delta ahead of
   * a leader. One that is beaten by leaders whose limits are in doubt stays, but rests.
   */
  int[] judge(int[] systems) {
    IntStream.Builder open = IntStream.builder();
    ruledOut = table.systems() - systems.length;
    for (int system : systems) {
      if (leading.get(system)) {
        continue;
      }
      if (limits.isRuledOut(system)) {
        table.eliminate(system);
        ruledOut++;
        continue;
      }
      double ahead = ahead(system);
      boolean beaten = ahead < goal.delta();
      BoundedProcedure.setAlive(table, system, !beaten || !certified);
      if (!beaten) {
        open.add(system);
        farthestAhead = Math.max(farthestAhead, ahead);
      }
    }
    return open.build().toArray();
  }

  /** Returns a bound on how far a system may be ahead of any leader, tight unless below delta. */
  private double ahead(int rival) {
    if (!complete) {
      return Double.POSITIVE_INFINITY;
    }
    double atMost = goal.rivalAtMost(rival);
    double ahead = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < leaders.length; i++) {
      double apart = atMost - atLeast[i];
      // The later leaders' bounds are higher, so this covers them too.
      if (apart < goal.delta() || apart <= ahead || ahead >= goal.delta()) {
        return Math.max(ahead, apart);
      }
      ahead = Math.max(ahead, Math.min(apart, goal.paired(rival, leaders[i])));
    }
    return ahead;
  }

  /** Returns the delta for which the leaders have the guarantee now; infinite if there is none. */
  double reachedDelta() {
    return certified && complete ? Math.max(goal.delta(), farthestAhead) : Double.POSITIVE_INFINITY;
  }

  /** Returns about how many systems have been ruled out by a limit. */
  int ruledOut() {
    return ruledOut;
  }

  /** Returns about how many times its present sample an open system or a leader will need. */
  IntToDoubleFunction growth(int[] open, IntToDoubleFunction scores, double realShare) {
    IntToDoubleFunction ofRival =
        rival -> {
          double toDecide = limits.growthToDecide(rival);
          if (!complete) {
            return toDecide;
          }
          double lead = scores.applyAsDouble(rival) - scores.applyAsDouble(leaders[0]);
          double width = Math.max(0, ahead(rival) - lead);
          double toBeat = Feasibility.growth(width, goal.delta() + realShare * Math.abs(lead));
          return limits.isPromising(rival)
              ? toBeat
              : lead > 0 ? toDecide : Math.min(toBeat, toDecide);
        };
    double deepest =
        Arrays.stream(open)
            .limit(64)
            .filter(limits::isPromising)
            .mapToDouble(rival -> (double) table.count(rival) * ofRival.applyAsDouble(rival))
            .max()
            .orElse(0);
    return system ->
        leading.get(system)
            ? Math.max(limits.growthToDecide(system), deepest / (double) table.count(system))
            : ofRival.applyAsDouble(system);
  }
}
