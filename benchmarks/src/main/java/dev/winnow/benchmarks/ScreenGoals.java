package dev.winnow.benchmarks;

import dev.winnow.library.Screening;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/**
 * How a screening with two goals and a limit grows with the number of systems. Every system is on
 * the Pareto front, which is the worst case for comparing all pairs.
 */
public final class ScreenGoals {
  private ScreenGoals() {}

  public static void main(String[] args) {
    screen(20_000); // Warms the JVM up.
    for (int systems : new int[] {4_000, 40_000, 400_000}) {
      Result result = screen(systems);
      Bench.print(
          "%,d systems: %,d survivors in %.2f s, %.1f microseconds for each",
          systems, result.survivorCount(), result.seconds(), 1e6 * result.seconds() / systems);
    }
  }

  private static Result screen(int count) {
    Random random = new Random(1);
    Map<String, Map<String, double[]>> systems = new LinkedHashMap<>();
    for (int system = 0; system < count; system++) {
      systems.put(
          "design " + system,
          Map.of(
              "cost", sample(random, system),
              "wait", sample(random, count - system),
              "late", sample(random, 0)));
    }
    return Screening.ofOutputs(systems)
        .output(Output.named("cost").minimize())
        .output(Output.named("wait").minimize())
        .output(Output.named("late").atMost(100))
        .run();
  }

  private static double[] sample(Random random, double mean) {
    return random.doubles(10).map(noise -> mean + noise).toArray();
  }
}
