package dev.winnow.benchmarks;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.internal.table.Totals;
import dev.winnow.study.Study;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;

/**
 * How busy one coordinator keeps 256 workers in four JVMs, and what its own thread spends on a task
 * and on an output. That thread is the one part of a run that more machines cannot help.
 */
public final class Saturation {
  private static final long SAMPLING_MILLIS = 20_000;

  /** The processor time of the coordinator's thread, and of its whole JVM, over a run. */
  private record Cost(Totals totals, long threadNanos, long memberNanos) {
    void print(String unit, long count) {
      Bench.print(
          "%s, at %,.1f outputs a task: %,d ns of the coordinator's thread (%,.0f a second), %,d ns of its JVM",
          unit,
          (double) totals.received / totals.tasks,
          threadNanos / count,
          1e9 * count / threadNanos,
          memberNanos / count);
    }
  }

  private Saturation() {}

  public static void main(String[] args) throws Exception {
    try (Nodes nodes = new Nodes()) {
      HazelcastInstance member = member(nodes, NodeSettings.of(0));
      try {
        Cluster cluster = Cluster.of(member);
        nodes.join(Members.address(member.getCluster().getLocalMember()), 4, 64);
        keepBusy(cluster);
        Cost small = cost(cluster.submit(ties().with("model.parameters.delay", "20ms")));
        small.print("a task", small.totals.tasks);
        Cost full = cost(cluster.submit(ties()));
        full.print("an output", full.totals.received);
      } finally {
        member.getLifecycleService().terminate();
      }
    }
  }

  /** Starts the cluster's first data member in this JVM, where its threads can be watched. */
  static HazelcastInstance member(Nodes nodes, NodeSettings settings) {
    Configs.Network network = Configs.Network.loopback(nodes.cluster(), 0, List.of());
    return Hazelcast.newHazelcastInstance(Configs.member(network, false, settings));
  }

  private static void keepBusy(Cluster cluster) throws Exception {
    Study study =
        Selecting.auto("normal", 0.25)
            .with(
                "model.parameters",
                Map.of("configuration", "beta", "k", 20_000, "gap", 10, "correlation", 0))
            .with("model.parameters.delay", "20ms");
    Bench.Trial percent =
        seed -> 100 * cluster.submit(study.with("seed", seed)).result().utilization();
    double first = percent.run(0);
    Bench.median(3, percent);
    Bench.print(
        "auto, k = 20,000, 20 ms, 4 x 64 threads: utilization %.1f%%, %.0f%% in the first run",
        Bench.median(5, percent), first);
  }

  private static Study ties() {
    return Throughput.biPass("normal", Long.MAX_VALUE / 2)
        .with("model.parameters", Map.of("configuration", "slippage", "k", 200, "gap", 0));
  }

  private static Cost cost(ClusterRun run) throws InterruptedException {
    long before = processNanos();
    Thread.sleep(SAMPLING_MILLIS);
    long thread = coordinatorNanos();
    long member = processNanos() - before;
    run.cancel();
    return new Cost(run.finalState().totals(), thread, member);
  }

  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  private static long coordinatorNanos() {
    Thread coordinator =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().startsWith("winnow-coordinator"))
            .findFirst()
            .orElseThrow();
    return ManagementFactory.getThreadMXBean().getThreadCpuTime(coordinator.getId());
  }
}
