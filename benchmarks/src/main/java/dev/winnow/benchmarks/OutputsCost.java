package dev.winnow.benchmarks;

import dev.winnow.ThreadRunner;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What further outputs add to the time of a replication under auto, on two threads. The model does
 * next to nothing, and the same work whatever it returns, so all the difference is Winnow's.
 */
public final class OutputsCost {
  private static final int K = 100_000;
  private static final int WARM_UPS = 2;
  private static final int TRIALS = 5;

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
    double[] nanos = nanosEach(List.of(one, recorded, limited, twoGoals(K), twoGoals(K / 10)));
    Bench.print("one output at k = %,d: %.0f ns a replication", K, nanos[0]);
    Bench.print("a goal and two recorded: %.2f times that", nanos[1] / nanos[0]);
    Bench.print("a goal and two limits: %.2f times that", nanos[2] / nanos[0]);
    Bench.print("two goals and one recorded: %.2f times that", nanos[3] / nanos[0]);
    Bench.print(
        "two goals, over the same at a tenth of the systems: %.2f; k log k allows %.2f",
        nanos[3] / nanos[4], Math.log(K) / Math.log(K / 10.0));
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

  /** Takes the studies in turn, so that warming up and a drifting machine treat them alike. */
  private static double[] nanosEach(List<Study> studies) throws InterruptedException {
    double[][] nanos = new double[studies.size()][TRIALS];
    for (int trial = -WARM_UPS; trial < TRIALS; trial++) {
      for (int i = 0; i < studies.size(); i++) {
        Result result = ThreadRunner.withThreads(2).submit(studies.get(i)).result();
        if (result.status() != Result.Status.COMPLETED) {
          throw new IllegalStateException(result.toJson());
        }
        nanos[i][Math.max(0, trial)] = 1e9 * result.seconds() / (double) result.replications();
      }
    }
    return Arrays.stream(nanos)
        .mapToDouble(trials -> Arrays.stream(trials).sorted().toArray()[TRIALS / 2])
        .toArray();
  }
}
