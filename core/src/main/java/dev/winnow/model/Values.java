package dev.winnow.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Named values from a study: a model's parameters, or a system's variables. Each getter throws an
 * {@link IllegalArgumentException} that says what is wrong if the name is unknown or the value has
 * another type.
 */
public interface Values {
  /** Returns the names, in the study's order. */
  List<String> names();

  /**
   * Returns a value as it was given: a Long, Double, String, Boolean, List or Map. It is null only
   * for a setting that a designs file leaves empty.
   */
  @Nullable Object get(String name);

  /** Returns a number. */
  default double getDouble(String name) {
    Object value = required(name);
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException(name + " is \"" + value + "\", which is not a number");
  }

  /** Returns a whole number. */
  default int getInt(String name) {
    double value = getDouble(name);
    if (value != (int) value) {
      throw new IllegalArgumentException(name + " is " + get(name) + ", which is not an int");
    }
    return (int) value;
  }

  /** Returns any value as text. */
  default String getString(String name) {
    return required(name).toString();
  }

  private Object required(String name) {
    Object value = get(name);
    if (value == null) {
      throw new IllegalArgumentException(name + " is empty for this design; get returns null");
    }
    return value;
  }
}
