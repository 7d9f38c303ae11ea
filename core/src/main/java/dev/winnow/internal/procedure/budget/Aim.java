package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.auto.Guaranteed;
import dev.winnow.procedure.Setting;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import java.util.List;

/**
 * What a budget is spent to find.
 *
 * @param outputs those with a goal or a limit, in the table's order: goals first
 * @param top how many systems to select, if there is one goal
 * @param paired whether systems share their random numbers
 */
record Aim(List<Output> outputs, int top, boolean paired) {
  static Aim of(Options options, Setting setting, boolean paired) {
    return new Aim(
        setting.outputs().stream().filter(o -> o.isGoal() || o.isLimited()).toList(),
        Guaranteed.top(options, setting),
        paired);
  }

  int goals() {
    return (int) outputs.stream().filter(Output::isGoal).count();
  }

  boolean hasLimits() {
    return outputs.stream().anyMatch(Output::isLimited);
  }

  /** Tells whether the answer is one system, with or without limits. */
  boolean isOnePick() {
    return goals() == 1 && top == 1;
  }

  /** Tells whether the answer is simply the system with the best mean. */
  boolean isPlain() {
    return isOnePick() && !hasLimits();
  }

  boolean varies(int output) {
    return outputs.get(output).kind() != Output.Kind.DETERMINISTIC;
  }

  /** Returns what a finished run has found, in words that "this budget" follows. */
  String answer() {
    return switch (goals()) {
      case 0 -> "The survivors are the systems that look feasible after";
      case 1 ->
          top == 1
              ? "The selected system is the procedure's pick for"
              : "The survivors are the procedure's picks for";
      default -> "The survivors are the Pareto set as it looks after";
    };
  }
}
