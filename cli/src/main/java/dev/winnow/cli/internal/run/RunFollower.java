package dev.winnow.cli.internal.run;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.console.ProgressLine;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.library.internal.run.FolderRun;
import dev.winnow.study.Result;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Map;

/** Sees a run to its end on the terminal, for {@code run} and {@code resume}. */
public record RunFollower(
    Console console, OutputOptions output, Engine engine, Monitoring monitoring)
    implements FolderRun.Listener {

  @Override
  public void warn(String text) {
    console.interject(text);
  }

  @Override
  public void tell(String text) {
    console.tell(text);
  }

  @Override
  public void starting() {
    console.interrupts().onInterrupt(() -> {}); // Held over until there is a run to cancel.
  }

  /** Returns the exit code. */
  public int follow(FolderRun kept, boolean detach) throws InterruptedException {
    InspectableRun run = kept.run();
    console.interrupts().onInterrupt(() -> cancel(run));
    if (detach && !console.interrupts().happened()) {
      output.print(console, Map.of("runId", run.id()), () -> List.of(run.id()));
      console.tell(
          "The run goes on in the cluster. Follow it with \"winnow status\" or \"winnow result\".");
      return ExitCode.OK;
    }
    engine.follow(run);
    try {
      kept.keepCheckpoints();
      monitoring.follow(run, kept::checkpointAge);
      int exitCode = finish(kept);
      monitoring.linger();
      return exitCode;
    } catch (ClusterException e) {
      throw WinnowException.failed(
          "The run cannot go on: " + e.getMessage() + ". " + howToResume(kept));
    }
  }

  /** Prints before it writes, so that a full disk cannot lose the answer. */
  private int finish(FolderRun kept) throws InterruptedException {
    Result result = ProgressLine.follow(console, kept.run());
    monitoring.finish(result);
    int exitCode = output.print(console, result);
    kept.save(result);
    console.tell("Saved in " + kept.path());
    if (result.stoppedBy().filter(Result.StopReason.CANCEL::equals).isPresent()) {
      console.tell(howToResume(kept));
    }
    return console.interrupts().happened() ? ExitCode.INTERRUPTED : exitCode;
  }

  private static String howToResume(FolderRun kept) {
    return "To continue from the checkpoint: winnow resume " + kept.path();
  }

  private static void cancel(InspectableRun run) {
    try {
      run.cancel();
    } catch (ClusterException e) {
      // The thread that waits for the result meets the same loss, and reports it.
    }
  }
}
