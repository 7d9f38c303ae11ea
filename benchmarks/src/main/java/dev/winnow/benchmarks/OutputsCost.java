package dev.winnow.benchmarks;

import dev.winnow.ThreadRunner;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.util.Map;

/**
 * What further outputs add to the time of a replication under auto, on two threads. The model does
 * next to nothing, and the same work whatever it returns, so all the difference is Winnow's.
 */
public final class OutputsCost {
  private static final int K = 100_000;
  private static final int TRIALS = 3;

  private OutputsCost() {}

  public static void main(String[] args) throws Exception {
    Study one =
        systems(K).withModel(single()).with("objective", "minimize").with("procedure.delta", 0.5);
    Study recorded =
        one.withModel(three()).with("objective", null).with("outputs.cost.goal", "minimize");
    Study limited =
        recorded
            .with("outputs.wait", Map.of("atMost", 9, "tolerance", 0.5))
            .with("outputs.load", Map.of("atLeast", -1, "tolerance", 0.5));
    nanosEach(recorded);
    double plain = nanosEach(one);
    Bench.print("one output at k = %,d: %.0f ns a replication", K, plain);
    Bench.print("a goal and two recorded: %.2f times that", nanosEach(recorded) / plain);
    Bench.print("a goal and two limits: %.2f times that", nanosEach(limited) / plain);
    double large = nanosEach(twoGoals(K));
    Bench.print("two goals and one recorded: %.2f times that", large / plain);
    Bench.print(
        "two goals, over the same at a tenth of the systems: %.2f; k log k allows %.2f",
        large / nanosEach(twoGoals(K / 10)), Math.log(K) / Math.log(K / 10.0));
  }

  private static Study systems(int k) {
    return Study.empty().with("systems.grid.i", "1.." + k).with("seed", 1);
  }

  private static Study twoGoals(int k) {
    Map<String, Object> goal = Map.of("goal", "minimize", "delta", 0.5);
    return systems(k).withModel(three()).with("outputs.cost", goal).with("outputs.wait", goal);
  }

  private static Model single() {
    return (design, common) -> {
      RandomStream random = common.substream(design.index());
      return draw(design, 0, random) + 0 * draw(design, 1, random) * random.nextGaussian();
    };
  }

  private static MultiOutputModel three() {
    return (design, common, outputs) -> {
      RandomStream random = common.substream(design.index());
      outputs.put("cost", draw(design, 0, random));
      outputs.put("wait", draw(design, 1, random));
      outputs.put("load", random.nextGaussian());
    };
  }

  /** The means of two outputs lie in a band behind a straight Pareto front, thinly at the front. */
  private static double draw(Design design, int output, RandomStream random) {
    double along = design.index() * 0.6180339887498949 % 1;
    double behind = Math.sqrt(design.index() * 0.7548776662466927 % 1);
    return random.nextGaussian(10 * (output == 0 ? along : 1 - along) + 30 * behind, 1);
  }

  private static double nanosEach(Study study) throws Exception {
    return Bench.median(
        TRIALS,
        trial -> {
          Result result = ThreadRunner.withThreads(2).submit(study).result();
          if (result.status() != Result.Status.COMPLETED) {
            throw new IllegalStateException(result.toJson());
          }
          return 1e9 * result.seconds() / (double) result.replications();
        });
  }
}
