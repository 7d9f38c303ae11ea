package dev.winnow.internal.study;

import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.text.Formats;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The top-level keys of a study. */
public final class StudyKeys {
  private static final long NEWEST_FORMAT = 2;

  static final Option<Long> FORMAT = Option.integer("format", "the version of the study format");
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

  public static final List<Option<?>> OPTIONS =
      List.of(
          FORMAT, MODEL, SYSTEMS, OBJECTIVE, OUTPUTS, BASELINE, PROCEDURE, LIMITS, SEED, CONFIRM,
          RECORD, SCHEDULE, FLEET);

  private StudyKeys() {}

  public static Options check(Study study) {
    requireReadable(study);
    return Options.of("", "a study", study.toMap(), OPTIONS);
  }

  /** The formats differ only in how a designs file is read, so a study without one stays at 1. */
  static long format(Options top) {
    boolean hasFile =
        top.find(SYSTEMS).stream()
            .flatMap(systems -> systems.keySet().stream())
            .anyMatch(ModelKeys.FILE.name()::equalsIgnoreCase);
    return top.find(FORMAT).orElse(hasFile ? NEWEST_FORMAT : 1);
  }

  /** Comes first, since a later format's keys would otherwise be reported as misspelt. */
  private static void requireReadable(Study study) {
    Map<String, Object> version = new HashMap<>(study.toMap());
    version.keySet().removeIf(key -> !key.equalsIgnoreCase(FORMAT.name()));
    Optional<Long> format = Options.of("", "a study", version, List.of(FORMAT)).find(FORMAT);
    try {
      Formats.readable(format.orElse(NEWEST_FORMAT), NEWEST_FORMAT, "the study");
    } catch (IllegalArgumentException e) {
      throw new StudyException(FORMAT.name(), e.getMessage() + ".");
    }
  }
}
