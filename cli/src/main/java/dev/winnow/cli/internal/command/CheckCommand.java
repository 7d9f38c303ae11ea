package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.check.CheckText;
import dev.winnow.cli.internal.check.Findings;
import dev.winnow.cli.internal.check.ModelCheck;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.run.EngineOptions;
import dev.winnow.cli.internal.study.StudyOptions;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Durations;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code winnow check}. It writes no file and rents nothing. */
@Command(name = "check", description = "Try the model, and forecast a run for a range of deltas.")
public final class CheckCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "STUDY", description = "A study file, in YAML or JSON.")
  Path file;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Worker threads. Default: one for each processor, and at least two.")
  int threads = Math.max(2, Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "How long to sample, such as 2m. Default: 3s, or a handful of replications.")
  @Nullable String time;

  @Mixin StudyOptions studyOptions;
  @Mixin OutputOptions output;

  public CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    EngineOptions.checkThreads(threads, 1);
    Duration wanted = time == null ? null : parse(time);
    ResolvedStudy study = resolve(studyOptions.load(file));
    console.tell("Trying the model, for a few seconds or a handful of replications.");
    Findings findings = new ModelCheck(study, threads).run(wanted);
    output.print(console, findings.toTree(), () -> CheckText.of(findings));
    return ExitCode.OK;
  }

  /** Several goals need deltas or a limit to run, but a check is how one finds the deltas. */
  private static ResolvedStudy resolve(Study study) {
    try {
      return ResolvedStudy.of(study);
    } catch (StudyException refusal) {
      if (study.toMap().keySet().stream().anyMatch("limits"::equalsIgnoreCase)) {
        throw refusal;
      }
      return ResolvedStudy.of(study.with("limits.time", "1h"));
    }
  }

  private static Duration parse(String time) {
    try {
      return Durations.parse(time);
    } catch (IllegalArgumentException e) {
      throw WinnowException.badInput("--time must be " + e.getMessage() + ".");
    }
  }
}
