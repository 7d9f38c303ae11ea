package dev.winnow.internal.evaluate;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.goal.Truth;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Output;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what a study's answers are scored against. */
final class ExactMeans {
  private ExactMeans() {}

  /**
   * Returns the truth, if the procedure compares means and those of every goal and limit are known.
   *
   * @param given replaces the delta of the first goal, and serves any other goal that has none
   */
  static Optional<Truth> of(ResolvedStudy study, @Nullable Double given) {
    List<Output> judged =
        study.outputs().stream().filter(output -> output.isGoal() || output.isLimited()).toList();
    double[][] means =
        judged.stream()
            .flatMap(
                output ->
                    study.problem().exactMeans(output.name()).stream()
                        .map(exact -> Arrays.stream(exact).map(output::orient).toArray()))
            .toArray(double[][]::new);
    if (means.length < judged.size() || !areCompared(study)) {
      return Optional.empty();
    }
    return Optional.of(
        new Truth(
            new Goal(judged),
            means,
            (goal, best) ->
                given != null && (goal == 0 || delta(study, goal, best) == 0)
                    ? given
                    : delta(study, goal, best),
            study.newProcedure()));
  }

  /** False if the procedure compares quantiles or probabilities. */
  static boolean areCompared(ResolvedStudy study) {
    return study.newProcedure().statistic().equals("mean");
  }

  /** Returns a goal's own delta, or else the procedure's, or else 0. */
  static double delta(ResolvedStudy study, int goal, double bestMean) {
    Output output = study.outputs().get(goal);
    Object usual =
        Trees.asMap(study.study().toMap().getOrDefault("procedure", Map.of())).get("delta");
    if (output.delta().isEmpty() && usual instanceof String percentage) {
      output = Output.of(output.name(), Map.of("delta", percentage));
    }
    return output
        .delta()
        .map(delta -> delta.at(bestMean))
        .orElse(usual instanceof Number amount ? amount.doubleValue() : 0.0);
  }
}
