package dev.winnow.internal.model;

import dev.winnow.internal.text.Words;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of a study's {@code model} and {@code systems}, and which of them go together. */
public final class ModelKeys {
  public static final Option<String> BUILTIN =
      Option.text("builtin", "the name of a built-in problem");
  public static final Option<String> CLASS =
      Option.text("class", "the full name of a Java class that implements Model");
  public static final Option<List<String>> JAR =
      Option.texts(
          "jar", "the jars that a Java model needs: files, folders, or patterns like lib/*.jar");
  public static final Option<String> SOURCE = Option.text("source", "a Java source file");
  public static final Option<String> SUPPLIED =
      Option.choice(
          "supplied",
          "written for a Java program that gives the model as a lambda or an object",
          List.of("shared", "per-thread"));
  public static final Option<List<String>> COMMAND =
      program("command", "a program that keeps answering requests", "[python3, model.py]");
  public static final Option<List<String>> EXEC =
      program(
          "exec", "a program that runs once for each replication", "[./line, --seed, \"{seed}\"]");
  public static final Option<List<String>> TEMPLATES =
      Option.texts("templates", "files that exec gets with their {placeholders} filled in");
  public static final Option<Map<String, Object>> READ =
      Option.section("read", "where exec leaves its outputs");
  public static final Option<String> RESULT_FILE =
      Option.text("file", "the file that the program writes; by default its stdout is read");
  public static final Option<Map<String, Object>> PATTERNS =
      Option.section(
              "patterns", "for each output, a regular expression with its number in parentheses")
          .byDefault(Map.of());
  public static final Option<Duration> TIMEOUT =
      Option.duration("timeout", "the longest that one replication of a program may take")
          .where(time -> !time.isZero(), "longer than zero");
  public static final Option<List<String>> FILES =
      Option.texts("files", "other files or folders that the model reads");
  public static final Option<Map<String, Object>> PARAMETERS =
      Option.section("parameters", "values for the model").byDefault(Map.of());

  public static final Option<Map<String, Object>> GRID =
      Option.section("grid", "the values of each variable, such as {servers: 1..10}");
  public static final Option<String> FILE = Option.text("file", "a table with one design per row");
  public static final Option<String> SHEET = Option.text("sheet", "the sheet of a workbook");
  public static final Option<List<String>> COLUMNS =
      Option.texts("columns", "the names of the file's columns, if it has no header")
          .where(
              names -> !names.isEmpty() && names.stream().noneMatch(String::isBlank),
              "a name for each column, such as [s, S]");
  public static final Option<List<Map<String, Object>>> LIST =
      Option.sections("list", "the designs one by one, such as [{servers: 2}, {servers: 5}]")
          .where(
              list -> !list.isEmpty() && !list.get(0).isEmpty(),
              "a list of designs, such as [{servers: 2}, {servers: 5}]");
  public static final Option<List<String>> WHERE =
      Option.texts("where", "conditions that every system meets");

  public static final List<Option<?>> MODEL_OPTIONS =
      List.of(
          BUILTIN,
          CLASS,
          JAR,
          SOURCE,
          SUPPLIED,
          COMMAND,
          EXEC,
          TEMPLATES,
          READ,
          TIMEOUT,
          FILES,
          PARAMETERS);
  public static final List<Option<?>> READ_OPTIONS = List.of(RESULT_FILE, PATTERNS);
  public static final List<Option<?>> SYSTEMS_OPTIONS =
      List.of(GRID, FILE, SHEET, COLUMNS, LIST, WHERE);

  /** The lists for which one piece of text may stand. */
  public static final List<Option<?>> ONE_OR_MANY =
      List.of(JAR, COMMAND, EXEC, TEMPLATES, FILES, WHERE, COLUMNS);

  private ModelKeys() {}

