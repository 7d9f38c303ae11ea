package dev.winnow.cli.internal.run;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.console.ProgressLine;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.internal.engine.Eliminations;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Checkpoint;
import dev.winnow.internal.table.RunState;
import dev.winnow.library.internal.folder.Checkpointer;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.library.internal.folder.SystemsCsv;
import dev.winnow.library.internal.report.Report;
import dev.winnow.study.Result;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Map;

/**
 * Sees a submitted run to its end, for {@code run} and {@code resume}: progress, checkpoints,
 * Ctrl-C, the result and the run folder.
 *
 * @param identity the run's checkpoint, without a state
 */
public record RunFollower(
    Console console,
    OutputOptions output,
    ResolvedStudy study,
    RunFolder folder,
    Checkpoint identity) {

  /** Returns the exit code. */
  public int attend(Engine engine, Monitoring monitoring, InspectableRun run, boolean detach)
      throws InterruptedException {
    console.interrupts().onInterrupt(() -> cancel(run));
    if (detach && !console.interrupts().happened()) {
      output.print(console, Map.of("runId", run.id()), () -> List.of(run.id()));
      console.tell(
          "The run goes on in the cluster. Follow it with \"winnow status\" or \"winnow result\".");
      return ExitCode.OK;
    }
    engine.follow(run);
    try (Checkpointer checkpointer =
        new Checkpointer(console::interject, run, folder.checkpoints(), identity)) {
      checkpointer.start();
      monitoring.follow(run, checkpointer::age);
      int exitCode = finish(run, checkpointer, monitoring);
      monitoring.linger();
      return exitCode;
    } catch (ClusterException e) {
      throw WinnowException.failed(
          "The run cannot go on: " + e.getMessage() + ". " + howToResume());
    }
  }

  /** Prints before it writes, so that a full disk cannot lose the answer. */
  private int finish(InspectableRun run, Checkpointer checkpointer, Monitoring monitoring)
      throws InterruptedException {
    Result result = ProgressLine.follow(console, run);
    monitoring.finish(result);
    int exitCode = output.print(console, result);
    try {
      folder.writeResult(result);
    } finally {
      checkpointer.saveLast();
    }
    if (study.hasFleet()) {
      run.saved().ifPresent(new FleetFiles(folder)::save);
    }
    RunState state = run.finalState();
    folder.write(RunFolder.SYSTEMS, SystemsCsv.of(study, state.table()));
    folder.writeText(RunFolder.ELIMINATIONS, Eliminations.of(state).toJson());
    Report.attempt(folder, console::tell);
    console.tell("Saved in " + folder.path());
    if (result.stoppedBy().filter(Result.StopReason.CANCEL::equals).isPresent()) {
      console.tell(howToResume());
    }
    return console.interrupts().happened() ? ExitCode.INTERRUPTED : exitCode;
  }

  private String howToResume() {
    return "To continue from the checkpoint: winnow resume " + folder.path();
  }

  private static void cancel(InspectableRun run) {
    try {
      run.cancel();
    } catch (ClusterException e) {
      // The thread that waits for the result meets the same loss, and reports it.
    }
  }
}
