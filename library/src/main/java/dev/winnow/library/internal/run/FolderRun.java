package dev.winnow.library.internal.run;

import dev.winnow.internal.engine.Eliminations;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Checkpoint;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.folder.Checkpointer;
import dev.winnow.library.internal.folder.ReplicationsCsv;
import dev.winnow.library.internal.folder.ResumeCheck;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.library.internal.folder.SystemsCsv;
import dev.winnow.library.internal.report.Continuation;
import dev.winnow.library.internal.report.Report;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.WinnowException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A run and its folder, for the command line and for Java programs alike. Start or resume it, let
 * it {@link #keepCheckpoints}, wait for the result, {@link #save} that, and close it.
 */
public final class FolderRun implements AutoCloseable {
  /** Whoever waits for the run. */
  @FunctionalInterface
  public interface Listener {
    /** Takes word of trouble that does not stop the run, on any thread. */
    void warn(String text);

    /** Takes a routine remark. */
    default void tell(String text) {}

    /** Called when every check has passed, just before the run is submitted. */
    default void starting() {}
  }

  private final FolderHost host;
  private final Listener listener;
  private final ResolvedStudy study;
  private final RunFolder folder;
  private final InspectableRun run;
  private final Checkpointer checkpointer;

  /** The folder that the run came from, which stays locked if the run goes on in another. */
  private RunFolder source;

  private boolean resumed;
  private long resumedAfter = -1;

  /** The replications that the run will have used when its present stage is done. */
  private long nextStage;

  private FolderRun(
      FolderHost host,
      Listener listener,
      ResolvedStudy study,
      RunFolder folder,
      Checkpoint identity,
      InspectableRun run) {
    this.host = host;
    this.listener = listener;
    this.study = study;
    this.folder = folder;
    this.source = folder;
    this.run = run;
    this.checkpointer = new Checkpointer(listener::warn, run, folder.checkpoints(), identity);
  }

  /** Starts a study in a new folder, by default one that is named after the run. */
  public static FolderRun start(
      FolderHost host, Listener listener, Study given, @Nullable Path out) {
    ResolvedStudy study = ResolvedStudy.of(given);
    String runId = Results.newRunId();
    Path path = out == null ? RunFolder.defaultPath(runId) : out;
    Checkpoint identity = ResumeCheck.of(runId, study.study(), path);
    RunFolder folder = RunFolder.create(path, study.study());
    try {
      study.notes().forEach(note -> listener.tell("Note: " + note));
      listener.starting();
      folder.checkpoints().write(identity);
      InspectableRun run = host.submit(runId, study, null, folder);
      return new FolderRun(host, listener, study, folder, identity, run);
    } catch (RuntimeException | Error e) {
      folder.release();
      folder.close();
      throw e;
    }
  }

  /**
   * Continues a run. Nothing in its folder changes until every check has passed.
   *
   * @param loader reads the folder's study file, and may change what a resume allows
   * @param out a new folder to go on in, or null for the same one
   */
  public static FolderRun resume(
      FolderHost host,
      Listener listener,
      Path directory,
      Function<Path, Study> loader,
      @Nullable Path out) {
    RunFolder source = RunFolder.open(directory);
    RunFolder folder = source;
    try {
      Checkpoint saved = source.checkpoints().read(listener::warn);
      ResolvedStudy study = ResolvedStudy.of(loader.apply(directory.resolve(RunFolder.STUDY)));
      Checkpoint identity = ResumeCheck.of(saved.runId(), study.study(), directory);
      Optional<String> newDelta = ResumeCheck.requireSame(saved, identity, study);

      Optional<InspectableRun> remote = host.find(saved.runId());
      Optional<InspectableRun> underWay = remote.filter(run -> !run.hasEnded());
      SavedState state = saved.state();
      long used = -1;
      if (underWay.isPresent()) {
        requireUnchanged(saved, study);
      } else {
        ResumePoint point = ResumePoint.furthest(state, remote, study);
        newDelta.ifPresent(point::requireNewDeltaAllowed);
        used = point.replications();
        listener.tell("Resuming after " + Words.count(used) + " replications.");
        state = host.withOwnFiles(source, point.state(), remote, study);
      }

      folder = out == null ? source : RunFolder.create(out, study.study());
      listener.starting();
      folder.writeStudy(study.study());
      folder.checkpoints().write(state == null ? identity : identity.with(state));
      InspectableRun run =
          underWay.isPresent() ? underWay.get() : host.submit(saved.runId(), study, state, folder);
      FolderRun resumed = new FolderRun(host, listener, study, folder, identity, run);
      resumed.resumed = true;
      resumed.source = source;
      resumed.resumedAfter = used;
      return resumed;
    } catch (RuntimeException | Error e) {
      folder.close();
      source.close();
      throw e;
    }
  }

  private static void requireUnchanged(Checkpoint saved, ResolvedStudy study) {
    if (!ResumeCheck.haveSameStudy(saved, study)) {
      throw WinnowException.badInput(
          "Run %s is still under way on the cluster, so its limits cannot change. Cancel it first."
              .formatted(saved.runId()));
    }
  }

  public InspectableRun run() {
    return run;
  }

  public ResolvedStudy study() {
    return study;
  }

  public Path path() {
    return folder.path();
  }

  /** Saves the run as it goes, until this is closed. */
  public void keepCheckpoints() {
    checkpointer.start();
  }

  /** Returns the time since the last checkpoint, or since the start. */
  public Duration checkpointAge() {
    return checkpointer.age();
  }

  /** Returns the notes on reading the designs, if the listener has had them. Once is enough. */
  public List<String> notesTold() {
    return resumed ? List.of() : study.problem().systems().notes();
  }

  /** Tells whether the run was resumed, and came to this result without one more replication. */
  public boolean addedNothing(Result result) {
    return result.replications() == resumedAfter;
  }

  /** Fills the folder of a run that has ended. */
  public void save(Result result) throws InterruptedException {
    try {
      folder.writeResult(result);
    } finally {
      checkpointer.saveLast();
    }
    host.saveOwnFiles(folder, study, run);
    RunState state = run.finalState();
    CompletableFuture<Void> replications =
        CompletableFuture.runAsync(() -> writeReplications(state.table()));
    try {
      folder.write(RunFolder.SYSTEMS, SystemsCsv.of(study, state.table()));
      folder.writeText(RunFolder.ELIMINATIONS, Eliminations.of(state).toJson());
      Report.attempt(
          folder, listener::warn, Evidence.of(study, state.table()), state.table()::isAlive);
    } finally {
      await(replications);
    }
    nextStage = state.table().used() + state.table().outstanding() + study.fresh().setAside();
  }

  private void writeReplications(StatisticsTable table) {
    if (table.log().size() > 0) {
      folder.write(RunFolder.REPLICATIONS, new ReplicationsCsv(study, table));
    }
  }

  private static void await(CompletableFuture<Void> writing) {
    try {
      writing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Returns the ways to go on with a run that was stopped, once it is saved. */
  public List<Continuation> continuations(Result result) {
    return Continuation.of(result, study.study(), path(), nextStage);
  }

  /** Lets go of the folder. A run on a cluster goes on. */
  @Override
  public void close() {
    checkpointer.close();
    folder.close();
    source.close();
  }
}
