package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.console.TypedCommand;
import dev.winnow.cli.internal.fleet.PlanText;
import dev.winnow.cli.internal.run.EngineOptions;
import dev.winnow.cli.internal.study.StudyOptions;
import dev.winnow.cloud.FleetPlanner;
import dev.winnow.cloud.fleet.FleetPlan;
import dev.winnow.internal.text.Json;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.library.internal.report.Report;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code winnow plan}. It contacts no provider. */
@Command(name = "plan", description = "Predict time and cost for each fleet size. Rents nothing.")
public final class PlanCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "STUDY", description = "A study file with a fleet.")
  Path file;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for the pilot. Default: one for each processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also save plan.json and report.html in this folder.")
  @Nullable Path out;

  @Spec CommandSpec command;
  @Mixin StudyOptions studyOptions;
  @Mixin OutputOptions output;

  public PlanCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    EngineOptions.checkThreads(threads, 1);
    FleetPlan plan = FleetPlanner.plan(studyOptions.load(file), threads);
    output.print(console, Json.readObject(plan.toJson()), () -> PlanText.of(plan));
    if (out != null) {
      RunFolder folder = RunFolder.createForPlan(out, plan.toJson());
      folder.writeText(RunFolder.COMMAND, TypedCommand.of(command).toJson());
      Report.attempt(folder, console::tell);
      console.tell("Saved in " + folder.path());
    }
    return ExitCode.OK;
  }
}
