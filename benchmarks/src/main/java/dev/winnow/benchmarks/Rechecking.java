package dev.winnow.benchmarks;

import dev.winnow.internal.engine.AuditedWorkers;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.TaskRunner;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.virtual.VirtualNodes;
import dev.winnow.study.Study;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The replications that checking sound nodes costs, counted in virtual time. */
public final class Rechecking {
  private static final int THREADS = 4;

  private Rechecking() {}

  public static void main(String[] args) {
    for (int systems : new int[] {10, 200}) {
      ResolvedStudy study =
          ResolvedStudy.of(
              Study.empty()
                  .with("model.builtin", "normal")
                  .with("model.parameters.k", systems)
                  .with("procedure.name", "kn")
                  .with("procedure.delta", 0.2)
                  .with("seed", 1));
      for (Duration each :
          List.of(Duration.ofMillis(1), Duration.ofSeconds(2), Duration.ofMinutes(2))) {
        for (int nodes : new int[] {1, 3, 20}) {
          measure(study, nodes, each);
        }
      }
    }
  }

  private static void measure(ResolvedStudy study, int nodes, Duration each) {
    long[] extra = new long[nodes];
    RunState state = new RunState(study.problem().systems().count());
    try (TaskRunner runner = new TaskRunner(study.problem(), study.streams())) {
      List<VirtualNodes.Life> lives =
          IntStream.range(0, nodes)
              .mapToObj(
                  node -> {
                    Function<Task, Reply> model =
                        task -> {
                          extra[node] += task.id() >= AuditedWorkers.FIRST_OWN_ID ? task.size() : 0;
                          long nanos = task.size() * each.toNanos();
                          return new Reply(task.id(), runner.run(task).outputs(), nanos, null);
                        };
                    return new VirtualNodes.Life(
                        "node " + node, THREADS, 0, 0, Long.MAX_VALUE, model);
                  })
              .toList();
      try (AuditedWorkers workers =
          new AuditedWorkers(new VirtualNodes(lives), study, state, false)) {
        workers.finish(new Coordinator(study, state, workers).run(running -> {}), () -> {});
      }
    }
    long all = Arrays.stream(extra).sum();
    Bench.print(
        "%,7d ms each, %2d nodes: %,7d used, %,5d checks (%.2f%%), at most %,d on a node",
        each.toMillis(),
        nodes,
        state.used(),
        all,
        100.0 * all / state.used(),
        Arrays.stream(extra).max().orElseThrow());
  }
}
