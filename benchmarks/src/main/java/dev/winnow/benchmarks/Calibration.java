package dev.winnow.benchmarks;

import dev.winnow.internal.engine.ThreadRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The mean estimated chance of picking the very best, against how often that happens. Outputs are
 * normal, and the part of their noise that systems do not share has deviation 1. The figures do not
 * depend on the machine. The argument {@code named} gives those of named procedures.
 */
public final class Calibration {
  private static final int RUNS = 400;

  /** A procedure, and the correlation between systems if it uses common random numbers. */
  private record Column(String procedure, double correlation) {}

  private Calibration() {}

  public static void main(String[] args) throws InterruptedException {
    List<Column> columns =
        List.of(args).contains("named")
            ? List.of(new Column("equal", 0), new Column("kg", 0), new Column("halving", 0))
            : List.of(new Column("auto", 0), new Column("auto", 0.9));
    Bench.print("True means | k | Each | %s", columns);
    Random random = new Random(1);
    for (int k : new int[] {5, 100, 2000}) {
      Supplier<List<Double>> means =
          () -> DoubleStream.generate(() -> 0.3 * random.nextGaussian()).limit(k).boxed().toList();
      row(columns, "drawn anew, deviation 0.3", k, 5, means);
      row(columns, "drawn anew, deviation 0.3", k, 30, means);
    }
    List<Double> slippage = IntStream.range(0, 100).mapToObj(i -> i == 50 ? 0.4 : 0).toList();
    row(columns, "one leads by 0.4", 100, 50, () -> slippage);
    List<Double> close = IntStream.range(0, 100).mapToObj(i -> i * 0.002).toList();
    for (int k : new int[] {100, 5, 2}) {
      row(columns, "0.002 apart", k, 50, () -> close.subList(0, k));
    }
  }

  private static void row(
      List<Column> columns, String name, int k, int each, Supplier<List<Double>> means)
      throws InterruptedException {
    StringBuilder cells = new StringBuilder();
    for (Column column : columns) {
      double estimated = 0;
      double actual = 0;
      for (int run = 0; run < RUNS; run++) {
        List<Double> truth = means.get();
        Study study =
            Study.empty()
                .with("model.builtin", "normal")
                .with("model.parameters.means", truth)
                .with("model.parameters.sigma", 1 / Math.sqrt(1 - column.correlation))
                .with("model.parameters.correlation", column.correlation)
                .with("procedure.name", column.procedure)
                .with("record", 0)
                .with("limits.replications", k * each)
                .with("seed", run);
        Result result =
            ThreadRun.start("benchmark", ResolvedStudy.of(study), new RunState(k), 1, tick -> {})
                .result();
        estimated += result.estimate().orElseThrow().probability();
        int best = truth.indexOf(Collections.max(truth));
        actual += result.selected().orElseThrow().index() == best ? 1 : 0;
      }
      cells.append(' ').append(Math.round(100 * estimated / RUNS));
      cells.append(" / ").append(Math.round(100 * actual / RUNS)).append(" |");
    }
    Bench.print("| %s | %,d | %d |%s", name, k, each, cells);
  }
}
