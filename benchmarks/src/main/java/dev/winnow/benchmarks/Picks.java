package dev.winnow.benchmarks;

import dev.winnow.internal.evaluate.Estimate;
import dev.winnow.internal.evaluate.Evaluator;
import dev.winnow.internal.evaluate.Measure;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.study.Study;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * How often each fixed-budget procedure makes a good pick, by the code of {@code winnow evaluate}.
 * The figures do not depend on the machine. The argument {@code forms} compares options, {@code
 * common} common random numbers, and {@code aims} limits, Pareto sets and the top few. Any other
 * arguments name the procedures to compare.
 */
public final class Picks {
  private static final Timing TIMING = Timing.of(ReplicationTime.constant(Duration.ofNanos(1000)));

  /** A pick is good within {@code delta} of the best; {@code each} is the budget per system. */
  private record Case(String name, Study study, int each, double delta, int runs) {}

  private Picks() {}

  public static void main(String[] args) throws Exception {
    switch (String.join(" ", args)) {
      case "" ->
          compareProcedures(List.of("auto", "equal", "ocba", "cei", "kg", "halving", "fbkt"));
      case "forms" -> compareForms();
      case "common" -> compareCommon();
      case "aims" -> compareAims();
      default -> compareProcedures(List.of(args));
    }
  }

  private static void compareProcedures(List<String> names) throws InterruptedException {
    print(
        names,
        normal("slippage", 5, 0.35, 50, 0, 2000),
        normal("beta", 5, 2, 10, 0, 2000),
        normal("slippage", 100, 0.4, 50, 0, 400),
        normal("beta", 100, 2, 50, 0, 400),
        inventory(3, 200),
        inventory(20, 100),
        normal("slippage", 2000, 2.5, 2, 0, 200),
        normal("slippage", 2000, 1.5, 4, 0, 200),
        normal("beta", 2000, 2, 20, 0.05, 100),
        flowLine(3, 60),
        flowLine(50, 20),
        normal("slippage", 200_000, 1.5, 5, 0, 10),
        normal("beta", 200_000, 2, 5, 0.02, 10));
  }

  private static void compareForms() throws InterruptedException {
    List<Double> sigmas = IntStream.range(0, 100).mapToObj(i -> 0.3 + 0.6 * (i * 7 % 4)).toList();
    Map<String, Object> unequal =
        Map.of("configuration", "beta", "k", 100, "gap", 2, "sigmas", sigmas, "correlation", 0);
    print(
        List.of(
            "auto",
            "kg",
            "kg narrow false",
            "halving",
            "halving reuse false",
            "halving byVariance true",
            "fbkt",
            "fbkt reuse false"),
        normal("slippage", 100, 0.4, 50, 0, 400),
        new Case("beta, unequal variances", model("normal", unequal), 50, 0, 400),
        normal("beta", 2000, 2, 10, 0.05, 200));
  }

  private static void compareCommon() throws InterruptedException {
    print(
        List.of("auto", "auto crn false", "halving crn true"),
        inventory(5, 200),
        new Case(
            "flow line, simulated",
            model("flowline", Map.of("rates", 10, "buffers", 10)),
            10,
            0,
            100));
  }

  private static void compareAims() throws InterruptedException {
    Study staffing = model("staffing", Map.of("choices", 6));
    Study tradeOff = model("tradeoff", Map.of("steps", 10));
    Study beta =
        model("normal", Map.of("configuration", "beta", "k", 200, "gap", 3, "correlation", 0));
    print(
        List.of("auto", "halving", "equal", "equal crn true"),
        new Case("staffing: cheapest within the limit", staffing, 10, 0, 60),
        new Case(
            "staffing: all within the limit", staffing.with("outputs.late.atMost", 0.2), 20, 0, 40),
        new Case("tradeoff: Pareto set", tradeOff, 100, 0.5, 100),
        new Case("beta: top 5", beta.with("procedure.top", 5), 30, 0.1, 200));
  }

  private static Case normal(
      String configuration, int k, double gap, int each, double delta, int runs) {
    Map<String, Object> parameters =
        Map.of("configuration", configuration, "k", k, "gap", gap, "correlation", 0);
    return new Case(configuration + ", gap " + gap, model("normal", parameters), each, delta, runs);
  }

  private static Case inventory(int each, int runs) {
    return new Case("inventory", model("inventory", Map.of("max", 40)), each, 0.1, runs);
  }

  private static Case flowLine(int each, int runs) {
    return new Case(
        "flow line", model("flowline", Map.of("standIn", true, "correlation", 0)), each, 0, runs);
  }

  private static Study model(String builtin, Map<String, Object> parameters) {
    return Study.empty().with("model", Map.of("builtin", builtin, "parameters", parameters));
  }

  /** Prints a Markdown table. A column is a procedure's name, then perhaps a flag and its value. */
  private static void print(List<String> columns, Case... cases) throws InterruptedException {
    Bench.print("| Problem | k | Each | δ | Runs | %s |", String.join(" | ", columns));
    Bench.print("|%s", "---|".repeat(5 + columns.size()));
    for (Case row : cases) {
      Study study = row.study.with("seed", 1).with("record", 0);
      Problem problem = ResolvedStudy.of(study.with("limits.time", "1h")).problem();
      int k = problem.systems().count();
      StringBuilder cells = new StringBuilder();
      for (String column : columns) {
        String[] words = column.split(" ", -1);
        Study form =
            study.with("limits.replications", k * row.each).with("procedure.name", words[0]);
        if (words.length > 1) {
          form = form.with("procedure." + words[1], Boolean.valueOf(words[2]));
        }
        cells.append(cell(ResolvedStudy.of(form, problem), row));
      }
      Bench.print(
          "| %s | %,d | %d | %s | %d |%s", row.name, k, row.each, row.delta, row.runs, cells);
    }
  }

  private static String cell(ResolvedStudy study, Case row) throws InterruptedException {
    Evaluator evaluator = new Evaluator(study, 1, TIMING, row.delta);
    Estimate good =
        Objects.requireNonNull(
            evaluator
                .evaluate(row.runs, evaluator.suitableThreads(), done -> {})
                .estimates()
                .get(row.delta == 0 && study.outputs().size() == 1 ? Measure.PCS : Measure.PGS));
    return String.format(
        Locale.ROOT,
        " %.0f (%.0f–%.0f) |",
        100 * good.value(),
        100 * good.low(),
        100 * good.high());
  }
}
