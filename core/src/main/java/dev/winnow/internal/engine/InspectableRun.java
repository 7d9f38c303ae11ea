package dev.winnow.internal.engine;

import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.study.Run;
import java.util.Optional;

/** A run whose whole table can be read at the end, which the run folder needs. */
public interface InspectableRun extends Run {
  /** Waits for the end and returns the final state. The caller must not change it. */
  RunState finalState() throws InterruptedException;

  /** Tells whether the run is over, with a result or without. */
  boolean hasEnded();

  /** Returns a recent state, or after the end the last one; empty if there is none yet. */
  Optional<SavedState> saved();
}
