package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.stats.DominanceIndex;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Several goals: return the systems that no other beats in all of them, among those that meet the
 * limits (after Auer, Chiang, Ortner and Drugan, 2016).
 *
 * <p>At each look the front is the survivors that no other's estimates dominate. It ends when they
 * are certified to be within the tolerances, and {@link Front} has no open case.
 *
 * <p>Guarantee: with probability at least 1 − alpha, every system that meets the limits is matched
 * within the deltas by one returned, and none returned is beaten by such a system by more than the
 * deltas in every goal. Any system may be the one that matters here, so all bounds must hold.
 */
final class ParetoSet extends BoundedProcedure {
  private static final double PAIR_SHARE = 0.5;

  /** Standard errors taken off an estimate, so that a lucky small sample seldom joins the front. */
  private static final double CAUTION = 1.5;

  private final Comparison.Rates rates;

  ParetoSet(Question question) {
    super(question, question.systems());
    double k = question.systems();
    double apart = question.goalAlpha() * (1 - PAIR_SHARE);
    ErrorRate each = new ErrorRate(ladder, apart / 2 / k);
    double pairs = question.goalAlpha() * PAIR_SHARE / k / Math.max(1, k - 1);
    rates = new Comparison.Rates(each, each, new ErrorRate(ladder, pairs), Map.of());
  }

  @Override
  boolean judge(Table table, State state, Feasibility limits, boolean review) {
    List<Comparison> goals =
        IntStream.range(0, question.goals())
            .mapToObj(g -> new Comparison(question, g, rates, table, state.child("goal" + g)))
            .toList();
    int[] survivors = table.survivors();
    int largest = survivors.length == 0 ? 0 : largest(table, survivors);
    int[] promising = Arrays.stream(survivors).filter(limits::isPromising).toArray();
    int[] members = undominated(promising, goals, largest);
    for (int g = 0; review && g < goals.size(); g++) {
      goals.get(g).review(members.length == 0 ? largest : typical(table, members, g), members);
    }

    Front front = new Front(table, goals, limits, members);
    for (int system : scope(table, review)) {
      boolean needed = front.judge(system);
      // A system is dropped on the word of a member, so only a review may drop a former member.
      setAlive(table, system, needed || !review);
    }
    int[] open = front.open();

    long reached = climb(table, open);
    for (int member : front.inDemand(reached)) {
      table.require(member, ladder.next(table.count(member)));
    }
    forecast(table, state, open, front.growth(open));
    // A percentage rests on the end of the front, which may have no close rival to make it grow.
    for (Comparison goal : goals) {
      goal.narrowsDelta(members).forEach(member -> table.require(member, reached));
    }
    return true;
  }

  /** Of systems with equal estimates, the first stands for all. */
  private static int[] undominated(int[] systems, List<Comparison> goals, int largest) {
    double[][] scores = new double[goals.size()][];
    for (int g = 0; g < scores.length; g++) {
      IntToDoubleFunction score = goals.get(g).scores(largest, CAUTION);
      scores[g] = Arrays.stream(systems).mapToDouble(score).toArray();
    }
    DominanceIndex index = new DominanceIndex(scores);
    double[] corner = new double[scores.length];
    IntStream.Builder front = IntStream.builder();
    for (int i = 0; i < systems.length; i++) {
      int point = i;
      Arrays.setAll(corner, g -> scores[g][point]);
      if (index.find(corner, other -> other < point || isHigher(scores, other, point)) < 0) {
        front.add(systems[point]);
      }
    }
    return front.build().toArray();
  }

  private static boolean isHigher(double[][] scores, int one, int other) {
    for (double[] score : scores) {
      if (score[one] > score[other]) {
        return true;
      }
    }
    return false;
  }

  /** Returns the member with the median variance. */
  private static int typical(Table table, int[] members, int goal) {
    return Arrays.stream(members)
        .boxed()
        .sorted(Comparator.comparingDouble(member -> table.variance(member, goal)))
        .toList()
        .get(members.length / 2);
  }

  @Override
  Guarantee statement(Table table, State state, boolean completed) {
    double[] deltas = new double[question.goals()];
    Arrays.setAll(deltas, g -> deltaInForce(state.child("goal" + g)));
    return Guarantees.pareto(question.alpha(), question.outputs(), deltas, completed);
  }
}
