package dev.winnow.internal.engine;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where runs take place, as a run folder needs it: with a chosen id, and from a saved state. */
public interface RunHost {
  /** Starts a run, afresh or from a saved state. */
  InspectableRun submit(String runId, ResolvedStudy study, @Nullable SavedState from);

  /** Returns a run that has outlived the program that started it. */
  default Optional<InspectableRun> find(String runId) {
    return Optional.empty();
  }
}
