package dev.winnow.internal.study;

import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Study;
import java.util.List;
import java.util.Map;

/** The top-level keys of a study. */
public final class StudyKeys {
  static final long NEWEST_FORMAT = 1;

  static final Option<Long> FORMAT =
      Option.integer("format", "the version of the study format")
          .where(format -> format == NEWEST_FORMAT, "1; a later format needs a newer Winnow");
  public static final Option<Map<String, Object>> MODEL =
      Option.section("model", "what to simulate, such as {builtin: inventory}");
  public static final Option<Map<String, Object>> SYSTEMS =
      Option.section("systems", "the designs to compare, as a grid or a file");
  static final Option<String> OBJECTIVE =
      Option.choice("objective", "minimize or maximize", List.of("minimize", "maximize"));
  public static final Option<Map<String, Object>> OUTPUTS =
      Option.section("outputs", "the model's outputs by name, with their goals and limits");
  static final Option<Map<String, Object>> BASELINE =
      Option.section("baseline", "today's design, such as {servers: 3}, to measure the gain over");
  static final Option<Long> RECORD =
      Option.integer("record", "how many replications to write to replications.csv")
          .where(n -> n >= 0 && n <= 10_000_000, "from 0 to 10000000");
  static final Option<Map<String, Object>> PROCEDURE =
      Option.section("procedure", "the procedure and its options").byDefault(Map.of());
  static final Option<Map<String, Object>> LIMITS =
      Option.section("limits", "when to stop").byDefault(Map.of());
  static final Option<Long> SEED = Option.integer("seed", "fixes every random number");
  static final Option<Long> CONFIRM =
      Option.integer("confirm", "fresh replications of the selected system, for an unbiased mean")
          .where(n -> n == 0 || (n >= 2 && n <= 1_000_000_000), "0, or from 2 to 1000000000");
  static final Option<Map<String, Object>> SCHEDULE =
      Option.section("schedule", "an earlier result's schedule, to replay its time budget");
  public static final Option<Map<String, Object>> FLEET =
      Option.section("fleet", "the nodes to rent, and their price");

  private StudyKeys() {}

  public static Options check(Study study) {
    return Options.of(
        "",
        "a study",
        study.toMap(),
        List.of(
            FORMAT, MODEL, SYSTEMS, OBJECTIVE, OUTPUTS, BASELINE, PROCEDURE, LIMITS, SEED, CONFIRM,
            RECORD, SCHEDULE, FLEET));
  }
}
