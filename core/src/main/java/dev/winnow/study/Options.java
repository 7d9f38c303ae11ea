package dev.winnow.study;

import dev.winnow.internal.text.Trees;
import dev.winnow.internal.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One section of a study, checked against the options that its owner declares. Immutable. */
public final class Options {
  private final String path;
  private final String owner;
  private final List<Option<?>> declared;
  private final Map<String, Object> given = new HashMap<>();

  private Options(String path, String owner, List<Option<?>> declared) {
    this.path = path;
    this.owner = owner;
    this.declared = List.copyOf(declared);
  }

  /**
   * Checks a section. Keys match in any letter case.
   *
   * @param path the section's dotted key, such as {@code procedure}
   * @param owner what takes the options, for messages, such as {@code procedure kn}
   * @throws StudyException for an unknown key, a wrong type or a value out of range
   */
  public static Options of(
      String path, String owner, Map<String, ?> values, List<Option<?>> declared) {
    Options options = new Options(path, owner, declared);
    StudyValues.copyMap(values, path).forEach(options::accept);
    return options;
  }

  /** Returns the option's value or default, and throws a {@link StudyException} if it has none. */
  public <T> T get(Option<T> option) {
    return find(option).orElseThrow(() -> missing(option));
  }

  /** Returns the option's value or default, if it has either. */
  public <T> Optional<T> find(Option<T> option) {
    Object raw = given.get(option.name());
    return raw == null ? option.defaultValue() : Optional.of(option.parse(raw));
  }

  /** Tells whether the study itself gives the option. */
  public boolean has(Option<?> option) {
    return given.containsKey(option.name());
  }

  /** Returns the dotted key of an option in this section. */
  public String key(Option<?> option) {
    return Trees.join(path, option.name());
  }

  /** Returns an error that points at an option. The message should give cause and remedy. */
  public StudyException error(Option<?> option, String message) {
    return new StudyException(key(option), message);
  }

  /** Returns the values and defaults, as a study would hold them. */
  public Map<String, Object> toMap() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Option<?> option : declared) {
      find(option).ifPresent(value -> values.put(option.name(), value));
    }
    return StudyValues.copyMap(values, path);
  }

  private void accept(String key, Object raw) {
    Option<?> option =
        declared.stream()
            .filter(candidate -> candidate.name().equalsIgnoreCase(key))
            .findFirst()
            .orElseThrow(() -> unknown(key));
    String place = Trees.join(path, key);
    if (given.put(option.name(), raw) != null) {
      throw new StudyException(place, key(option) + " is given twice. Remove one.");
    }
    try {
      option.parse(raw);
    } catch (IllegalArgumentException e) {
      boolean quoted =
          raw instanceof String text && text.matches("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?");
      String remedy = quoted ? ". Write a number, true or false without quotes." : ".";
      throw new StudyException(
          place,
          key(option) + " is " + Words.quote(raw) + ", but it must be " + e.getMessage() + remedy);
    }
  }

  private StudyException unknown(String key) {
    List<String> names = declared.stream().map(Option::name).toList();
    return new StudyException(
        Trees.join(path, key),
        "unknown option " + Words.quote(key) + " for " + owner + ". " + Words.suggest(key, names));
  }

  private StudyException missing(Option<?> option) {
    return error(option, owner + " needs " + key(option) + ": " + option.description() + ".");
  }
}
