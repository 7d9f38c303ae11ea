package dev.winnow.cli.internal.command;

import static dev.winnow.cli.internal.command.TimingOptions.require;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.console.TextTable;
import dev.winnow.cli.internal.study.StudyOptions;
import dev.winnow.internal.evaluate.Estimate;
import dev.winnow.internal.evaluate.EvaluationSummary;
import dev.winnow.internal.evaluate.Evaluator;
import dev.winnow.internal.evaluate.Measure;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code winnow evaluate}. */
@Command(
    name = "evaluate",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Repeat a study in virtual time, and measure its accuracy and effort.")
public final class EvaluateCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 4096;
  private static final long PROGRESS_NANOS = 5_000_000_000L;

  private final Console console;
  private long lastProgress = System.nanoTime();

  @Parameters(paramLabel = "STUDY", description = "A study file, in YAML or JSON.")
  Path file;

  @Option(names = "--runs", paramLabel = "N", required = true, description = "Independent runs.")
  int runs;

  @Option(names = "--workers", paramLabel = "M", description = "Simulated workers. Default: 1.")
  int workers = 1;

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "Score a pick less than this from the best as good. Default: the procedure's.")
  @Nullable Double delta;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs at once; the figures do not depend on it. Default: one a processor.")
  @Nullable Integer threads;

  @Mixin TimingOptions timing;
  @Mixin StudyOptions studyOptions;
  @Mixin OutputOptions output;

  public EvaluateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    requireCount("--runs", runs, Evaluator.MOST);
    requireCount("--workers", workers, Evaluator.MOST);
    requireCount("--threads", threads == null ? 1 : threads, MOST_THREADS);
    require(
        delta == null || (delta >= 0 && Double.isFinite(delta)),
        "--delta must be a number, 0 or more.");
    timing.check();
    ResolvedStudy study = ResolvedStudy.of(studyOptions.load(file));
    Evaluator evaluator = new Evaluator(study, workers, timing.timing(study.problem()), delta);
    EvaluationSummary evaluation =
        evaluator.evaluate(
            runs, threads == null ? evaluator.suitableThreads() : threads, this::showProgress);
    output.print(console, evaluation.document(), () -> text(evaluation));
    return ExitCode.OK;
  }

  private static void requireCount(String flag, int count, int most) {
    require(
        count >= 1 && count <= most,
        flag + " " + count + ": it must be from 1 to " + Words.count(most) + ".");
  }

  private synchronized void showProgress(int finished) {
    if (System.nanoTime() - lastProgress >= PROGRESS_NANOS && finished < runs) {
      lastProgress = System.nanoTime();
      console.tell(Words.count(finished) + " of " + Words.count(runs) + " runs");
    }
  }

  private static List<String> text(EvaluationSummary evaluation) {
    TextTable table = new TextTable("lrl");
    table.add("", "mean", "95% interval");
    evaluation.estimates().forEach((measure, e) -> table.add(row(measure, e)));
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s on %s (seed %s): %s on %s."
            .formatted(
                Console.printable(evaluation.procedure()),
                Figures.counted(evaluation.systems(), "system"),
                evaluation.seed(),
                Figures.counted(evaluation.runs(), "run"),
                Figures.counted(evaluation.workers(), "simulated worker")));
    lines.add("");
    lines.addAll(table.lines());
    lines.add("");
    if (evaluation.estimates().containsKey(Measure.PCS)) {
      lines.add(scoring(evaluation));
    }
    if (evaluation.stoppedRuns() > 0) {
      lines.add(Figures.counted(evaluation.stoppedRuns(), "run") + " stopped at a limit.");
    }
    evaluation.notes().forEach(note -> lines.add("Note: " + Console.printable(note)));
    return lines;
  }

  private static String scoring(EvaluationSummary evaluation) {
    if (evaluation.wanted().isPresent()) {
      return "A run is correct if it finds "
          + evaluation.wanted().get()
          + "; good allows the deltas and tolerances.";
    }
    int subsets = evaluation.subsetRuns();
    String rule = "A run is correct if ";
    if (subsets == 0) {
      rule += "it selects a best system";
    } else if (subsets == evaluation.runs()) {
      rule += "a best system survives";
    } else {
      rule += "it selects a best system (or keeps one, in the " + subsets + " that give a subset)";
    }
    return evaluation.delta() == 0
        ? rule + "."
        : rule + "; good allows one less than " + Words.number(evaluation.delta()) + " behind.";
  }

  private static String[] row(Measure measure, Estimate estimate) {
    double size = estimate.value();
    boolean tiny = measure == Measure.MAKESPAN && size < 0.01;
    String pattern = size >= 1000 ? "%,.0f" : size >= 10 ? "%.2f" : tiny ? "%.3e" : "%.4f";
    String interval =
        estimate.hasInterval()
            ? String.format(
                Locale.ROOT, pattern + " to " + pattern, estimate.low(), estimate.high())
            : "-";
    return new String[] {measure.label(), String.format(Locale.ROOT, pattern, size), interval};
  }
}
