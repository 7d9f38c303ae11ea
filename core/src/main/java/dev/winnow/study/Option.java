package dev.winnow.study;

import dev.winnow.internal.text.Durations;
import dev.winnow.internal.text.Trees;
import dev.winnow.internal.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One key that a procedure or a problem accepts: its name, type, range and default. Immutable.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String description;
  private final Function<Object, T> parser;
  private final @Nullable T fallback;
  private final Map<String, Object> shape;

  private Option(
      String name, String description, Function<Object, T> parser, Map<String, Object> shape) {
    this(name, description, parser, shape, null);
  }

  private Option(
      String name,
      String description,
      Function<Object, T> parser,
      Map<String, Object> shape,
      @Nullable T fallback) {
    this.name = name;
    this.description = description;
    this.parser = parser;
    this.shape = shape;
    this.fallback = fallback;
  }

  /** An option whose value is a finite number. */
  public static Option<Double> number(String name, String description) {
    return new Option<>(name, description, Option::toNumber, type("number"));
  }

  /** An option whose value is a whole number; 1.2e6 is one. */
  public static Option<Long> integer(String name, String description) {
    return new Option<>(name, description, Option::toInteger, type("integer"));
  }

  /** An option that is true or false, and false by default. */
  public static Option<Boolean> flag(String name, String description) {
    return new Option<>(
        name, description, v -> cast(v, Boolean.class, "true or false"), type("boolean"), false);
  }

  /** An option whose value is text. */
  public static Option<String> text(String name, String description) {
    return new Option<>(name, description, v -> cast(v, String.class, "text"), type("string"));
  }

  /** An option whose value is one of some words, in any letter case. */
  public static Option<String> choice(String name, String description, List<String> words) {
    return new Option<>(
        name, description, value -> toWord(value, words), Map.of("enum", List.copyOf(words)));
  }

  /** An option whose value is a length of time, such as 5ms, 20s or 1h30m. */
  public static Option<Duration> duration(String name, String description) {
    return new Option<>(
        name, description, value -> Durations.parse(value.toString()), type("string"));
  }

  /** An option whose value is a difference that matters: a number, or a percentage like "2%". */
  public static Option<Delta> delta(String name, String description) {
    return new Option<>(name, description, Delta::parse, type(List.of("number", "string")));
  }

  /** An option whose value is a list of finite numbers. */
  public static Option<List<Double>> numbers(String name, String description) {
    return new Option<>(
        name, description, value -> toList(value, Option::toNumber), listOf("number"));
  }

  /** An option whose value is a list, each element taken as text. */
  public static Option<List<String>> texts(String name, String description) {
    return new Option<>(
        name,
        description,
        value -> toList(value, Object::toString),
        listOf(List.of("string", "number", "boolean")));
  }

  /** An option that has keys of its own. A bare word stands for {@code {name: word}}. */
  public static Option<Map<String, Object>> section(String name, String description) {
    return new Option<>(name, description, Option::toSection, type("object"));
  }

  /** An option whose value is a list, each element with keys of its own. */
  public static Option<List<Map<String, Object>>> sections(String name, String description) {
    return new Option<>(
        name, description, value -> toList(value, Option::toSection), listOf("object"));
  }

  /** Returns a copy with a default. */
  public Option<T> byDefault(T value) {
    return new Option<>(name, description, parser, shape, value);
  }

  /** Returns a copy that refuses some values; {@code wanted} completes "it must be ...". */
  public Option<T> where(Predicate<T> allowed, String wanted) {
    Function<Object, T> checked =
        raw -> {
          T value = parser.apply(raw);
          if (!allowed.test(value)) {
            throw new IllegalArgumentException(wanted);
          }
          return value;
        };
    return new Option<>(name, description, checked, shape, fallback);
  }

  /** Returns the key. */
  public String name() {
    return name;
  }

  /** Returns what the option means, in a few words. */
  public String description() {
    return description;
  }

  /** Returns the default, if there is one. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** Returns the JSON Schema of the option's type. It leaves out what {@link #where} refuses. */
  public Map<String, Object> schema() {
    return shape;
  }

  /** Throws an IllegalArgumentException whose message completes "it must be ...". */
  T parse(Object raw) {
    return parser.apply(raw);
  }

  private static Map<String, Object> type(Object names) {
    return Map.of("type", names);
  }

  private static Map<String, Object> listOf(Object elementTypes) {
    return Map.of("type", "array", "items", type(elementTypes));
  }

  private static <V> V cast(Object value, Class<V> type, String wanted) {
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(wanted);
    }
    return type.cast(value);
  }

  private static double toNumber(Object value) {
    double number = cast(value, Number.class, "a number, such as 0.05").doubleValue();
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException("a finite number");
    }
    return number;
  }

  private static long toInteger(Object value) {
    if (value instanceof Long exact) {
      return exact;
    }
    if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) <= 0x1p53) {
      return real.longValue();
    }
    throw new IllegalArgumentException("a whole number, without separators, that fits 64 bits");
  }

  private static String toWord(Object value, List<String> words) {
    return words.stream()
        .filter(value.toString()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(Words.either(words)));
  }

  private static <V> List<V> toList(Object value, Function<Object, V> element) {
    List<V> list = new ArrayList<>();
    for (Object item : cast(value, List.class, "a list in square brackets")) {
      try {
        list.add(element.apply(item));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "a list in which element " + (list.size() + 1) + " is " + e.getMessage(), e);
      }
    }
    return List.copyOf(list);
  }

  private static Map<String, Object> toSection(Object value) {
    if (value instanceof String word) {
      return Map.of("name", word);
    }
    return Trees.asMap(cast(value, Map.class, "a set of keys, such as {key: value}"));
  }
}
