package dev.winnow.library.internal.report;

import dev.winnow.internal.text.Formats;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A JSON object of a folder. A missing or malformed field gives an IllegalArgumentException. */
record JsonDocument(Map<String, Object> fields) {
  /** The same for the plan, the fleet's history and the command. */
  private static final long NEWEST_FORMAT = 1;

  static JsonDocument read(Path file) {
    Map<String, Object> fields = Json.readObject(FolderFiles.text(file));
    Formats.readable(fields, NEWEST_FORMAT, "it");
    return new JsonDocument(fields);
  }

  boolean has(String name) {
    return fields.containsKey(name);
  }

  double number(String name) {
    return Trees.field(fields, name, Number.class).doubleValue();
  }

  String text(String name) {
    return Trees.field(fields, name, String.class);
  }

  JsonDocument part(String name) {
    return new JsonDocument(Trees.asMap(Trees.field(fields, name, Map.class)));
  }

  List<String> texts(String name) {
    return list(name, String.class);
  }

  List<JsonDocument> parts(String name) {
    return list(name, Map.class).stream().map(map -> new JsonDocument(Trees.asMap(map))).toList();
  }

  /** Returns a list that must have this length, and at least one number. */
  double[] numbers(String name, int length) {
    double[] numbers = list(name, Number.class).stream().mapToDouble(Number::doubleValue).toArray();
    if (numbers.length != length || length == 0) {
      throw new IllegalArgumentException("the list \"" + name + "\" has the wrong length");
    }
    return numbers;
  }

  int length(String name) {
    return Trees.field(fields, name, List.class).size();
  }

  private <T> List<T> list(String name, Class<T> type) {
    List<?> items = Trees.field(fields, name, List.class);
    if (!items.stream().allMatch(type::isInstance)) {
      throw new IllegalArgumentException("the list \"" + name + "\" is malformed");
    }
    return items.stream().map(type::cast).toList();
  }
}
