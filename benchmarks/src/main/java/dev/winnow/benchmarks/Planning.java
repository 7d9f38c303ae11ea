package dev.winnow.benchmarks;

import dev.winnow.benchmarks.VirtualFleet.Outcome;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.plan.Pilot;
import dev.winnow.cloud.internal.plan.Plan;
import dev.winnow.cloud.internal.plan.Planner;
import dev.winnow.cloud.internal.plan.RemainingLimits;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.study.Study;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The planner and the autoscaler against every fixed fleet, in virtual time. Each seed gets a plan
 * of its own, from a pilot as long as 400 replications.
 */
public final class Planning {
  private static final int SEEDS = 5;
  private static final int MOST_PROCESSORS = 96;
  private static final int PILOT_THREADS = 4;
  private static final int PILOT_IN_REPLICATIONS = 100;

  private record Problem(String name, Study study, Duration each, double variation) {
    Timing timing() {
      return Timing.of(ReplicationTime.lognormal(each, variation))
          .withMessageDelay(Duration.ofNanos(500_000));
    }
  }

  private record Offer(String name, int processors, double timeValue, Map<String, Object> price) {}

  private static final List<Problem> PROBLEMS =
      List.of(
          new Problem("kn, 100 systems", normal(100, "kn", 0.2), Duration.ofSeconds(2), 0.5),
          new Problem("auto, 1,000 systems", normal(1000, "auto", 0.3), Duration.ofSeconds(1), 1),
          new Problem(
              "bipass, inventory",
              Study.empty()
                  .with("model", Map.of("builtin", "inventory", "parameters", Map.of("max", 25)))
                  .with("procedure", "bipass")
                  .with("limits.replications", 12_000),
              Duration.ofSeconds(5),
              0.2),
          new Problem("rinott, long endgame", normal(10, "rinott", 0.7), Duration.ofMinutes(2), 3));

  private static final List<Offer> OFFERS =
      List.of(
          new Offer("by the second", 1, 0.5, price(0.17, "60s", "1s", "45s", 0.10)),
          new Offer("by the hour", 1, 2, price(0.10, "1h", "1h", "90s", 0)),
          new Offer("4 processors", 4, 5, price(0.68, "60s", "1s", "3m", 0)));

  private Planning() {}

  /** Prints a row for each problem and price. */
  public static void main(String[] args) throws Exception {
    Bench.print(
        "%-22s %-14s %8s %5s %7s %7s %9s",
        "problem", "price", "planned", "best", "excess", "worst", "autoscale");
    for (Problem problem : PROBLEMS) {
      double[][] seconds =
          IntStream.rangeClosed(1, SEEDS)
              .parallel()
              .mapToObj(
                  seed ->
                      IntStream.rangeClosed(0, MOST_PROCESSORS)
                          .mapToDouble(p -> p == 0 ? 0 : workSeconds(problem, seed, p))
                          .toArray())
              .toArray(double[][]::new);
      for (Offer offer : OFFERS) {
        compare(problem, offer, seconds);
      }
    }
  }

  private static void compare(Problem problem, Offer offer, double[][] seconds) throws Exception {
    int most = MOST_PROCESSORS / offer.processors;
    Study study =
        problem
            .study
            .with("fleet", Map.of("provider", "local", "maxNodes", most, "price", offer.price))
            .with("fleet.processorsPerNode", offer.processors)
            .with("fleet.timeValuePerHour", offer.timeValue);
    Rental rental = Rental.of(ResolvedStudy.of(study));
    double[] objective = new double[most + 1];
    int best = 1;
    for (int nodes = 1; nodes <= most; nodes++) {
      for (double[] ofSeed : seconds) {
        Outcome fixed = fixed(rental, nodes, ofSeed);
        objective[nodes] += fixed.cost() + offer.timeValue * fixed.seconds() / 3600;
      }
      best = objective[nodes] < objective[best] ? nodes : best;
    }
    int[] planned = new int[SEEDS];
    double scaledCost = 0;
    double fixedCost = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      ResolvedStudy seeded = ResolvedStudy.of(study.with("seed", seed));
      Plan plan = plan(seeded, rental, problem);
      planned[seed - 1] = plan.recommended();
      Outcome scaled = VirtualFleet.run(seeded, rental, plan.target(), problem.timing());
      double[] ofSeed = seconds[seed - 1];
      scaledCost += scaled.cost();
      fixedCost +=
          IntStream.rangeClosed(1, most)
              .mapToObj(nodes -> fixed(rental, nodes, ofSeed))
              .filter(fixed -> fixed.seconds() <= scaled.seconds() + 1)
              .mapToDouble(Outcome::cost)
              .min()
              .orElse(fixed(rental, most, ofSeed).cost());
    }
    double least = objective[best];
    var sizes = IntStream.of(planned).summaryStatistics();
    var excess =
        IntStream.of(planned).mapToDouble(n -> objective[n] / least - 1).summaryStatistics();
    Bench.print(
        "%-22s %-14s %8s %5d %6.1f%% %6.1f%% %9.3f",
        problem.name,
        offer.name,
        sizes.getMin() + "-" + sizes.getMax(),
        best,
        100 * excess.getAverage(),
        100 * excess.getMax(),
        scaledCost / fixedCost);
  }

  private static Plan plan(ResolvedStudy study, Rental rental, Problem problem) throws Exception {
    Duration ample = Duration.ofDays(30);
    try (Workers workers =
        new VirtualWorkers(
            study.problem(), Pilot.streams(study), PILOT_THREADS, problem.timing())) {
      Duration pilot = problem.each.multipliedBy(PILOT_IN_REPLICATIONS);
      return new Planner(study, rental)
          .plan(RemainingLimits.of(study, rental), Pilot.run(study, workers, pilot, ample), ample);
    }
  }

  private static Outcome fixed(Rental rental, int nodes, double[] secondsByProcessors) {
    double work = secondsByProcessors[nodes * rental.settings().processorsPerNode()];
    long millis = rental.costs().startup() + (long) (1e3 * work);
    return new Outcome(millis / 1e3, rental.costs().cost(nodes, millis).doubleValue());
  }

  private static double workSeconds(Problem problem, int seed, int processors) {
    ResolvedStudy study = ResolvedStudy.of(problem.study.with("seed", seed));
    RunState state = new RunState(study.problem().systems().count());
    try (Workers workers =
        new VirtualWorkers(study.problem(), study.streams(), processors, problem.timing())) {
      new Coordinator(study, state, workers).run(running -> {});
    }
    return state.totals().elapsedNanos / 1e9;
  }

  private static Study normal(int systems, String procedure, double delta) {
    return Study.empty()
        .with("model.builtin", "normal")
        .with(
            "model.parameters",
            Map.of("k", systems, "configuration", "linear", "gap", 0.05, "correlation", 0))
        .with("procedure", Map.of("name", procedure, "delta", delta));
  }

  private static Map<String, Object> price(
      double perNodeHour, String minimum, String increment, String startup, double coordinator) {
    return Map.of(
        "perNodeHour", perNodeHour,
        "minimum", minimum,
        "increment", increment,
        "startup", startup,
        "shutdown", "10s",
        "coordinatorPerHour", coordinator);
  }
}
