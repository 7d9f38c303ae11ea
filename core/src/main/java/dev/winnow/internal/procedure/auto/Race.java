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
  private static final int ENTRY = 32;
  private static final int CUT = 4;
  private static final int RUNGS_A_HEAT = 2;

  /** Asks for the next heat's replications, and tells whether there is one. */
  boolean runHeat(int[] open, IntToDoubleFunction scores) {
    if (state.get("size", -1) < 0) {
      state.set("rung", ladder.rung(BoundedProcedure.usualCount(table, open)));
      enter(open, scores, open.length / ENTRY);
    }
    while (state.get("size", 0) >= 2 && table.outstanding() == 0) {
      int[] field = state.ints("field", (int) state.get("size", 0));
      int rung = (int) state.get("rung", 0);
      if (state.get("ran", 0) == 1) {
        enter(Arrays.stream(field).filter(table::isAlive).toArray(), scores, field.length / CUT);
      } else {
        Arrays.stream(field).forEach(i -> table.require(i, ladder.size(rung + RUNGS_A_HEAT)));
        state.set("rung", rung + RUNGS_A_HEAT);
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
