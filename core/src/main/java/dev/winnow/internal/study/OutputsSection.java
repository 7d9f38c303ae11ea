package dev.winnow.internal.study;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.text.Trees;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Objective;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.StudyException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A study's {@code outputs} and {@code objective}, checked and put together with what a built-in
 * problem declares.
 *
 * @param outputs goals first, then those with limits, then the rest; never empty
 * @param notes the defaults that were chosen
 * @param statesTolerance whether the study itself gives some limit a tolerance
 */
public record OutputsSection(List<Output> outputs, List<String> notes, boolean statesTolerance) {
  private static final int MOST_GOALS = 4;

  /** The keys that say what an output is, as opposed to what is asked of it. */
  private static final Set<String> DESCRIPTIVE = Set.of("kind", "range", "unit");

  /**
   * Checks the top level of a study.
   *
   * @param known the outputs that a built-in problem declares
   * @param usual the objective that a built-in problem has
   */
  public static OutputsSection of(Options top, List<Output> known, Optional<Objective> usual) {
    List<Output> given = read(top.find(StudyKeys.OUTPUTS).orElse(Map.of()));
    List<Output> outputs = merge(given, known);
    if (outputs.isEmpty()) {
      outputs.add(Output.named(Problem.BARE_OUTPUT));
    }
    applyObjective(outputs, top, known, usual);
    outputs.sort(Comparator.comparingInt(o -> o.isGoal() ? 0 : o.isLimited() ? 1 : 2));
    checkCounts(outputs);
    outputs.forEach(OutputsSection::check);
    List<String> notes = new ArrayList<>();
    outputs.replaceAll(output -> withTolerance(output, notes));
    return new OutputsSection(
        List.copyOf(outputs),
        List.copyOf(notes),
        given.stream().anyMatch(output -> output.tolerance().isPresent()));
  }

  private static List<Output> read(Map<String, Object> section) {
    List<Output> outputs = new ArrayList<>();
    section.forEach(
        (name, keys) -> {
          if (!(keys instanceof Map)) {
            throw new StudyException(
                "outputs." + name,
                "each output takes a set of keys. Write outputs: {cost: {goal: minimize}, late: {atMost: 0.1}}, with the model's own names.");
          }
          outputs.add(Output.of(name, Trees.asMap(keys)));
        });
    return outputs;
  }

  /** A study that names a goal or a limit asks its own question; the problem's is then dropped. */
  private static List<Output> merge(List<Output> given, List<Output> known) {
    boolean ownQuestion = given.stream().anyMatch(o -> o.isGoal() || o.isLimited());
    Map<String, Map<String, Object>> merged = new LinkedHashMap<>();
    if (ownQuestion) {
      given.forEach(output -> merged.put(output.name(), new LinkedHashMap<>()));
    }
    for (Output output : known) {
      Map<String, Object> keys = new LinkedHashMap<>(output.toMap());
      keys.keySet().removeIf(key -> ownQuestion && !DESCRIPTIVE.contains(key));
      merged.put(output.name(), keys);
    }
    List<String> names = known.stream().map(Output::name).toList();
    for (Output output : given) {
      if (!known.isEmpty() && !names.contains(output.name())) {
        throw error(
            output,
            "the problem has no output %s. It returns %s."
                .formatted(Words.quote(output.name()), String.join(", ", names)));
      }
      merged.computeIfAbsent(output.name(), name -> new LinkedHashMap<>()).putAll(output.toMap());
    }
    List<Output> outputs = new ArrayList<>();
    merged.forEach((name, keys) -> outputs.add(Output.of(name, keys)));
    return outputs;
  }

  private static void applyObjective(
      List<Output> outputs, Options top, List<Output> known, Optional<Objective> usual) {
    Optional<Objective> given =
        top.find(StudyKeys.OBJECTIVE).map(word -> Objective.valueOf(word.toUpperCase(Locale.ROOT)));
    Output goal = outputs.stream().filter(Output::isGoal).findFirst().orElse(null);
    if (goal != null) {
      if (given.isPresent() && !given.equals(goal.goal())) {
        throw new StudyException(
            "objective",
            "objective contradicts the goal of the output %s. Remove objective."
                .formatted(Words.quote(goal.name())));
      }
      return;
    }
    boolean limited = outputs.stream().anyMatch(Output::isLimited);
    if (limited && given.isEmpty()) {
      return;
    }
    String obvious =
        outputs.size() == 1 && !limited
            ? outputs.get(0).name()
            : known.isEmpty() ? Problem.BARE_OUTPUT : known.get(0).name();
    int at = outputs.stream().map(Output::name).toList().indexOf(obvious);
    if (at < 0) {
      throw new StudyException(
          given.isPresent() ? "objective" : "outputs",
          "the study does not say which output is to be best. Give that one a goal in place of objective, as in outputs: {cost: {goal: minimize}}.");
    }
    Objective objective =
        given.or(() -> usual).orElseThrow(() -> noGoal(top.has(StudyKeys.OUTPUTS)));
    outputs.set(at, outputs.get(at).goal(objective));
  }

