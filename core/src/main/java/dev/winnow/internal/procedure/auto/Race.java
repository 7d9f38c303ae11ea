package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Before many rivals climb a rung, the best-looking few run ahead in heats. That finds a better
 * leader cheaply, against which more of the rest can be dropped. A view of the procedure's state.
 */
record Race(Table table, State state, Ladder ladder) {
  /** Each heat takes one in this many of the last, and goes a rung further. */
  private static final int CUT = 3;

  private static final int LEAST_RIVALS = 12;

  /** Of m rivals, at most this many times √m enter. */
  private static final int ENTRY = 5;

  /** Asks for the next heat's replications, and tells whether there is one. */
  boolean runHeat(int[] open, IntToDoubleFunction scores) {
    if (state.get("size", -1) < 0) {
      state.set("rung", ladder.rung(BoundedProcedure.usualCount(table, open)));
      int entrants = Math.min(open.length / CUT, (int) (ENTRY * Math.sqrt(open.length)));
      enter(open, scores, open.length < LEAST_RIVALS ? 0 : entrants);
    }
    while (state.get("size", 0) >= 2 && table.outstanding() == 0) {
      int[] field = state.ints("field", (int) state.get("size", 0));
      int rung = (int) state.get("rung", 0);
      if (state.get("ran", 0) == 1) {
        enter(Arrays.stream(field).filter(table::isAlive).toArray(), scores, field.length / CUT);
      } else {
        Arrays.stream(field).forEach(i -> table.require(i, ladder.size(rung + 1)));
        state.set("rung", rung + 1);
        state.set("ran", 1);
      }
    }
    return table.outstanding() > 0;
  }

  private void enter(int[] systems, IntToDoubleFunction scores, int most) {
    int[] field = BestSystems.best(systems, scores, most);
    System.arraycopy(field, 0, state.ints("field", field.length), 0, field.length);
    state.set("size", field.length);
    state.set("ran", 0);
  }

  /** Call when the rivals climb, so that a new race follows. */
  void reset() {
    state.clear();
  }
}