  /** Checks a {@code model} section, which then describes exactly one kind of model. */
  public static Options model(Map<String, Object> section) {
    section.forEach(ModelKeys::refuseCommandLine);
    Options model = Options.of("model", "model", asLists(section), MODEL_OPTIONS);
    if (Stream.of(BUILTIN, CLASS, JAR, SOURCE, SUPPLIED, COMMAND, EXEC).noneMatch(model::has)) {
      throw new StudyException(
          "model",
          "model does not say what to simulate. Give it builtin, source, class, command or exec.");
    }
    refuseWith(model, BUILTIN, List.of(CLASS, JAR, SOURCE, COMMAND, FILES));
    refuseWith(model, SUPPLIED, List.of(BUILTIN, CLASS, JAR, SOURCE, COMMAND));
    refuseWith(model, COMMAND, List.of(CLASS, JAR, SOURCE));
    refuseWith(model, EXEC, List.of(BUILTIN, CLASS, JAR, SOURCE, SUPPLIED, COMMAND));
    for (Option<?> part : List.of(TEMPLATES, READ)) {
      if (model.has(part) && !model.has(EXEC)) {
        throw model.error(
            part,
            model.key(part)
                + " works only with model.exec, a program that runs once. Use that, or remove it.");
      }
    }
    if (model.has(JAR) && !model.has(CLASS) && !model.has(SOURCE)) {
      throw model.error(JAR, "model.jar needs model.class, the model's full name. Add it.");
    }
    if (model.has(TIMEOUT) && !model.has(COMMAND) && !model.has(EXEC)) {
      throw model.error(
          TIMEOUT,
          "model.timeout works only with model.command or exec, because a Java thread cannot be stopped"
              + " safely. Remove it; limits.time bounds the whole run.");
    }
    return model;
  }

  /** Checks the {@code read} section of a model. */
  public static Options read(Options model) {
    return Options.of("model.read", "model.read", model.find(READ).orElse(Map.of()), READ_OPTIONS);
  }

  /** Checks a {@code systems} section, which then has a grid, a file or a list. */
  public static Options systems(Map<String, Object> section) {
    Options systems = Options.of("systems", "systems", asLists(section), SYSTEMS_OPTIONS);
    refuseWith(systems, GRID, List.of(FILE, SHEET, COLUMNS, LIST));
    refuseWith(systems, LIST, List.of(FILE, SHEET, COLUMNS));
    if (Stream.of(GRID, FILE, LIST).noneMatch(systems::has)) {
      throw new StudyException(
          "systems",
          "systems needs a grid, such as {servers: 1..10}, or a file or a list of designs.");
    }
    return systems;
  }

  private static Option<List<String>> program(String name, String description, String example) {
    return Option.texts(name, description + ", and its arguments")
        .where(
            words -> !words.isEmpty() && !words.get(0).isBlank(),
            "a program and its arguments, such as " + example);
  }

  private static void refuseCommandLine(String key, Object value) {
    boolean exec = key.equalsIgnoreCase(EXEC.name());
    if (exec && value instanceof List<?> words && words.stream().anyMatch(Map.class::isInstance)) {
      throw new StudyException(
          "model." + key,
          "model.exec has braces that YAML takes for a set of keys. Put each placeholder in quotes, as in \"{seed}\".");
    }
    if ((exec || key.equalsIgnoreCase(COMMAND.name()))
        && value instanceof String line
        && line.strip().contains(" ")) {
      throw new StudyException(
          "model." + key,
          "model."
              + key
              + " is not read by a shell, so it must be a list of words. Write "
              + Words.quote(List.of(line.strip().split("\\s+", -1)))
              + ".");
    }
  }

  private static Map<String, Object> asLists(Map<String, Object> section) {
    Map<String, Object> copy = new LinkedHashMap<>(section);
    copy.replaceAll(
        (key, value) ->
            value instanceof String
                    && ONE_OR_MANY.stream().anyMatch(o -> o.name().equalsIgnoreCase(key))
                ? List.of(value)
                : value);
    return copy;
  }

  private static void refuseWith(Options section, Option<?> one, List<Option<?>> others) {
    for (Option<?> other : others) {
      if (section.has(one) && section.has(other)) {
        throw section.error(
            other, section.key(other) + " does not go with " + section.key(one) + ". Remove one.");
      }
    }
  }
}
