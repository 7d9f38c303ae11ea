package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.stats.DominanceIndex;
import dev.winnow.procedure.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Judges systems against a proposed Pareto set, at one look. A system is open while it may be more
 * than the deltas ahead of some member in every goal, or while no member surely matches it.
 *
 * <p>The systems' own bounds settle most cases through an index. Only a few members are then tried
 * in pairs for each system, so a look takes about k log k.
 */
final class Front {
  private static final int MOST_PAIRED = 8;

  private final Table table;
  private final List<Comparison> goals;
  private final Feasibility limits;
  private final int[] members;
  private final BitSet isMember = new BitSet();
  private final BitSet certified = new BitSet();
  private final DominanceIndex byMean;
  private final DominanceIndex byBound;

  /** The members by {@link #belowPivot}, to find those that lie below a point. */
  private final DominanceIndex fromAbove;

  /** The member with the most replications. */
  private final int pivot;

  private final IntStream.Builder open = IntStream.builder();

  /** For each member, how many open systems wait on it, and the largest of their samples. */
  private final int[] waiting;

  private final long[] largestWaiting;
  private final double[] corner;
  private boolean crowded;
  private int tried;
  private int nearest;
  private double nearestExcess;

  Front(Table table, List<Comparison> goals, Feasibility limits, int[] members) {
    this.table = table;
    this.goals = goals;
    this.limits = limits;
    this.members = members;
    for (int m = 0; m < members.length; m++) {
      isMember.set(members[m]);
      certified.set(m, limits.isCertified(members[m]));
    }
    byMean = index(Comparison::mean);
    byBound = index(Comparison::leaderAtLeast);
    pivot = members.length == 0 ? 0 : BoundedProcedure.largest(table, members);
    fromAbove = index(this::belowPivot);
    waiting = new int[members.length];
    largestWaiting = new long[members.length];
    corner = new double[goals.size()];
  }

  private DominanceIndex index(ToDoubleBiFunction<Comparison, Integer> value) {
    return new DominanceIndex(
        goals.stream()
            .map(g -> Arrays.stream(members).mapToDouble(i -> value.applyAsDouble(g, i)).toArray())
            .toArray(double[][]::new));
  }

  /** Notes whether a system is open, and tells whether it must stay among the survivors. */
  boolean judge(int system) {
    if (limits.isRuledOut(system)) {
      return false;
    }
    boolean member = isMember.get(system);
    int match = member ? -1 : match(system);
    boolean settled = (member || match >= 0) && !threatens(system);
    if (!settled) {
      open.add(system);
    }
    return member || !settled || !certified.get(match);
  }

  /** Returns the position of a member that the system is less than the deltas ahead of, or −1. */
  private int match(int system) {
    aim(system, Comparison::rivalAtMost, 1);
    int found = byBound.find(corner, m -> certified.get(m) || certified.isEmpty());
    if (found >= 0) {
      return found;
    }
    aim(system, Comparison::mean, 1);
    tried = 0;
    nearest = -1;
    nearestExcess = Double.POSITIVE_INFINITY;
    byMean.find(corner, m -> tryMatch(system, m) || ++tried >= MOST_PAIRED);
    if (nearestExcess < 0) {
      return nearest;
    } else if (nearest >= 0) {
      waitOn(nearest, system);
    }
    return -1;
  }

  private boolean tryMatch(int system, int m) {
    double excess = Double.NEGATIVE_INFINITY;
    for (int g = 0; g < goals.size() && excess < nearestExcess; g++) {
      excess = Math.max(excess, excess(goals.get(g), system, members[m]));
    }
    if (excess < nearestExcess || nearest < 0) {
      nearest = m;
      nearestExcess = excess;
    }
    return excess < 0;
  }

  /** Tells whether the system may be more than the deltas ahead of some member in every goal. */
  private boolean threatens(int system) {
    aim(system, this::abovePivot, -1);
    tried = 0;
    nearest = -1;
    fromAbove.find(
        corner,
        m -> {
          if (members[m] != system
              && goals.stream().allMatch(goal -> excess(goal, system, members[m]) >= 0)) {
            nearest = m;
            waitOn(m, system);
          }
          return nearest >= 0 && ++tried >= MOST_PAIRED;
        });
    crowded |= tried >= MOST_PAIRED;
    return nearest >= 0;
  }

  /**
   * This and {@link #belowPivot} add up to a bound on a system's lead over a member. Under common
   * random numbers the systems' own bounds are wide, and would leave every pair to be tried; so
   * these measure from the pivot there, and from 0 elsewhere.
   */
  private double abovePivot(Comparison goal, int system) {
    if (!goal.sharesMostNoise()) {
      return goal.rivalAtMost(system);
    }
    return system == pivot ? 0 : goal.paired(system, pivot);
  }

  private double belowPivot(Comparison goal, int member) {
    if (!goal.sharesMostNoise()) {
      return -goal.leaderAtLeast(member);
    }
    return member == pivot ? 0 : goal.paired(pivot, member);
  }

  /** Returns by how much the bound on a system's lead passes delta, in deltas if there is one. */
  private static double excess(Comparison goal, int system, int member) {
    double excess = goal.ahead(system, member) - goal.delta();
    return goal.delta() > 0 ? excess / goal.delta() : excess;
  }

  private void aim(int system, ToDoubleBiFunction<Comparison, Integer> value, int sign) {
    for (int g = 0; g < corner.length; g++) {
      corner[g] = sign * (value.applyAsDouble(goals.get(g), system) - goals.get(g).delta());
    }
  }

  private void waitOn(int m, int system) {
    waiting[m]++;
    largestWaiting[m] = Math.max(largestWaiting[m], table.count(system));
  }

  /** Returns the open systems. Call it once, after judging. */
  int[] open() {
    return open.build().toArray();
  }

  /**
   * Returns the members that need more replications: for their limits, or to stay ahead of the
   * systems that wait on them, by more if there are many.
   *
   * @param reached the count to which the open systems are climbing
   */
  int[] inDemand(long reached) {
    return IntStream.range(0, members.length)
        .filter(
            m -> {
              long count = table.count(members[m]);
              double wanted = (double) largestWaiting[m] * Math.sqrt(waiting[m]);
              return !certified.get(m) || (double) count <= wanted || (crowded && count < reached);
            })
        .map(m -> members[m])
        .toArray();
  }

  /** Returns about how many times its present sample it will take to settle each system. */
  IntToDoubleFunction growth(int[] systems) {
    double[] real = goals.stream().mapToDouble(g -> g.realShare(systems, g::mean)).toArray();
    return system -> 2 * growth(system, real); // The members that it waits on grow with it.
  }

  private double growth(int system, double[] real) {
    double growth = limits.isPromising(system) ? 1 : limits.growthToDecide(system);
    if (!isMember.get(system) && match(system) < 0 && nearest >= 0) {
      growth = Math.max(growth, growths(system, members[nearest], real).max().orElseThrow());
    }
    // One goal is enough to show that a member is not beaten in all.
    return threatens(system)
        ? Math.max(growth, growths(system, members[nearest], real).min().orElseThrow())
        : growth;
  }

  private DoubleStream growths(int system, int member, double[] real) {
    return IntStream.range(0, goals.size())
        .mapToDouble(
            g -> {
              Comparison goal = goals.get(g);
              double lead = goal.mean(system) - goal.mean(member);
              double width = goal.ahead(system, member) - lead;
              return Feasibility.growth(width, goal.delta() + real[g] * Math.abs(lead));
            });
  }
}
