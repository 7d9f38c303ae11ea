package dev.winnow.library.internal.screen;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.study.OutputsSection;
import dev.winnow.internal.study.StudyKeys;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Objective;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a screening asks.
 *
 * @param objective the direction of an output that is named without a goal, if the user gave one
 * @param declared the outputs that were given goals, limits or kinds
 * @param procedure sttb or dsttb, if the user chose one
 */
public record Question(
    @Nullable Objective objective,
    List<Output> declared,
    @Nullable String procedure,
    double alpha,
    double delta,
    boolean paired,
    boolean setWise) {

  /** Refuses what does not go together. */
  public void check() {
    try {
      Options.of(
          "",
          "screen",
          Map.of("alpha", alpha, "delta", delta),
          List.of(Common.ALPHA, Common.TOLERANCE));
    } catch (StudyException e) {
      throw WinnowException.badInput("--" + e.getMessage());
    }
    if (procedure != null && !List.of("sttb", "dsttb").contains(procedure)) {
      throw WinnowException.badInput(
          "--procedure is " + Words.quote(procedure) + ". Use sttb or dsttb.");
    } else if (needsBounds()) {
      if (procedure != null) {
        throw WinnowException.badInput(
            "--procedure "
                + procedure
                + " takes one goal, with no limit, kind or range. Leave it out.");
      }
    } else if (paired && isDecoupled()) {
      throw WinnowException.badInput(
          "--paired would void the guarantee of dsttb, which needs independent systems. Use sttb.");
    } else if (setWise && !isDecoupled()) {
      throw WinnowException.badInput("--set-wise needs --procedure dsttb. Add it.");
    }
  }

  /** Tells whether it is beyond the two rules for one normal output. */
  boolean needsBounds() {
    return declared.stream().filter(Output::isGoal).count() > 1
        || declared.stream()
            .anyMatch(
                o -> o.isLimited() || ((o.isGoal() || declared.size() == 1) && Bounds.areExact(o)));
  }

  boolean isDecoupled() {
    return "dsttb".equals(procedure);
  }

  /** Tells whether the rule takes the outputs one by one. */
  public boolean needsPairs() {
    return paired && !needsBounds();
  }

  /**
   * Returns the outputs, goals first and then limits, checked as a study's are.
   *
   * @param named further outputs, of which a single one is the goal if no other is
   */
  public List<Output> outputs(List<String> named) {
    Map<String, Output> all = new LinkedHashMap<>();
    named.forEach(name -> all.put(name, Output.named(name)));
    for (Output output : declared) {
      if (declared.stream().filter(other -> other.name().equals(output.name())).count() > 1) {
        throw WinnowException.badInput(
            "--output "
                + output.name()
                + " is given twice. Put its keys together, with commas between them.");
      }
      all.put(output.name(), output);
    }
    giveGoal(all, named);
    Map<String, Object> section = new LinkedHashMap<>();
    all.forEach((name, output) -> section.put(name, output.toMap()));
    try {
      Options top =
          Options.of("", "screen", Map.of("outputs", section), List.of(StudyKeys.OUTPUTS));
      // A study gives every limit a tolerance, so that it can end. A screening needs none.
      return OutputsSection.of(top, List.of(), Optional.empty()).outputs().stream()
          .map(output -> all.getOrDefault(output.name(), output))
          .toList();
    } catch (StudyException e) {
      throw WinnowException.badInput("--output: " + e.getMessage());
    }
  }

  private void giveGoal(Map<String, Output> all, List<String> named) {
    List<Output> goals = declared.stream().filter(Output::isGoal).toList();
    if (!goals.isEmpty()) {
      if (objective != null
          && goals.stream().anyMatch(o -> !o.goal().equals(Optional.of(objective)))) {
        throw WinnowException.badInput(
            "--minimize contradicts the goal of an --output. Leave it out.");
      }
      return;
    }
    boolean limited = declared.stream().anyMatch(Output::isLimited);
    List<String> candidates =
        named.isEmpty() && (objective != null || !limited)
            ? all.values().stream().filter(o -> !o.isLimited()).map(Output::name).toList()
            : named;
    if (candidates.size() == 1) {
      all.computeIfPresent(
          candidates.get(0),
          (name, o) -> o.goal(objective == null ? Objective.MAXIMIZE : objective));
    } else if (!limited || objective != null) {
      throw WinnowException.badInput(
          "say which of the outputs is to be best, as in --output NAME:goal=minimize. Several goals give the Pareto set.");
    }
  }
}
