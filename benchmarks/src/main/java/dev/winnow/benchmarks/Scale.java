package dev.winnow.benchmarks;

import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.util.Map;

/** Whole processes on very many systems, in a bounded heap. */
public final class Scale {
  private Scale() {}

  /** With the argument "auto", it runs that on the ten million instead. */
  public static void main(String[] args) throws Exception {
    if (args.length > 0) {
      Study study = normal(10_000_000).with("model.parameters.correlation", 0).with("limits", null);
      report(
          "auto on 10,000,000 normal systems, 4 GiB",
          "-Xmx4g",
          study.with("procedure", Map.of("delta", 0.5)));
      return;
    }
    report(
        "216,600 flow lines until 100 replications each",
        "",
        Throughput.biPass("flowline", 10_000_000)
            .with("model.parameters.exactBuffers", false)
            .with("procedure.nMax", 100));
    Launch million = report("1,000,000 normal systems, 1 GiB", "-Xmx1g", normal(1_000_000));
    Launch ten = report("10,000,000 normal systems, 4 GiB", "-Xmx4g", normal(10_000_000));
    Bench.print(
        "ten times the systems: %.1f times the run's time, %.1f times the process's, %.1f times the memory",
        ten.result().seconds() / million.result().seconds(),
        ten.seconds() / million.seconds(),
        (double) ten.peakMebibytes() / million.peakMebibytes());
  }

  private static Study normal(int k) {
    return Throughput.biPass("normal", 20L * k)
        .with(
            "model.parameters",
            Map.of("configuration", "linear", "k", k, "gap", 10.0 / k, "sigma", 1));
  }

  static Launch report(String name, String heap, Study study) throws Exception {
    Launch launch = Launch.run(heap, study);
    Result result = launch.result();
    Bench.print(
        "%s: %,d replications, %,d survivors, run %.1f s, process %.1f s, peak %,d MiB resident",
        name,
        result.replications(),
        result.survivorCount(),
        result.seconds(),
        launch.seconds(),
        launch.peakMebibytes());
    return launch;
  }
}
