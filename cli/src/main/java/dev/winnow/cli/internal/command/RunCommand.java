package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.cli.internal.run.Engine;
import dev.winnow.cli.internal.run.EngineOptions;
import dev.winnow.cli.internal.run.RunFollower;
import dev.winnow.cli.internal.study.StudyOptions;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Checkpoint;
import dev.winnow.library.internal.folder.ResumeCheck;
import dev.winnow.library.internal.folder.RunFolder;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code winnow run}. */
@Command(name = "run", description = "Run a study and print the survivors.")
public final class RunCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "STUDY", description = "A study file, in YAML or JSON.")
  Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder. Default: winnow-runs/RUN_ID.")
  @Nullable Path out;

  @Mixin StudyOptions studyOptions;
  @Mixin EngineOptions engineOptions;
  @Mixin OutputOptions output;

  public RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    try (Monitoring monitoring = engineOptions.monitor(console);
        Engine engine = engineOptions.start(console, monitoring)) {
      ResolvedStudy study = ResolvedStudy.of(studyOptions.load(file));
      String runId = Results.newRunId();
      Path path = out == null ? RunFolder.defaultPath(runId) : out;
      Checkpoint identity = ResumeCheck.of(runId, study.study(), path);
      try (RunFolder folder = RunFolder.create(path, study.study())) {
        study.notes().forEach(note -> console.tell("Note: " + note));
        InspectableRun run = submit(engine, identity, study, folder);
        return new RunFollower(console, output, study, folder, identity)
            .attend(engine, monitoring, run, engineOptions.detach());
      }
    }
  }

  private InspectableRun submit(
      Engine engine, Checkpoint identity, ResolvedStudy study, RunFolder folder) {
    console.interrupts().onInterrupt(() -> {}); // Held over until there is a run to cancel.
    try {
      folder.checkpoints().write(identity);
      return engine.submit(identity.runId(), study, null, folder);
    } catch (RuntimeException | Error e) {
      folder.release();
      throw e;
    }
  }
}
