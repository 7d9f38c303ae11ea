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

  /** Begins a race unless there has been one since the last climb, and tells whether it has. */
  boolean start(int[] open, IntToDoubleFunction scores) {
    if (state.get("size", -1) >= 0 || open.length < LEAST_RIVALS) {
      return false;
    }
    state.set("rung", ladder.rung(BoundedProcedure.usualCount(table, open)));
    int entrants = Math.min(open.length / CUT, (int) (ENTRY * Math.sqrt(open.length)));
    return run(BestSystems.best(open, scores, entrants), scores);
  }

  /** Returns the systems of the heat that has just been run; none if no race is on. */
  int[] field() {
    return state.ints("field", (int) state.get("size", 0));
  }

  /** Asks for the next heat's replications, and tells whether there is one. */
  boolean nextHeat(IntToDoubleFunction scores) {
    return run(BestSystems.best(field(), scores, field().length / CUT), scores);
  }

  private boolean run(int[] field, IntToDoubleFunction scores) {
    if (field.length < 2) {
      state.set("size", 0);
      return false;
    }
    state.set("size", field.length);
    System.arraycopy(field, 0, field(), 0, field.length);
    int rung = (int) state.get("rung", 0) + 1;
    state.set("rung", rung);
    Arrays.stream(field).forEach(system -> table.require(system, ladder.size(rung)));
    return table.outstanding() > 0 || nextHeat(scores);
  }

  /** Call when the rivals climb, so that a new race follows. */
  void reset() {
    state.clear();
  }
}
