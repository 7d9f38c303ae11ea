package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.cli.internal.run.Engine;
import dev.winnow.cli.internal.run.EngineOptions;
import dev.winnow.cli.internal.run.RunFollower;
import dev.winnow.cli.internal.study.StudyOptions;
import dev.winnow.library.internal.run.FolderRun;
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
      RunFollower follower = new RunFollower(console, output, engine, monitoring);
      try (FolderRun run = FolderRun.start(engine, follower, studyOptions.load(file), out)) {
        return follower.follow(run, engineOptions.detach());
      }
    }
  }
}
