package dev.winnow.internal.problem;

import dev.winnow.internal.model.Systems;
import dev.winnow.model.Design;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.Outputs;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import java.util.List;

/**
 * Two goals that pull a point (u, v) toward different random targets: test problem A of Cooper and
 * Hunter's PyMOSO. Each X is chi-squared with one degree of freedom, so E X = 1 and E X² = 3.
 */
record TradeOff(int steps) implements Systems, MultiOutputModel {
  private static final Option<Long> STEPS =
      Option.integer("steps", "the steps in which u and v each go from 0 to 5")
          .where(steps -> steps >= 1, "at least 1")
          .byDefault(50L);

  static final ProblemType TYPE =
      BuiltinProblem.type(
          "tradeoff",
          "a point between two random targets; two goals, so the answer is a Pareto set",
          List.of(STEPS),
          TradeOff::create);

  private static final double SIDE = 5;
  private static final Output FIRST = Output.named("first").minimize();
  private static final Output SECOND = Output.named("second").minimize();

  private static BuiltinProblem create(Options options) {
    double points = options.get(STEPS).doubleValue() + 1;
    int k = Systems.checkCount(points * points, options.key(STEPS));
    TradeOff grid = new TradeOff((int) points - 1);
    return new BuiltinProblem(
        grid,
        grid,
        List.of(FIRST, SECOND),
        List.of(
            BuiltinProblem.table(
                k, i -> meanSquare(grid.at(i, 0), 2) + meanSquare(grid.at(i, 1), 1)),
            BuiltinProblem.table(
                k, i -> meanSquare(grid.at(i, 0), 0) + meanSquare(grid.at(i, 1), 2))));
  }

  @Override
  public int count() {
    return (steps + 1) * (steps + 1);
  }

  @Override
  public List<String> variables() {
    return List.of("u", "v");
  }

  @Override
  public Object value(int system, int variable) {
    return at(system, variable);
  }

  private double at(int system, int variable) {
    int step = variable == 0 ? system / (steps + 1) : system % (steps + 1);
    return SIDE * step / steps;
  }

  @Override
  public void simulate(Design design, RandomStream random, Outputs outputs) {
    double u = at(design.index(), 0);
    double v = at(design.index(), 1);
    outputs.put(FIRST.name(), square(u, 2, random) + square(v, 1, random));
    outputs.put(SECOND.name(), u * u + square(v, 2, random));
  }

  /** Draws (x − scale X)². */
  private static double square(double x, double scale, RandomStream random) {
    double z = random.nextGaussian();
    double distance = x - scale * z * z;
    return distance * distance;
  }

  private static double meanSquare(double x, double scale) {
    return x * x - 2 * scale * x + 3 * scale * scale;
  }
}
