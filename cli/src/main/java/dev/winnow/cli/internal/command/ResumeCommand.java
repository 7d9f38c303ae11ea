package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.cli.internal.run.Engine;
import dev.winnow.cli.internal.run.EngineOptions;
import dev.winnow.cli.internal.run.FleetFiles;
import dev.winnow.cli.internal.run.RunFollower;
import dev.winnow.cli.internal.study.StudyOptions;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.engine.ThreadWorkers;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Checkpoint;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.folder.ResumeCheck;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code winnow resume}. Nothing in the folder changes until every check has passed. */
@Command(name = "resume", description = "Continue a run from its folder; --set may raise limits.")
public final class ResumeCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "DIR", description = "The run folder.")
  Path directory;

  @Option(names = "--out", paramLabel = "DIR", description = "Continue in this new run folder.")
  @Nullable Path out;

  @Mixin StudyOptions studyOptions;
  @Mixin EngineOptions engineOptions;
  @Mixin OutputOptions output;

  private record Started(InspectableRun run, RunFollower attendance) {}

  public ResumeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    try (Monitoring monitoring = engineOptions.monitor(console);
        Engine engine = engineOptions.start(console, monitoring);
        RunFolder source = RunFolder.open(directory)) {
      Started started = start(engine, source);
      try (RunFolder unused = started.attendance.folder()) {
        return started.attendance.attend(engine, monitoring, started.run, engineOptions.detach());
      }
    }
  }

  /** A method of its own, so that the checkpoint's bytes are not held for the whole run. */
  private Started start(Engine engine, RunFolder source) {
    Checkpoint saved = source.checkpoints().read(console::tell);
    ResolvedStudy study = ResolvedStudy.of(studyOptions.load(directory.resolve(RunFolder.STUDY)));
    Checkpoint identity = ResumeCheck.of(saved.runId(), study.study(), directory);
    ResumeCheck.requireSame(saved, identity, study);

    Optional<ClusterRun> remote = engine.find(saved.runId());
    boolean underWay = remote.filter(run -> !run.status().ended()).isPresent();
    if (underWay && !ResumeCheck.haveSameStudy(saved, study)) {
      throw WinnowException.badInput(
          "Run %s is still under way on the cluster, so its limits cannot change. Cancel it first."
              .formatted(saved.runId()));
    }
    SavedState state =
        underWay
            ? saved.state()
            : new FleetFiles(source)
                .withLedger(furthest(saved.state(), remote, study), remote, study);

    RunFolder folder = out == null ? source : RunFolder.create(out, study.study());
    console.interrupts().onInterrupt(() -> {}); // Held over until there is a run to cancel.
    folder.writeStudy(study.study());
    folder.checkpoints().write(state == null ? identity : identity.with(state));
    InspectableRun run =
        underWay ? remote.orElseThrow() : engine.submit(saved.runId(), study, state, folder);
    return new Started(run, new RunFollower(console, output, study, folder, identity));
  }

  /** A run that went on in a cluster, unattended, is ahead of its folder. */
  private @Nullable SavedState furthest(
      @Nullable SavedState local, Optional<ClusterRun> remote, ResolvedStudy study) {
    SavedState best = local;
    long used = local == null ? 0 : check(local, study);
    if (remote.isPresent() && remote.get().progress().replications() > used) {
      best = remote.get().saved().orElse(local);
      used = best == null ? 0 : check(best, study);
    }
    console.tell("Resuming after " + Words.count(used) + " replications.");
    return best;
  }

  /** Returns the replications used, unless the study cannot go on from this state. */
  private static long check(SavedState saved, ResolvedStudy study) {
    RunState state = saved.restore();
    long used = state.table().used();
    if (study.limits().replications() < used) {
      throw new StudyException(
          "limits.replications",
          "limits.replications is %s, but the run has used %s. Raise it."
              .formatted(Words.count(study.limits().replications()), Words.count(used)));
    }
    try (Workers none = new ThreadWorkers(study.problem(), study.streams(), 0)) {
      // A coordinator refuses limits that its procedure cannot take up.
      return new Coordinator(study, state, none).progress().replications();
    }
  }
}
