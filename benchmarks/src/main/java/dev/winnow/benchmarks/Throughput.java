package dev.winnow.benchmarks;

import dev.winnow.hazelcast.internal.client.Connection;
import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.internal.engine.ThreadRun;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.study.Study;
import java.util.Arrays;

/** bi-PASS on Hazelcast against a bare two-thread loop over the same replications. */
public final class Throughput {
  private Throughput() {}

  /**
   * The argument is flowline (the default), workers or inventory. Each needs a JVM of its own,
   * because a model that ran earlier changes how the next is compiled.
   */
  public static void main(String[] args) throws Exception {
    Study flowLine = biPass("flowline", 600_000);
    switch (args.length == 0 ? "flowline" : args[0]) {
      case "flowline" -> embedded("flow line", flowLine, 6, 9);
      case "inventory" -> embedded("inventory", biPass("inventory", 1_200_000), 50, 41);
      case "workers" -> onWorkers(flowLine);
      default -> throw new IllegalArgumentException("choose flowline, workers or inventory");
    }
  }

  static Study biPass(String problem, long replications) {
    return Study.empty()
        .with("model.builtin", problem)
        .with("procedure", "bipass")
        .with("limits.replications", replications)
        .with("seed", 1);
  }

  /** Each run is set against the loops just before and after it, as a shared machine drifts. */
  private static void embedded(String name, Study given, int warmUps, int trials) throws Exception {
    ResolvedStudy study = ResolvedStudy.of(given);
    try (EmbeddedMember member = EmbeddedMember.start(2)) {
      Bench.Trial engine = trial -> member.submit(Results.newRunId(), study).result().seconds();
      double cold = engine.run(0);
      long[] used = used(study);
      Bench.median(warmUps, engine);
      double[] loops = new double[trials + 1];
      loops[0] = BareLoop.seconds(study, used);
      double ratio =
          Bench.median(
              trials,
              trial -> {
                double seconds = engine.run(trial);
                loops[trial] = BareLoop.seconds(study, used);
                return (loops[trial - 1] + loops[trial]) / 2 / seconds;
              });
      print(name + ", embedded", ratio, cold, Bench.median(trials, trial -> loops[trial]));
    }
  }

  /** The loops run before the nodes start and after they end, since even idle nodes slow them. */
  private static void onWorkers(Study given) throws Exception {
    ResolvedStudy study = ResolvedStudy.of(given);
    long[] used = used(study);
    Bench.Trial loop = trial -> BareLoop.secondsInNewJvm(study, used);
    double before = Bench.median(3, loop);
    double cold;
    double warm;
    try (Nodes nodes = new Nodes()) {
      String coordinator = nodes.start(0);
      nodes.join(coordinator, 2, 1);
      try (Connection connection = nodes.connect(coordinator)) {
        Bench.Trial engine = trial -> connection.cluster().submit(given).result().seconds();
        cold = engine.run(0);
        Bench.median(3, engine);
        warm = Bench.median(7, engine);
      }
    }
    double bare = (before + Bench.median(3, loop)) / 2;
    print("flow line, two worker JVMs", bare / warm, cold, bare);
  }

  private static long[] used(ResolvedStudy study) throws InterruptedException {
    RunState state = new RunState(study.problem().systems().count());
    ThreadRun.start("benchmark", study, state, 2, tick -> {}).result();
    long[] used = new long[state.table().systems()];
    Arrays.setAll(used, system -> state.table().pooled(system).count());
    return used;
  }

  private static void print(String name, double ratio, double coldSeconds, double loopSeconds) {
    Bench.print(
        "%s: %.1f%% of the bare loop's speed, %.0f%% in the first run; the loop takes %.2f s",
        name, 100 * ratio, 100 * loopSeconds / coldSeconds, loopSeconds);
  }
}
