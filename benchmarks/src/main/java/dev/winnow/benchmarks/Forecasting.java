package dev.winnow.benchmarks;

import dev.winnow.cloud.internal.plan.EffortForecast;
import dev.winnow.cloud.internal.plan.Pilot;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.ThreadWorkers;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.study.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The forecast of {@code winnow check} over the replications that {@code auto} really takes, on the
 * built-in problems. The pilots run in virtual time, so the figures do not depend on the machine.
 */
public final class Forecasting {
  private static final int LEAST_RUNS = 3;

  /** Short runs vary much, so they are repeated until they have taken this many replications. */
  private static final double ENOUGH = 50_000;

  private static final int PILOTS = 3;
  private static final Duration AMPLE = Duration.ofDays(30);

  /** Pilots of three seconds on two threads, for replications that take so long. */
  private static final List<Duration> TIMES =
      List.of(Duration.ofNanos(20_000), Duration.ofMillis(5), Duration.ofMillis(200));

  private record Problem(String name, Study study, double... deltas) {}

  private static final Map<String, Object> LINEAR =
      Map.of("k", 100, "configuration", "linear", "gap", 0.05);

  private static final List<Problem> PROBLEMS =
      List.of(
          new Problem("san", builtin("san", Map.of()), 0.5, 0.1, 0.02),
          new Problem("ttf", builtin("ttf", Map.of()), 5000, 1000, 200),
          new Problem("mm1", builtin("mm1", Map.of()), 0.5, 0.1, 0.02),
          new Problem("inventory 40", builtin("inventory", Map.of("max", 40)), 2, 0.5, 0.1),
          new Problem("inventory", builtin("inventory", Map.of()), 1, 0.1),
          new Problem(
              "flowline 12",
              builtin("flowline", Map.of("rates", 12, "buffers", 10)),
              0.3,
              0.1,
              0.02),
          new Problem("slippage", builtin("normal", Map.of()), 1, 0.2),
          new Problem("linear", builtin("normal", LINEAR), 0.5, 0.1),
          new Problem(
              "linear, 0.8",
              builtin("normal", LINEAR).with("model.parameters.correlation", 0.8),
              0.5,
              0.05),
          new Problem(
              "linear, top 5", builtin("normal", LINEAR).with("procedure.top", 5), 0.5, 0.1),
          new Problem("beta", builtin("normal", Map.of("k", 1000, "configuration", "beta")), 0.1),
          new Problem("staffing", builtin("staffing", Map.of("choices", 5)), 1),
          new Problem("tradeoff", builtin("tradeoff", Map.of("steps", 12)), 2, 0.5));

  private Forecasting() {}

  /** Prints a row for each problem and delta, or only for the problems that are named. */
  public static void main(String[] args) throws Exception {
    Bench.print(
        "%-14s %6s %10s %18s %18s %18s",
        "problem", "delta", "real", "pilot of 300,000", "of 1,200", "of 30");
    for (Problem problem : PROBLEMS) {
      if (args.length == 0 || List.of(args).contains(problem.name)) {
        compare(problem);
      }
    }
  }

  private static void compare(Problem problem) throws InterruptedException {
    List<List<EffortForecast>> forecasts = new ArrayList<>();
    for (Duration each : TIMES) {
      List<EffortForecast> ofSeeds = new ArrayList<>();
      for (int seed = 1; seed <= PILOTS; seed++) {
        ofSeeds.add(forecast(resolve(problem, problem.deltas[0], seed), each));
      }
      forecasts.add(ofSeeds);
    }
    for (double delta : problem.deltas) {
      double real = 0;
      int runs = 0;
      while (runs < LEAST_RUNS || real < ENOUGH) {
        real += replications(resolve(problem, delta, ++runs));
      }
      real /= runs;
      StringBuilder row = new StringBuilder();
      for (List<EffortForecast> ofSeeds : forecasts) {
        row.append("   ");
        for (EffortForecast forecast : ofSeeds) {
          row.append(String.format(Locale.ROOT, "%5.2f", forecast.at(delta).replications() / real));
        }
        row.append(' ');
      }
      Bench.print("%-14s %6s %,10.0f %s", problem.name, delta, real, row);
    }
  }

  private static EffortForecast forecast(ResolvedStudy study, Duration each)
      throws InterruptedException {
    Timing timing = Timing.of(ReplicationTime.lognormal(each, 0.01));
    try (Workers workers = new VirtualWorkers(study.problem(), Pilot.streams(study), 2, timing)) {
      return new EffortForecast(study, Pilot.run(study, workers, Duration.ofSeconds(3), AMPLE));
    }
  }

  private static double replications(ResolvedStudy study) {
    RunState state = new RunState(study.problem().systems().count());
    try (Workers workers = new ThreadWorkers(study.problem(), study.streams(), 1)) {
      new Coordinator(study, state, workers).run(running -> {});
    }
    return (double) state.used();
  }

  private static ResolvedStudy resolve(Problem problem, double delta, int seed) {
    return ResolvedStudy.of(
        problem.study.with("procedure.delta", delta).with("seed", seed).with("record", 0));
  }

  private static Study builtin(String name, Map<String, Object> parameters) {
    return Study.empty().with("model", Map.of("builtin", name, "parameters", parameters));
  }
}
