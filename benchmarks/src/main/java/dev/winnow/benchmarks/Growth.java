package dev.winnow.benchmarks;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.study.Study;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Processor time for each replication at 10,000 systems and at 100,000. The model costs next to
 * nothing, and the whole run and its result are computed on this thread. The means are spread out,
 * or with the argument {@code slippage} all tied but one.
 */
public final class Growth {
  private static final Timing TIMING = Timing.of(ReplicationTime.constant(Duration.ofNanos(1000)));

  private static final List<Map<String, Object>> PROCEDURES =
      List.of(
          Map.of("name", "iz-free", "delta", 0.5),
          Map.of("name", "iz-free", "delta", 1, "guarantee", "only-good"),
          Map.of("name", "envelope", "delta", 0.2),
          Map.of("name", "envelope", "delta", 0.2, "maxSurvivors", 20),
          Map.of("name", "envelope", "delta", 0.5, "guarantee", "only-good"),
          Map.of("name", "bipass", "delta", 0.2, "maxSurvivors", 20),
          Map.of("name", "sttb", "delta", 0.2),
          Map.of("name", "evi"),
          Map.of("name", "evi", "delta", 0.2, "stopAt", 0.95),
          Map.of("name", "kg", "delta", 0.2, "stopAt", 0.95));

  private Growth() {}

  public static void main(String[] args) throws Exception {
    if (List.of(args).contains("slippage")) {
      for (String name : List.of("iz-free", "envelope")) {
        compare(Map.of("name", name, "delta", 1), "slippage", 1);
      }
      compare(Map.of("name", "envelope", "delta", 0.5), "slippage", 0.5);
      compare(Map.of("name", "evi", "delta", 1, "stopAt", 0.95), "slippage", 1);
    } else {
      for (Map<String, Object> procedure : PROCEDURES) {
        compare(procedure, "beta", 8);
      }
    }
  }

  private static void compare(Map<String, Object> procedure, String means, double gap)
      throws Exception {
    Study study =
        Study.empty()
            .with("model.builtin", "normal")
            .with("model.parameters", Map.of("configuration", means, "gap", gap))
            .with("procedure", procedure)
            .with("record", 0);
    nanosEach(study, 10_000, 0); // The compiler's warm-up would flatter the ratio.
    double few = Bench.median(3, seed -> nanosEach(study, 10_000, seed));
    double many = nanosEach(study, 100_000, 1);
    Bench.print("%s: %.0f ns, then %.0f ns: %.2f times", procedure, few, many, many / few);
  }

  private static double nanosEach(Study any, int k, int seed) {
    Study study = any.with("model.parameters.k", k).with("seed", seed);
    boolean spends = Map.of("name", "evi").equals(any.toMap().get("procedure"));
    ResolvedStudy resolved =
        ResolvedStudy.of(spends ? study.with("limits.replications", 20 * k) : study);
    RunState state = new RunState(k);
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    try (VirtualWorkers workers =
        new VirtualWorkers(resolved.problem(), resolved.streams(), 1, TIMING)) {
      Ending ending = new Coordinator(resolved, state, workers).run(coordinator -> {});
      if (ending.error() != null) {
        throw new IllegalStateException(ending.error());
      }
      long used = Results.of("growth", resolved, state, ending).replications();
      return (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start)
          / used;
    }
  }
}
