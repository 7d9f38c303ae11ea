package dev.winnow.benchmarks;

import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.plan.Planner;
import dev.winnow.cloud.internal.plan.RemainingLimits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.util.List;
import java.util.Map;

/**
 * How much of its money a fixed-budget run spends on the local fleet, and how long a plan takes.
 */
public final class Budgeting {
  private static final double MONEY = 0.05;

  private static final Study STUDY =
      Study.empty()
          .with("model.builtin", "normal")
          .with("model.parameters.correlation", 0)
          .with("limits.money", MONEY)
          .with("fleet", Map.of("provider", "local", "processorsPerNode", 4, "pilot", "1s"))
          .with("fleet.price", Map.of("perNodeHour", 3.6, "coordinatorPerHour", 1))
          .with("fleet.maxNodes", 2)
          .with("seed", 1);

  private Budgeting() {}

  /** Prints both. */
  public static void main(String[] args) throws Exception {
    for (String procedure : List.of("halving", "ocba")) {
      Study study = STUDY.with("procedure", procedure).with("model.parameters.delay", "10ms");
      Result result = Launch.run("", study).result();
      Bench.print(
          "%s: %s after spending %.1f%% of its money",
          procedure,
          result.status(),
          100 * result.cost().orElseThrow().spent().doubleValue() / MONEY);
    }
    ResolvedStudy million =
        ResolvedStudy.of(
            STUDY
                .with("model.parameters", Map.of("k", 1_000_000, "configuration", "beta"))
                .with("procedure.delta", 0.01)
                .with("limits.money", 1000)
                .with("fleet.maxNodes", 1000));
    Rental rental = Rental.of(million);
    Planner planner = new Planner(million, rental);
    Bench.print(
        "a plan for a million systems and up to 1,000 nodes: %.1f s",
        Bench.seconds(() -> planner.plan(RemainingLimits.of(million, rental), 2)));
  }
}
