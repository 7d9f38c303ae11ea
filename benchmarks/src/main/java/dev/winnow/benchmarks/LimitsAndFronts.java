package dev.winnow.benchmarks;

import dev.winnow.StudyBuilder;
import dev.winnow.ThreadRunner;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What auto spends on a limit, beside Andradóttir and Kim's feasibility check followed by KN; and
 * how its time for a Pareto set grows with k. Systems are independent, with normal outputs.
 */
public final class LimitsAndFronts {
  private static final double DELTA = 0.25;
  private static final double ALPHA = 0.05;
  private static final int N0 = 20;
  private static final int RUNS = 30;

  /** The goal's means, and those of an output that may be at most 0 with a tolerance of DELTA. */
  private record Means(String name, int k, IntToDoubleFunction goal, IntToDoubleFunction limited) {}

  private LimitsAndFronts() {}

  public static void main(String[] args) throws Exception {
    Bench.print("| Means | k | auto | Check, then KN |%n|---|---|---|---|");
    for (int k : new int[] {5, 25, 101, 1001}) {
      int best = k / 2;
      compare(new Means("spread", k, i -> (i - best) * DELTA, i -> (i - best) * DELTA));
      compare(
          new Means("hardest", k, i -> Math.signum(i - best) * DELTA, i -> i > best ? DELTA : 0));
    }
    front(10_000);
    for (int k : new int[] {10_000, 100_000, 300_000}) {
      Result result = front(k);
      Bench.print(
          "two goals, k = %,d: %,d replications, %d on the front, %.2f s, %.0f ns each",
          k,
          result.replications(),
          result.survivorCount(),
          result.seconds(),
          1e9 * result.seconds() / (double) result.replications());
    }
  }

  private static void compare(Means means) throws InterruptedException {
    double auto = 0;
    double twoPhases = 0;
    MultiOutputModel model =
        (design, random, outputs) -> {
          outputs.put("goal", random.nextGaussian(means.goal.applyAsDouble(design.index()), 1));
          outputs.put("use", random.nextGaussian(means.limited.applyAsDouble(design.index()), 1));
        };
    for (int seed = 1; seed <= RUNS; seed++) {
      StudyBuilder study =
          independent(seed)
              .model(model)
              .grid("i", 0, means.k - 1L)
              .output(Output.named("goal").maximize().delta(DELTA))
              .output(Output.named("use").atMost(0).tolerance(DELTA));
      auto += (double) run(study.build()).replications() / RUNS;
      twoPhases += (double) checkThenKn(means, seed) / RUNS;
    }
    Bench.print("| %s | %,d | %,.0f | %,.0f |", means.name, means.k, auto, twoPhases);
  }

  /** Each phase has half of alpha, and KN starts afresh on the systems that pass. */
  private static long checkThenKn(Means means, int seed) throws InterruptedException {
    double beta = 1 - Math.pow(1 - ALPHA / 2, 1.0 / means.k);
    double h2 = (N0 - 1) * (Math.pow(2 * beta, -2.0 / (N0 - 1)) - 1);
    double epsilon = DELTA / 2;
    long used = 0;
    List<Double> passed = new ArrayList<>();
    for (int i = 0; i < means.k; i++) {
      RandomStream random = RandomStream.of(seed, i, 0);
      double sum = 0;
      double squares = 0;
      double variance = 0;
      int n = 0;
      while (n < N0 || Math.abs(sum) < h2 * variance / (2 * epsilon) - epsilon * n / 2) {
        double excess = random.nextGaussian(means.limited.applyAsDouble(i) - epsilon, 1);
        sum += excess;
        squares += excess * excess;
        variance = ++n == N0 ? (squares - sum * sum / n) / (n - 1) : variance;
      }
      used += n;
      if (sum < 0) {
        passed.add(means.goal.applyAsDouble(i));
      }
    }
    if (passed.size() < 2) {
      return used;
    }
    StudyBuilder kn =
        independent(seed).builtin("normal").parameter("means", passed).procedure("kn");
    return used + run(kn.delta(DELTA).alpha(ALPHA / 2).option("n0", N0).build()).replications();
  }

  /** The means fill a quarter of a disc of radius 100. */
  private static Result front(int k) throws InterruptedException {
    MultiOutputModel model =
        (design, random, outputs) -> {
          double radius = 100 * Math.sqrt((design.index() + 0.5) / k);
          double angle = Math.PI / 2 * (design.index() * 0.6180339887498949 % 1);
          outputs.put("x", random.nextGaussian(radius * Math.cos(angle), 1));
          outputs.put("y", random.nextGaussian(radius * Math.sin(angle), 1));
        };
    return run(
        independent(1)
            .model(model)
            .grid("i", 0, k - 1L)
            .output(Output.named("x").maximize().delta(2))
            .output(Output.named("y").maximize().delta(2))
            .build());
  }

  private static StudyBuilder independent(int seed) {
    return StudyBuilder.create().seed(seed).option("crn", false);
  }

  private static Result run(Study study) throws InterruptedException {
    return ThreadRunner.withThreads(1).submit(study).result();
  }
}
