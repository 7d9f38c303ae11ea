package dev.winnow.cli.internal.schema;

import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.problem.ProblemType;
import dev.winnow.internal.problem.Problems;
import dev.winnow.internal.procedure.Procedures;
import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.StudyKeys;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Makes the schema from the options that check a study, so that it cannot fall behind them. It is
 * of draft 7, which editors know best.
 */
public final class StudySchema {
  private static final Option<String> DIRECTORY =
      Option.text("directory", "where relative paths start; by default the study's folder");
  private static final Map<String, Object> PROCEDURE = Map.of("$ref", "#/definitions/procedure");

  /** The options of each section whose keys are fixed, by its dotted key. */
  private final Map<String, List<Option<?>>> sections = new HashMap<>();

  private StudySchema() {
    sections.put(
        "model",
        ModelKeys.MODEL_OPTIONS.stream().filter(o -> !o.equals(ModelKeys.SUPPLIED)).toList());
    sections.put("model.read", ModelKeys.READ_OPTIONS);
    sections.put("systems", ModelKeys.SYSTEMS_OPTIONS);
    sections.put("limits", Limits.OPTIONS);
    sections.putAll(FleetSettings.sections());
  }

  public static String toJson() {
    return Json.pretty(sorted(new StudySchema().study()));
  }

  private Map<String, Object> study() {
    List<Option<?>> top = new ArrayList<>(StudyKeys.OPTIONS);
    top.add(DIRECTORY);
    Map<String, Object> study = object("", top);
    study.put("$schema", "http://json-schema.org/draft-07/schema#");
    study.put("title", "Winnow study");
    study.put("required", List.of(StudyKeys.MODEL.name()));
    study.put("definitions", Map.of("procedure", procedure()));
    return study;
  }

  private Map<String, Object> object(String path, List<Option<?>> options) {
    Map<String, Object> properties = new LinkedHashMap<>();
    options.forEach(option -> properties.put(option.name(), property(path, option)));
    return new LinkedHashMap<>(
        Map.of("type", "object", "properties", properties, "additionalProperties", false));
  }

  private Map<String, Object> property(String path, Option<?> option) {
    String key = Trees.join(path, option.name());
    Map<String, Object> schema = new LinkedHashMap<>(option.schema());
    Object fallback = Options.of("", key, Map.of(), List.of(option)).toMap().get(option.name());
    if (sections.containsKey(key)) {
      schema.putAll(object(key, sections.get(key)));
    }
    if (key.equals("procedure") || (fallback instanceof Map<?, ?> map && map.containsKey("name"))) {
      schema = new LinkedHashMap<>(Map.of("allOf", List.of(PROCEDURE)));
    } else if (key.equals("outputs")) {
      schema.put("additionalProperties", object(key, Output.options()));
    } else if (key.equals("baseline")) {
      schema.put("type", List.of("object", "string")); // A design may be given by its name.
    } else if (key.equals("model")) {
      schema.put("allOf", Problems.all().stream().map(this::parameters).toList());
    } else if (option.equals(ModelKeys.BUILTIN)) {
      schema.put("enum", Problems.all().stream().map(ProblemType::name).toList());
    } else if (ModelKeys.ONE_OR_MANY.contains(option)) {
      schema.put("type", List.of("array", "string"));
    }
    schema.put("description", option.description());
    if (fallback != null) {
      schema.put("default", fallback);
    }
    return schema;
  }

  private Map<String, Object> parameters(ProblemType problem) {
    Map<String, Object> parameters = object("model.parameters", problem.parameters());
    return Map.of(
        "if", having("builtin", problem.name(), true),
        "then", Map.of("properties", Map.of("parameters", parameters)));
  }

  /** A name alone, or a name and its options; without a name, those of the default. */
  private Map<String, Object> procedure() {
    List<ProcedureType> types = Procedures.all();
    String usual = Procedures.choose("procedure", Map.of()).type().name();
    List<Map<String, Object>> names =
        types.stream()
            .map(
                type -> Map.<String, Object>of("const", type.name(), "description", type.summary()))
            .toList();
    Option<String> name = Option.text("name", "the procedure");
    List<Object> cases = new ArrayList<>();
    for (ProcedureType type : types) {
      List<Option<?>> options = new ArrayList<>(type.options());
      options.add(name);
      cases.add(
          Map.of(
              "if", having("name", type.name(), !type.name().equals(usual)),
              "then", object("procedure", options)));
    }
    return Map.of(
        "if", Map.of("type", "string"),
        "then", Map.of("anyOf", names),
        "else",
            Map.of(
                "type",
                "object",
                "properties",
                Map.of("name", Map.of("anyOf", names)),
                "allOf",
                cases));
  }

  private static Map<String, Object> having(String key, String value, boolean required) {
    return Map.of(
        "properties",
        Map.of(key, Map.of("const", value)),
        "required",
        required ? List.of(key) : List.of());
  }

  /** Gives the same text every time, whatever order the maps have. */
  private static Object sorted(Object node) {
    if (node instanceof Map) {
      Map<String, Object> map = new TreeMap<>(Trees.asMap(node));
      map.replaceAll((key, value) -> sorted(value));
      return map;
    }
    return node instanceof List<?> list ? list.stream().map(StudySchema::sorted).toList() : node;
  }
}
