package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;
import java.util.stream.IntStream;

/**
 * Limits without a goal: sample each system until it is ruled out or certified.
 *
 * <p>Guarantee: with probability at least 1 − alpha, every system that meets the limits is
 * returned, and none that misses one by more than its tolerance.
 */
final class FeasibleSet extends BoundedProcedure {
  FeasibleSet(Question question) {
    super(question, question.systems());
  }

  @Override
  boolean judge(Table table, State state, Feasibility limits, boolean review) {
    IntStream.Builder undecided = IntStream.builder();
    for (int system : scope(table, review)) {
      setAlive(table, system, !limits.isRuledOut(system));
      if (table.isAlive(system) && !limits.isCertified(system)) {
        undecided.add(system);
      }
    }
    int[] open = undecided.build().toArray();
    forecast(table, state, open, limits::growthToDecide);
    climb(table, open);
    return true;
  }

  @Override
  Guarantee statement(Table table, State state, boolean completed) {
    return Guarantees.feasibleSet(question.alpha(), completed);
  }
}
