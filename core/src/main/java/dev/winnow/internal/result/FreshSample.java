package dev.winnow.internal.result;

import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.RunState;
import dev.winnow.procedure.State;

/** The confirming replications of the selected system, as a run's state keeps them. */
public final class FreshSample {
  private FreshSample() {}

  /** Returns the part of the state that holds them. */
  public static State memory(RunState state) {
    return state.memory().child("winnow.confirmation");
  }

  /** Returns them with the table's sign; the sample is empty if there are none. */
  public static Moments.Sample of(RunState state) {
    State memory = memory(state);
    return new Moments.Sample(
        (long) memory.get("count", 0), memory.get("mean", 0), memory.get("squares", 0));
  }
}
