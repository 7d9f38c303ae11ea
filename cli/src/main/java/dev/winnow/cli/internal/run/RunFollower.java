package dev.winnow.cli.internal.run;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.console.ProgressLine;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.library.internal.report.CommandRecord;
import dev.winnow.library.internal.report.Continuation;
import dev.winnow.library.internal.run.FolderRun;
import dev.winnow.study.Result;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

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
    int exitCode = output.print(console, result, kept.notesTold());
    kept.save(result);
    console.tell("Saved in " + kept.path());
    if (kept.addedNothing(result)) {
      whyNothingWasAdded(result).ifPresent(console::tell);
    }
    for (Continuation way : kept.continuations(result)) {
      console.tell(way.purpose() + ": " + way.command().forShell());
    }
    return console.interrupts().happened() ? ExitCode.INTERRUPTED : exitCode;
  }

  private static Optional<String> whyNothingWasAdded(Result result) {
    return result
        .stoppedBy()
        .filter(reason -> reason != Result.StopReason.CANCEL)
        .map(
            reason ->
                "Nothing was added: limits.%s counts the whole run, from before the resume too, and leaves no room for more."
                    .formatted(reason.name().toLowerCase(Locale.ROOT)));
  }

  private static String howToResume(FolderRun kept) {
    return "To continue from the checkpoint: "
        + new CommandRecord(List.of("resume", kept.path().toString())).forShell();
  }

  private static void cancel(InspectableRun run) {
    try {
      run.cancel();
    } catch (ClusterException e) {
      // The thread that waits for the result meets the same loss, and reports it.
    }
  }
}
