package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.study.Delta;
import dev.winnow.study.Output;
import java.util.List;

/**
 * What a study asks of {@code auto}.
 *
 * @param outputs those with a goal or a limit, in the table's order: goals first
 * @param deltas one for each goal
 * @param top how many systems to select, if there is one goal
 * @param n0Max how many equal outputs it takes to believe that a system does not vary
 */
record Question(
    int systems,
    double alpha,
    List<Output> outputs,
    List<Delta> deltas,
    int top,
    Ladder ladder,
    long n0Max) {

  int goals() {
    return deltas.size();
  }

  boolean hasLimits() {
    return outputs.stream().anyMatch(Output::isLimited);
  }

  static boolean varies(Output output) {
    return output.kind() != Output.Kind.DETERMINISTIC;
  }

  /** Tells whether bounds on this output need no assumption about its distribution. */
  static boolean isExact(Output output) {
    return !varies(output) || Double.isFinite(output.high() - output.low());
  }

  boolean isExact() {
    return outputs.stream().allMatch(Question::isExact);
  }

  long varyingGoals() {
    return outputs.stream().filter(output -> output.isGoal() && varies(output)).count();
  }

  boolean limitsVary() {
    return outputs.stream().anyMatch(output -> output.isLimited() && varies(output));
  }

  /** Returns the error rate for the bounds on one goal. Deterministic outputs need none. */
  double goalAlpha() {
    return alpha / (limitsVary() ? 2 : 1) / (double) Math.max(1, varyingGoals());
  }

  /** Returns the error rate for the bounds on all limits. */
  double limitAlpha() {
    return alpha / (varyingGoals() > 0 ? 2 : 1);
  }

  /** One replication comes first wherever it may spare a system the rest. */
  long firstStage() {
    boolean decisive =
        (goals() > 0 && varyingGoals() == 0)
            || outputs.stream().anyMatch(output -> output.isLimited() && !varies(output));
    return decisive ? 1 : ladder.size(0);
  }
}
