package dev.winnow.benchmarks;

import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.internal.engine.ThreadRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.study.Candidate;
import dev.winnow.study.Run;
import dev.winnow.study.Study;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * Repeats a run for 20 minutes (or the minutes given) while workers join, drain and are killed.
 * Every answer must equal that of one thread; the data member's heap, threads and map entries are
 * printed each minute.
 */
public final class Soak {
  private static final int RUNS_PER_WORKER = 10;
  private static final Study STUDY =
      Throughput.biPass("inventory", 40_000).with("model.parameters", Map.of("max", 40));

  private Soak() {}

  public static void main(String[] args) throws Exception {
    int minutes = args.length == 0 ? 20 : Integer.parseInt(args[0]);
    List<Candidate> expected =
        ThreadRun.start("alone", ResolvedStudy.of(STUDY), new RunState(1600), 1, run -> {})
            .result()
            .survivors();
    try (Nodes nodes = new Nodes()) {
      HazelcastInstance member =
          Saturation.member(nodes, NodeSettings.of(16).withRetention(Duration.ofSeconds(30)));
      try {
        soak(member, nodes, minutes, expected);
      } finally {
        member.getLifecycleService().terminate();
      }
    }
  }

  private static void soak(
      HazelcastInstance member, Nodes nodes, int minutes, List<Candidate> expected)
      throws Exception {
    String join = "--join=" + Members.address(member.getCluster().getLocalMember());
    Instant start = Instant.now();
    int runs = 0;
    for (int minute = 1, workers = 0; minute <= minutes; workers++) {
      Process worker = nodes.process(nodes.start(16, "--lite", join));
      for (int i = 1; i <= RUNS_PER_WORKER; i++, runs++) {
        Run run = Cluster.of(member).submit(STUDY.with("model.parameters.delay", "1ms"));
        if (i == RUNS_PER_WORKER) {
          Thread.sleep(500);
          if (workers % 2 == 0) {
            worker.destroy();
          } else {
            worker.destroyForcibly();
          }
        }
        if (!run.result().survivors().equals(expected)) {
          throw new IllegalStateException("run " + runs + " gave another answer: " + run.result());
        }
      }
      if (Duration.between(start, Instant.now()).toMinutes() >= minute) {
        report(member, minute++, runs, workers + 1);
      }
    }
  }

  private static void report(HazelcastInstance member, int minute, int runs, int workers) {
    ManagementFactory.getMemoryMXBean().gc();
    Bench.print(
        "minute %d: %d runs, %d workers gone, heap %.1f MiB, %d threads, %d map entries",
        minute,
        runs,
        workers,
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1048576.0,
        ManagementFactory.getThreadMXBean().getThreadCount(),
        member.getMap("winnow.runs").size() + member.getMap("winnow.pages").size());
  }
}
