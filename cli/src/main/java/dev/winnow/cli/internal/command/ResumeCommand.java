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

/** {@code winnow resume}. */
@Command(
    name = "resume",
    description = "Continue a run from its folder; --set may raise limits or change auto's delta.")
public final class ResumeCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "DIR", description = "The run folder.")
  Path directory;

  @Option(names = "--out", paramLabel = "DIR", description = "Continue in this new run folder.")
  @Nullable Path out;

  @Mixin StudyOptions studyOptions;
  @Mixin EngineOptions engineOptions;
  @Mixin OutputOptions output;

  public ResumeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    try (Monitoring monitoring = engineOptions.monitor(console);
        Engine engine = engineOptions.start(console, monitoring)) {
      RunFollower follower = new RunFollower(console, output, engine, monitoring);
      try (FolderRun run = FolderRun.resume(engine, follower, directory, studyOptions::load, out)) {
        return follower.follow(run, engineOptions.detach());
      }
    }
  }
}
