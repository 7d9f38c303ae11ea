package dev.winnow.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a study says about one of the model's outputs. Immutable: each method that takes a value
 * returns a copy, or throws a {@link StudyException} if the value is wrong.
 *
 * <pre>{@code
 * Output cost = Output.named("cost").minimize().unit("EUR");
 * Output unmet = Output.named("unmet").atMost(0.10).tolerance(0.01);
 * }</pre>
 */
public final class Output {
  /** What values an output takes. */
  public enum Kind {
    /** Any number, within the range if there is one. */
    NUMBER,
    /** 0 or 1. */
    BINARY,
    /** Fixed by the design, so that one replication tells. */
    DETERMINISTIC
  }

  private static final Option<String> GOAL =
      Option.choice("goal", "minimize or maximize", List.of("minimize", "maximize"));
  private static final Option<Delta> DELTA =
      Option.delta("delta", "the smallest difference in this goal that matters");
  private static final Option<Double> AT_MOST =
      Option.number("atMost", "an upper limit on the mean");
  private static final Option<Double> AT_LEAST =
      Option.number("atLeast", "a lower limit on the mean");
  private static final Option<Double> TOLERANCE =
      Option.number("tolerance", "by how much a pick may miss the limit")
          .where(tolerance -> tolerance >= 0, "0 or more");
  private static final Option<String> KIND =
      Option.choice(
          "kind",
          "binary (0 or 1), or deterministic (fixed by the design)",
          List.of("binary", "deterministic", "number"));
  private static final Option<List<Double>> RANGE =
      Option.numbers("range", "the lowest and highest value that a replication can give")
          .where(
              ends -> ends.size() == 2 && ends.get(0) < ends.get(1),
              "two numbers, the lower first, such as [0, 1]");
  private static final Option<String> UNIT = Option.text("unit", "for the text and the report");
  private static final List<Option<?>> OPTIONS =
      List.of(GOAL, DELTA, AT_MOST, AT_LEAST, TOLERANCE, KIND, RANGE, UNIT);

  private final String name;
  private final Options keys;
  private final @Nullable Objective goal;
  private final Kind kind;
  private final double low;
  private final double high;

  private Output(String name, Options keys) {
    this.name = name;
    this.keys = keys;
    goal = keys.find(GOAL).map(word -> Objective.valueOf(upper(word))).orElse(null);
    kind = keys.find(KIND).map(word -> Kind.valueOf(upper(word))).orElse(Kind.NUMBER);
    List<Double> unbounded = List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    List<Double> ends =
        kind == Kind.BINARY ? List.of(0.0, 1.0) : keys.find(RANGE).orElse(unbounded);
    low = ends.get(0);
    high = ends.get(1);
  }

  /** Returns an output that is only recorded. */
  public static Output named(String name) {
    return of(name, Map.of());
  }

  /** Returns an output from the keys that a study file gives it. */
  public static Output of(String name, Map<String, ?> keys) {
    if (name.isBlank()) {
      throw new StudyException("outputs", "an output has no name. Name it as the model does.");
    }
    return new Output(name, Options.of("outputs." + name, "an output", keys, OPTIONS));
  }

  /** Returns the keys that an output takes in a study file. */
  public static List<Option<?>> options() {
    return OPTIONS;
  }

  /** Makes a smaller mean a goal. */
  public Output minimize() {
    return goal(Objective.MINIMIZE);
  }

  /** Makes a larger mean a goal. */
  public Output maximize() {
    return goal(Objective.MAXIMIZE);
  }

  /** Makes it a goal. Two to four goals ask for the Pareto set. */
  public Output goal(Objective objective) {
    return with(GOAL, objective);
  }

  /** Returns which way is better, if it is a goal. */
  public Optional<Objective> goal() {
    return Optional.ofNullable(goal);
  }

  /** Sets the smallest difference in this goal that matters, in its own units. */
  public Output delta(double amount) {
    return with(DELTA, amount);
  }

  /** Sets the smallest difference in this goal that matters. */
  public Output delta(Delta delta) {
    return with(DELTA, delta);
  }

  /** Returns the smallest difference that matters, if the output has its own. */
  public Optional<Delta> delta() {
    return keys.find(DELTA);
  }

  /** Sets an upper limit on the mean. */
  public Output atMost(double limit) {
    return with(AT_MOST, limit);
  }

  /** Returns the upper limit on the mean, in the user's sign. */
  public OptionalDouble atMost() {
    return number(AT_MOST);
  }

  /** Sets a lower limit on the mean. */
  public Output atLeast(double limit) {
    return with(AT_LEAST, limit);
  }

  /** Returns the lower limit on the mean, in the user's sign. */
  public OptionalDouble atLeast() {
    return number(AT_LEAST);
  }

  /** Sets by how much a pick may miss a limit. */
  public Output tolerance(double tolerance) {
    return with(TOLERANCE, tolerance);
  }

  /** Returns by how much a pick may miss a limit. In a running study every limit has one. */
  public OptionalDouble tolerance() {
    return number(TOLERANCE);
  }

  /** Says what values it takes. Any other fails the run. */
  public Output kind(Kind values) {
    return with(KIND, values);
  }

  /** Returns what values it takes. */
  public Kind kind() {
    return kind;
  }

  /** Says between which values every replication lies. Any other fails the run. */
  public Output range(double lowest, double highest) {
    return with(RANGE, List.of(lowest, highest));
  }

  /** Returns the lowest possible value in the user's sign: 0 if binary, infinite if unknown. */
  public double low() {
    return low;
  }

  /** Returns the highest possible value in the user's sign: 1 if binary, infinite if unknown. */
  public double high() {
    return high;
  }

  /** Sets the unit, for the text and the report. */
  public Output unit(String unit) {
    return with(UNIT, unit);
  }

  /** Returns the unit. */
  public Optional<String> unit() {
    return keys.find(UNIT);
  }

  /** Returns the name under which the model returns it. */
  public String name() {
    return name;
  }

  /** Tells whether it is a goal. */
  public boolean isGoal() {
    return goal != null;
  }

  /** Tells whether its mean has a limit. */
  public boolean isLimited() {
    return keys.has(AT_MOST) || keys.has(AT_LEAST);
  }

  /**
   * Converts between the user's sign and the one that procedures see, in either direction. Only a
   * goal to minimize changes.
   */
  public double orient(double value) {
    return goal == null ? value : goal.orient(value);
  }

  /** Returns its keys, as a study holds them under {@code outputs} and its name. */
  public Map<String, Object> toMap() {
    return keys.toMap();
  }

  private Output with(Option<?> option, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(toMap());
    changed.put(option.name(), value);
    return of(name, changed);
  }

  private OptionalDouble number(Option<Double> option) {
    return keys.find(option).map(OptionalDouble::of).orElseGet(OptionalDouble::empty);
  }

  private static String upper(String word) {
    return word.toUpperCase(Locale.ROOT);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Output output
        && output.name.equals(name)
        && output.toMap().equals(toMap());
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name + toMap();
  }
}
