package dev.winnow.cli.internal.run;

import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import dev.winnow.library.internal.folder.RunFolder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a command's run takes place. */
public interface Engine extends AutoCloseable {
  /** Starts a run, afresh or from a saved state. */
  InspectableRun submit(String runId, ResolvedStudy study, @Nullable SavedState from);

  /** The same for a run that has a folder, in which a fleet keeps its ledger. */
  default InspectableRun submit(
      String runId, ResolvedStudy study, @Nullable SavedState from, RunFolder folder) {
    return submit(runId, study, from);
  }

  /** Returns a run that has outlived the command that started it. */
  default Optional<ClusterRun> find(String runId) {
    return Optional.empty();
  }

  /** Called when the command begins to wait for a run. */
  default void follow(InspectableRun run) {}

  @Override
  default void close() {}
}
