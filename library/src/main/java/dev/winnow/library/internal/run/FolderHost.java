package dev.winnow.library.internal.run;

import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.engine.RunHost;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import dev.winnow.library.internal.folder.RunFolder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link RunHost} that may keep files of its own in a run's folder, as a fleet does. */
public interface FolderHost extends RunHost {
  /** Starts a run that has a folder. */
  default InspectableRun submit(
      String runId, ResolvedStudy study, @Nullable SavedState from, RunFolder folder) {
    return submit(runId, study, from);
  }

  /** Returns the state to resume from, with what the host's own files add. Changes nothing. */
  default @Nullable SavedState withOwnFiles(
      RunFolder folder,
      @Nullable SavedState state,
      Optional<InspectableRun> remote,
      ResolvedStudy study) {
    return state;
  }

  /** Writes the host's own files, for a run that has ended. */
  default void saveOwnFiles(RunFolder folder, ResolvedStudy study, InspectableRun run) {}
}
