package dev.winnow.internal.model;

import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The systems of a study and their variables, with no object per system. Thread-safe. */
public interface Systems {
  /** The most systems that a study may have. */
  int MOST = 20_000_000;

  int count();

  List<String> variables();

  /**
   * Returns a Long, Double, Boolean or String, or null for a setting that does not apply. The
   * variable is a position in {@link #variables}.
   */
  @Nullable Object value(int system, int variable);

  /** Returns what was assumed in reading them, in sentences for the user. */
  default List<String> notes() {
    return List.of();
  }

  /** Returns a system's variables by name, without those that do not apply. */
  default Map<String, Object> values(int system) {
    List<String> names = variables();
    Map<String, Object> values = new LinkedHashMap<>();
    for (int variable = 0; variable < names.size(); variable++) {
      Object value = value(system, variable);
      if (value != null) {
        values.put(names.get(variable), value);
      }
    }
    return values;
  }

  /** Returns a label such as {@code s=18,S=53}. */
  default String name(int system) {
    StringJoiner name = new StringJoiner(",");
    values(system)
        .forEach((key, v) -> name.add(key + "=" + (v instanceof Double d ? Words.number(d) : v)));
    return name.toString();
  }

  /** Returns a count of systems as an int, or refuses it, blaming a key of the study. */
  static int checkCount(double count, String key) {
    if (count > MOST) {
      throw new StudyException(
          key,
          "%s gives %s systems, and the limit is %s. Use a coarser grid or narrower ranges."
              .formatted(
                  key, count < 1e18 ? Words.count((long) count) : "over 1e18", Words.count(MOST)));
    }
    return (int) count;
  }
}
