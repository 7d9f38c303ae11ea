package dev.winnow.study;

import dev.winnow.internal.text.Durations;
import dev.winnow.internal.text.Trees;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns what a caller gives into the {@link Trees tree} that a study holds. */
final class StudyValues {
  private StudyValues() {}

  /** Returns an unmodifiable deep copy, without the keys whose value is null. */
  static Map<String, Object> copyMap(Map<?, ?> map, String path) {
    Map<String, Object> copy = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String key = String.valueOf(entry.getKey());
      if (entry.getValue() != null) {
        copy.put(key, copy(entry.getValue(), Trees.join(path, key)));
      }
    }
    return Collections.unmodifiableMap(copy);
  }

  private static Object copy(@Nullable Object value, String path) {
    if (value instanceof Map<?, ?> map) {
      return copyMap(map, path);
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(item -> copy(item, path)).toList();
    } else if (value instanceof Long || value instanceof Integer || value instanceof Short) {
      return ((Number) value).longValue();
    } else if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof Boolean) {
      return value;
    } else if (value instanceof CharSequence || value instanceof Path) {
      return value.toString();
    } else if (value instanceof Delta delta) {
      return delta.toValue();
    } else if (value instanceof Duration duration) {
      return Durations.format(duration);
    } else if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT);
    } else if (value instanceof Class<?> type) {
      return type.getName();
    } else if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> copy(Array.get(value, i), path))
          .toList();
    }
    String what = value == null ? "an empty element" : "a " + value.getClass().getName();
    throw new StudyException(path, path + " holds " + what + ". Use numbers, text, lists or maps.");
  }
}
