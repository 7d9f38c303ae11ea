package dev.winnow.library.internal.study;

import dev.winnow.internal.text.Trees;
import dev.winnow.study.Study;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One change to a study from the command line.
 *
 * @param flag the flag as the user wrote it, for messages
 * @param value the new value; null removes the key
 */
record Assignment(String flag, String key, @Nullable Object value) {
  /** The names in these sections are the user's, and s and S may be two variables. */
  private static final List<String> CASE_SENSITIVE = List.of("systems.grid", "model.parameters");

  /** Reads the argument of {@code --set}. Its value is YAML. */
  static Assignment parse(String argument) {
    String flag = "--set " + argument;
    int equals = argument.indexOf('=');
    String key = equals < 0 ? "" : argument.substring(0, equals).strip();
    if (("." + key + ".").contains("..")) {
      throw WinnowException.badInput(
          flag + ": expected dotted.key=value, such as --set procedure.alpha=0.01.");
    }
    Object value = YamlTree.parse(argument.substring(equals + 1), key, line -> flag).value();
    return new Assignment(flag, key, value);
  }

  Study applyTo(Study study) {
    return study.with(spelledAsIn(study), value);
  }

  /** Tells whether this sets the key, or a section that holds it. */
  boolean covers(String other) {
    return isWithin(other, key);
  }

  /** Tells whether this sets something within the section. */
  boolean isWithin(String section) {
    return isWithin(key, section);
  }

  private static boolean isWithin(String inner, String outer) {
    return (inner + ".").regionMatches(true, 0, outer + ".", 0, outer.length() + 1);
  }

  /** Keys match in any letter case, so a change must replace the study's spelling of its key. */
  private String spelledAsIn(Study study) {
    String path = "";
    Object section = study.toMap();
    for (String name : key.split("\\.", -1)) {
      Map<String, Object> keys = section instanceof Map ? Trees.asMap(section) : Map.of();
      boolean exact =
          keys.containsKey(name) || CASE_SENSITIVE.contains(path.toLowerCase(Locale.ROOT));
      String spelled =
          exact
              ? name
              : keys.keySet().stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
      path = Trees.join(path, spelled);
      section = keys.get(spelled);
    }
    return path;
  }
}
