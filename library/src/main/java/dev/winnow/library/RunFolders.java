package dev.winnow.library;

import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.engine.RunHost;
import dev.winnow.internal.engine.RunHosts;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import dev.winnow.library.internal.report.Report;
import dev.winnow.library.internal.run.FolderHost;
import dev.winnow.library.internal.run.FolderRun;
import dev.winnow.library.internal.run.SavingRun;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import dev.winnow.study.Runner;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs that are kept in folders, as those of the {@code winnow} command are: with checkpoints, the
 * result, every system's statistics and a report. Either can read and resume the other's folders.
 *
 * <p>The runner must be a {@code ThreadRunner} or a {@code Winnow}. A study that cannot run gives a
 * {@link StudyException}, and a folder that cannot be used a {@link WinnowException}. Trouble in
 * saving a run that is under way does not cost its result: it goes to the {@link System.Logger}
 * with the name of this class, as a warning.
 */
public final class RunFolders {
  private static final System.Logger LOG = System.getLogger(RunFolders.class.getName());

  private RunFolders() {}

  /** Starts a run in a folder that holds none. It has its result once the folder is complete. */
  public static Run start(Runner runner, Study study, Path folder) {
    return keep(FolderRun.start(Host.of(runner), RunFolders::warn, withoutFleet(study), folder));
  }

  /** Continues a run from its last checkpoint. */
  public static Run resume(Runner runner, Path folder) {
    return resume(runner, folder, UnaryOperator.identity());
  }

  /**
   * Continues a run with a change to its study: other limits, the {@code delta} of {@code auto}, a
   * new directory, or the lambda or supplier that no folder can hold. Winnow cannot tell whether
   * that is the same model as before; the program must see to it.
   */
  public static Run resume(Runner runner, Path folder, UnaryOperator<Study> change) {
    return keep(
        FolderRun.resume(
            Host.of(runner),
            RunFolders::warn,
            folder,
            file -> withoutFleet(change.apply(StudyFiles.read(file))),
            null));
  }

  /** Reads the result of a run that has ended. */
  public static Result result(Path folder) {
    return Report.resultIn(folder);
  }

  /** Writes a folder's report again, and returns the file. */
  public static Path report(Path folder) {
    return Report.rewrite(folder, RunFolders::warn);
  }

  private static Run keep(FolderRun run) {
    return SavingRun.of(run, RunFolders::warn);
  }

  /** A checkpoint may be minutes old, so a resume from it could spend the same money twice. */
  private static Study withoutFleet(Study study) {
    if (study.toMap().keySet().stream().anyMatch("fleet"::equalsIgnoreCase)) {
      throw new StudyException(
          "fleet",
          "only the winnow command keeps a fleet's ledger in a run folder. Use \"winnow run\" or \"winnow resume\", or submit the study without a folder.");
    }
    return study;
  }

  private static void warn(String note) {
    LOG.log(Level.WARNING, note);
  }

  private record Host(RunHost host) implements FolderHost {
    static Host of(Runner runner) {
      return new Host(RunHosts.of(runner));
    }

    @Override
    public InspectableRun submit(String runId, ResolvedStudy study, @Nullable SavedState from) {
      return host.submit(runId, study, from);
    }

    @Override
    public Optional<InspectableRun> find(String runId) {
      return host.find(runId);
    }
  }
}
