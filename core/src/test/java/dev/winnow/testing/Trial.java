package dev.winnow.testing;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One finished run through the real coordinator, and how it did against the true means. */
public record Trial(ResolvedStudy study, RunState state, Ending ending) {
  /** A study with seed 1 from a procedure's name and its options, as alternate keys and values. */
  public static Study study(String procedure, Object... options) {
    Study study = Study.empty().with("seed", 1).with("procedure.name", procedure);
    for (int i = 0; i < options.length; i += 2) {
      study = study.with("procedure." + options[i], options[i + 1]);
    }
    return study;
  }

  public static Trial run(Study study, Problem problem) {
    return run(ResolvedStudy.of(study, problem), InlineWorkers::orderly);
  }

  public static Trial run(ResolvedStudy study, Function<ResolvedStudy, Workers> workers) {
    return resume(study, new RunState(study.problem().systems().count()), workers);
  }

  public static Trial resume(
      ResolvedStudy study, RunState state, Function<ResolvedStudy, Workers> factory) {
    try (Workers workers = factory.apply(study)) {
      return new Trial(study, state, new Coordinator(study, state, workers).run(running -> {}));
    }
  }

  /** Runs in legs of so many replications on unruly workers, saved and restored between them. */
  public static Trial inLegs(ResolvedStudy study, long each) {
    RunState state = new RunState(study.problem().systems().count());
    for (int leg = 0; ; leg++) {
      long stopAt = state.used() + each;
      Ending ending;
      try (Workers workers = InlineWorkers.unruly(study, 2, 60_000_000, leg)) {
        ending =
            new Coordinator(study, state, workers)
                .run(
                    run -> {
                      if (run.state().used() >= stopAt) {
                        run.stop(Result.StopReason.CANCEL);
                      }
                    });
      }
      state = SavedState.of(state).restore();
      if (state.used() < stopAt) {
        return new Trial(study, state, ending);
      }
    }
  }

  /** Averages a measure over runs with seeds 1 to {@code runs}, none of which may fail. */
  public static double average(
      Study study, Problem problem, int runs, ToDoubleFunction<Trial> measure) {
    double[] values =
        LongStream.rangeClosed(1, runs)
            .parallel()
            .mapToObj(seed -> run(study.with("seed", seed), problem).succeeded())
            .mapToDouble(measure)
            .toArray();
    return Arrays.stream(values).average().orElseThrow();
  }

  /** The error rate that so many runs of a procedure with true rate alpha exceed once in 740. */
  public static double tolerated(double alpha, int runs) {
    return alpha + 3 * Math.sqrt(alpha * (1 - alpha) / runs);
  }

  public Trial succeeded() {
    if (ending.error() != null) {
      throw new AssertionError(ending.error());
    }
    return this;
  }

  public StatisticsTable table() {
    return state.table();
  }

  public Result result() {
    return Results.of("test", study, state, ending);
  }

  /** Everything that must not depend on workers: each system's fate, count and exact mean. */
  public List<String> answer() {
    return IntStream.range(0, table().systems())
        .mapToObj(i -> table().isAlive(i) + " " + samples(i))
        .toList();
  }

  private List<Moments.Sample> samples(int system) {
    return IntStream.range(0, table().outputNames().size())
        .mapToObj(output -> table().pooled(system, output))
        .toList();
  }

  /** The replications that were recorded one by one: system, number and outputs. */
  public List<String> logged() {
    List<String> rows = new ArrayList<>();
    table()
        .log()
        .read(
            table().outputNames().size(),
            (system, number, outputs) ->
                rows.add(system + " " + number + Arrays.toString(outputs)));
    return rows;
  }

  /** The systems within delta of the best; a gap of exactly delta counts only if inclusive. */
  public int[] good(double delta, boolean inclusive) {
    double[] means =
        Arrays.stream(study.problem().exactMeans().orElseThrow())
            .map(study.objective()::orient)
            .toArray();
    double best = Arrays.stream(means).max().orElseThrow();
    double reach = delta * (inclusive ? 1 + 1e-9 : 1 - 1e-9);
    return IntStream.range(0, means.length).filter(i -> best - means[i] <= reach).toArray();
  }

  /** The share of the systems within delta of the best that were eliminated. */
  public double falseEliminations(double delta) {
    int[] good = good(delta, true);
    return (double) Arrays.stream(good).filter(i -> !table().isAlive(i)).count() / good.length;
  }

  /** 1 if no survivor is less than delta from the best, else 0. */
  public double miss(double delta) {
    return Arrays.stream(good(delta, false)).anyMatch(table()::isAlive) ? 0 : 1;
  }
}
