package dev.winnow.benchmarks;

import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.client.Connection;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Study;
import java.util.List;
import java.util.Map;

/**
 * How long a fault delays a run on three data members and a worker, each a process with two
 * threads. The delay is the time that the remaining nodes need, at their steady rate, to make up
 * for the work that was lost or not done.
 */
public final class Recovery {
  private static final int SETTLING_SECONDS = 8;
  private static final int RECOVERY_SECONDS = 25;
  private static final int RATE_SECONDS = 10;

  /** Sleeps, so that the rate does not depend on the processors that the nodes share. */
  public static final class Sleeper implements Model {
    @Override
    public double simulate(Design design, RandomStream random) throws InterruptedException {
      Thread.sleep(10);
      return random.nextGaussian();
    }
  }

  private Recovery() {}

  public static void main(String[] args) throws Exception {
    for (String signal : args.length > 0 ? List.of(args) : List.of("KILL", "STOP", "TERM")) {
      for (boolean coordinator : new boolean[] {false, true}) {
        try (Nodes nodes = new Nodes()) {
          double delay = delay(nodes, signal, coordinator);
          Bench.print(
              "SIG%s to %s: %.1f s", signal, coordinator ? "the coordinator" : "a worker", delay);
        }
      }
    }
  }

  private static double delay(Nodes nodes, String signal, boolean coordinator) throws Exception {
    String first = nodes.start(2);
    String observer = nodes.start(2, "--join=" + first);
    nodes.start(2, "--join=" + first);
    String worker = nodes.start(2, "--join=" + first, "--lite");
    Study study =
        Study.empty()
            .with("model.class", Sleeper.class)
            .with("systems.grid.i", "1..100")
            .with("objective", "maximize")
            .with("procedure", Map.of("name", "bipass", "alpha", 1e-6))
            .with("limits.time", "10m");
    try (Connection connection = nodes.connect(observer)) {
      ClusterRun run = connection.cluster().submit(study);
      Thread.sleep(SETTLING_SECONDS * 1000L);
      String address = coordinator ? run.status().coordinator().orElseThrow() : worker;
      Process victim = nodes.process(address);
      long atFault = run.progress().replications();
      new ProcessBuilder("sh", "-c", "kill -" + signal + " " + victim.pid()).start().waitFor();
      Thread.sleep(RECOVERY_SECONDS * 1000L);
      long recovered = run.progress().replications();
      Thread.sleep(RATE_SECONDS * 1000L);
      double rate = (double) (run.progress().replications() - recovered) / RATE_SECONDS;
      return RECOVERY_SECONDS - (recovered - atFault) / rate;
    }
  }
}