  private static StudyException noGoal(boolean hasOutputs) {
    return hasOutputs
        ? new StudyException(
            "outputs",
            "no output has a goal or a limit. Give one goal: minimize or maximize, or atMost or atLeast.")
        : new StudyException("objective", "a study needs objective: minimize or maximize.");
  }

  private static void checkCounts(List<Output> outputs) {
    if (outputs.size() > Problem.MOST_OUTPUTS) {
      throw new StudyException(
          "outputs",
          "outputs names %d, and the limit is %d. Remove some."
              .formatted(outputs.size(), Problem.MOST_OUTPUTS));
    }
    if (outputs.size() > MOST_GOALS && outputs.get(MOST_GOALS).isGoal()) {
      throw error(
          outputs.get(MOST_GOALS),
          "at most four outputs can have a goal. Give the others a limit, or only record them.");
    }
  }

  private static void check(Output output) {
    String key = "outputs." + output.name();
    double upper = output.atMost().orElse(Double.POSITIVE_INFINITY);
    double lower = output.atLeast().orElse(Double.NEGATIVE_INFINITY);
    if (output.delta().isPresent() && !output.isGoal()) {
      throw error(output, key + ".delta needs a goal. For a limit, use tolerance.");
    }
    if (output.tolerance().isPresent() && !output.isLimited()) {
      throw error(output, key + ".tolerance needs atMost or atLeast. For a goal, use delta.");
    }
    if (output.tolerance().orElse(1) == 0 && output.kind() != Output.Kind.DETERMINISTIC) {
      throw error(
          output,
          key + ".tolerance must be above 0, or a system right at the limit is never settled.");
    }
    if (lower > upper) {
      throw error(
          output, key + ".atLeast is above its atMost, so nothing can meet both. Swap them.");
    }
    boolean finite = Double.isFinite(output.low());
    if (finite && (outside(output, upper) || outside(output, lower))) {
      throw error(
          output,
          "the limit of %s lies outside its values, %s to %s. Use the model's own units: 0.1 for 10%%."
              .formatted(key, Words.number(output.low()), Words.number(output.high())));
    }
  }

  private static boolean outside(Output output, double limit) {
    return Double.isFinite(limit) && (limit < output.low() || limit > output.high());
  }

  private static Output withTolerance(Output output, List<String> notes) {
    if (!output.isLimited() || output.tolerance().isPresent()) {
      return output;
    }
    if (output.kind() == Output.Kind.DETERMINISTIC) {
      return output.tolerance(0);
    }
    double least =
        Math.min(
            output.atMost().stream().map(at -> usualTolerance(output, at)).min().orElse(1e300),
            output.atLeast().stream().map(at -> usualTolerance(output, at)).min().orElse(1e300));
    String tolerance = Words.number(least);
    notes.add(
        "The limit on %s has no tolerance, so a pick may miss it by %s. Set outputs.%s.tolerance to change that."
            .formatted(output.name(), tolerance, output.name()));
    return output.tolerance(Double.parseDouble(tolerance));
  }

  /**
   * A twentieth of the limit's distance from zero, or from the nearer end of the range. A limit
   * between 0 and 1 is taken to be a share, so that 0.95 is held as closely as 0.05.
   */
  private static double usualTolerance(Output output, double limit) {
    if (Double.isFinite(output.low())) {
      double room = Math.min(limit - output.low(), output.high() - limit);
      return room > 0 ? room / 20 : (output.high() - output.low()) / 100;
    }
    double room = limit > 0 && limit < 1 ? Math.min(limit, 1 - limit) : Math.abs(limit);
    return room > 0 ? room / 20 : 0.01;
  }

  private static StudyException error(Output output, String message) {
    return new StudyException("outputs." + output.name(), message);
  }
}
