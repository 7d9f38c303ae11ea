package dev.winnow.benchmarks;

import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;

/** Short runs as whole processes, once built: what starting costs, and how busy it leaves them. */
public final class StartUp {
  private static final int TRIALS = 9;

  private StartUp() {}

  public static void main(String[] args) throws Exception {
    Study tiny = Selecting.auto("normal", 1).with("model.parameters.means", List.of(0, 1, 2));
    Path inventory = Path.of("examples/inventory.yaml");
    measure("three systems", () -> Launch.run("", tiny));
    measure(
        "a source, compiled before", () -> Launch.run("", Path.of("examples/java/clinic.yaml")));
    measure("inventory example", () -> Launch.run("", inventory));
    measure("the same on threads", () -> Launch.run("", inventory, "--engine", "threads"));
    measure("auto on the flow line", () -> Launch.run("", Selecting.auto("flowline", 0.1)));
  }

  private static void measure(String name, Callable<Launch> run) throws Exception {
    run.call();
    List<Launch> launches = new ArrayList<>();
    while (launches.size() < TRIALS) {
      launches.add(run.call());
    }
    Bench.print(
        "%s: %.2f s, %.2f s outside the run itself, %.0f%% utilization, %.1f%% wasted",
        name,
        median(launches, Launch::seconds),
        median(launches, launch -> launch.seconds() - launch.result().seconds()),
        100 * median(launches, launch -> launch.result().utilization()),
        100 * median(launches, launch -> waste(launch.result())));
  }

  private static double waste(Result result) {
    return (double) result.wastedReplications() / (double) result.replications();
  }

  private static double median(List<Launch> launches, ToDoubleFunction<Launch> measure) {
    return launches.stream().mapToDouble(measure).sorted().toArray()[launches.size() / 2];
  }
}
