package dev.winnow.internal.text;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Nested maps and lists of Long, Double, Boolean and String: the form of studies and results. */
public final class Trees {
  private Trees() {}

  /** Returns a copy with the value at a dotted key replaced, or removed if it is null. */
  public static Map<String, Object> with(
      Map<String, Object> tree, String key, @Nullable Object value) {
    Map<String, Object> copy = new LinkedHashMap<>(tree);
    int dot = key.indexOf('.');
    if (dot >= 0) {
      String head = key.substring(0, dot);
      copy.put(head, with(section(tree.get(head)), key.substring(dot + 1), value));
    } else if (value == null) {
      copy.remove(key);
    } else {
      copy.put(key, value);
    }
    return copy;
  }

  /** Returns the dotted key of a name within a section. */
  public static String join(String path, String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  /** Returns a node that is known to be a map. */
  @SuppressWarnings("unchecked") // Every map in a tree has String keys.
  public static Map<String, Object> asMap(Object node) {
    return (Map<String, Object>) node;
  }

  /** Returns a field that a stored document must have. */
  public static <T> T field(Map<String, Object> tree, String name, Class<T> type) {
    Object value = tree.get(name);
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException("the field \"" + name + "\" is missing or malformed");
    }
    return type.cast(value);
  }

  private static Map<String, Object> section(@Nullable Object node) {
    if (node instanceof Map) {
      return asMap(node);
    }
    return node instanceof String word ? Map.of("name", word) : Map.of();
  }
}
