package dev.winnow.cli.internal.run;

import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.library.internal.run.FolderHost;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a command's run takes place. A fleet keeps its ledger in the run's folder. */
public interface Engine extends FolderHost, AutoCloseable {
  @Override
  default @Nullable SavedState withOwnFiles(
      RunFolder folder,
      @Nullable SavedState state,
      Optional<InspectableRun> remote,
      ResolvedStudy study) {
    return new FleetFiles(folder).withLedger(state, remote, study);
  }

  @Override
  default void saveOwnFiles(RunFolder folder, ResolvedStudy study, InspectableRun run) {
    if (study.hasFleet()) {
      run.saved().ifPresent(new FleetFiles(folder)::save);
    }
  }

  /** Called when the command begins to wait for a run. */
  default void follow(InspectableRun run) {}

  @Override
  default void close() {}
}
