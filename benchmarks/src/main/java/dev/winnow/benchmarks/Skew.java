package dev.winnow.benchmarks;

import dev.winnow.StudyBuilder;
import dev.winnow.ThreadRunner;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Result;
import java.util.function.ToDoubleFunction;

/** The error rates of procedures that assume normal outputs, on costs that are not normal. */
public final class Skew {
  private static final int SYSTEMS = 30;
  private static final int RUNS = 500;
  private static final double GAP = 0.25;

  /** Each has mean 1. */
  private enum Shape {
    NORMAL(random -> random.nextGaussian(1, 1)),
    EXPONENTIAL(RandomStream::nextExponential),
    LOGNORMAL(random -> StrictMath.exp(random.nextGaussian(-0.5, 1)));

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
    private final ToDoubleFunction<RandomStream> cost;

    Shape(ToDoubleFunction<RandomStream> cost) {
      this.cost = cost;
    }
  }

  private Skew() {}

  public static void main(String[] args) throws InterruptedException {
    System.out.println("| Costs | rinott: wrong picks | bipass: tied systems eliminated |");
    for (Shape shape : Shape.values()) {
      double wrong = 0;
      double eliminated = 0;
      for (int seed = 1; seed <= RUNS; seed++) {
        Result pick = run(study(shape, GAP).procedure("rinott").delta(GAP).seed(seed));
        wrong += pick.selected().orElseThrow().index() == 0 ? 0 : 1;
        Result list = run(study(shape, 0).procedure("bipass").option("nMax", 200).seed(seed));
        eliminated += 1 - (double) list.survivorCount() / SYSTEMS;
      }
      System.out.printf("| %s | %.3f | %.3f |%n", shape, wrong / RUNS, eliminated / RUNS);
    }
  }

  /** The first system is cheaper than the others by the gap. */
  private static StudyBuilder study(Shape shape, double gap) {
    return StudyBuilder.create()
        .grid("i", 1, SYSTEMS)
        .minimize()
        .set("record", 0)
        .model(
            (design, random) -> shape.cost.applyAsDouble(random) - (design.index() == 0 ? gap : 0));
  }

  private static Result run(StudyBuilder study) throws InterruptedException {
    return ThreadRunner.withThreads(1).submit(study.build()).result();
  }
}
