package dev.winnow.internal.model.systems;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.winnow.internal.model.Systems;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.StringJoiner;

/** Systems that a user has described. */
public interface Designs extends Systems {
  /**
   * Returns every category that a variable takes, and at least one of its numbers if it has any.
   */
  Collection<Object> examples(int variable);

  /** Shows every digit that the user gave, so that no two systems share a name. */
  @Override
  default String name(int system) {
    StringJoiner name = new StringJoiner(",");
    values(system).forEach((variable, value) -> name.add(variable + "=" + show(value)));
    return name.toString();
  }

  /** Returns a value as text; 2 and 2.0 give the same. */
  static String show(Object value) {
    if (value instanceof Double real) {
      BigDecimal decimal = decimal(real).stripTrailingZeros();
      return Math.abs(decimal.scale()) > 20 ? decimal.toString() : decimal.toPlainString();
    }
    return value.toString();
  }

  /** Returns the shortest decimal that gives the number. The JDK's own changed in Java 19. */
  static BigDecimal decimal(Number number) {
    return number instanceof Double real
        ? new BigDecimal(NumberOutput.toString(real, true))
        : BigDecimal.valueOf(number.longValue());
  }
}
