package dev.winnow.internal.goal;

import dev.winnow.study.Output;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a study asks for. A system's means are given by the output's number, with each goal in the
 * sign that makes larger better, and NaN where there is none.
 */
public final class Goal {
  private final List<Output> outputs;
  private final int goals;
  private final Limit[] limits;

  /** The bounds on one output's mean, in the user's sign, and the unit in which a miss counts. */
  private record Limit(
      int number, Output output, double low, double high, double tolerance, double unit) {
    static Limit of(int number, Output output) {
      double low = output.atLeast().orElse(Double.NEGATIVE_INFINITY);
      double high = output.atMost().orElse(Double.POSITIVE_INFINITY);
      double tolerance = output.tolerance().orElse(0);
      double size = Math.abs(Double.isFinite(high) ? high : low);
      return new Limit(
          number,
          output,
          low,
          high,
          tolerance,
          tolerance > 0 ? tolerance : size > 0 ? size / 20 : 1);
    }

    /** Returns by how much the limit is missed; negative if it is met with room to spare. */
    double excess(IntToDoubleFunction means) {
      double mean = output.orient(means.applyAsDouble(number));
      return Math.max(mean - high, low - mean);
    }
  }

  /** Takes a study's outputs, goals first. */
  public Goal(List<Output> outputs) {
    this.outputs = List.copyOf(outputs);
    goals = (int) outputs.stream().filter(Output::isGoal).count();
    limits =
        IntStream.range(0, outputs.size())
            .filter(number -> outputs.get(number).isLimited())
            .mapToObj(number -> Limit.of(number, outputs.get(number)))
            .toArray(Limit[]::new);
  }

  public List<Output> outputs() {
    return outputs;
  }

  /** Returns the number of outputs that have a goal. */
  public int goals() {
    return goals;
  }

  public boolean hasLimits() {
    return limits.length > 0;
  }

  /** Tells whether one system is selected, as none is of a Pareto set or the feasible set. */
  public boolean selectsOne() {
    return goals == 1;
  }

  /** Tells whether means miss no limit by more than its tolerance. */
  public boolean tolerates(IntToDoubleFunction means) {
    for (Limit limit : limits) {
      if (!(limit.excess(means) <= limit.tolerance)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether means meet every limit. */
  public boolean isMetBy(IntToDoubleFunction means) {
    return worstMiss(means) <= 0;
  }

  /** Returns the largest miss of a limit, in tolerances; negative if all are met with room. */
  double worstMiss(IntToDoubleFunction means) {
    double worst = Double.NEGATIVE_INFINITY;
    for (Limit limit : limits) {
      worst = Math.max(worst, limit.excess(means) / limit.unit);
    }
    return worst;
  }
}
