package dev.winnow.benchmarks;

import dev.winnow.study.Study;
import java.util.Map;

/** auto on the flow line whose rates and buffers sum to exactly L, as whole processes. */
public final class LiteratureFlowLine {
  private LiteratureFlowLine() {}

  public static void main(String[] args) throws Exception {
    measure(20, 10);
    measure(50, 10);
    measure(128, 1);
  }

  private static void measure(int total, int seeds) throws Exception {
    Study study =
        Selecting.auto("flowline", 0.1)
            .with("model.parameters", Map.of("rates", total, "buffers", total, "exactRates", true));
    double replications = 0;
    double seconds = 0;
    double utilization = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Launch launch = Launch.run("", study.with("seed", seed));
      replications += (double) launch.result().replications() / seeds;
      seconds += launch.seconds() / seeds;
      utilization += launch.result().utilization() / seeds;
    }
    Bench.print(
        "L = %d: %,.0f replications, %.1f s, %.0f%% utilization",
        total, replications, seconds, 100 * utilization);
  }
}
