package dev.winnow.internal.model.systems;

import com.ezylang.evalex.EvaluationException;
import com.ezylang.evalex.Expression;
import com.ezylang.evalex.data.DataAccessorIfc;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.parser.ParseException;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;

/** One entry of {@code systems.where}, parsed and checked. Not thread-safe. */
final class Condition {
  static final String KEY = "systems.where";

  /** Keeps the nesting within what the stack can take. */
  private static final int LONGEST = 2_000;

  private static final int MOST_CACHED = 100_000;

  private final String text;
  private final Designs designs;
  private final Expression expression;
  private int design;

  Condition(String text, Designs designs) {
    this.text = text;
    this.designs = designs;
    if (text.length() > LONGEST) {
      throw error("it has over " + Words.count(LONGEST) + " characters. Split it into several");
    }
    expression = new Expression(text, Language.over(new Variables()));
    try {
      new TypeCheck(designs).requireCondition(expression.getAbstractSyntaxTree());
    } catch (ParseException e) {
      throw error(
          "%s, at character %d. %s"
              .formatted(e.getMessage(), Math.max(1, e.getStartPosition()), Language.SUMMARY));
    } catch (NoSuchElementException e) {
      throw error("an operator lacks an operand. " + Language.SUMMARY);
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  boolean holds(int design) {
    this.design = design;
    try {
      return expression.evaluate().getBooleanValue();
    } catch (EvaluationException | ParseException | ArithmeticException | NumberFormatException e) {
      throw error(
          "it has no value at %s (%s). Rule that design out in an earlier condition"
              .formatted(designs.name(design), e.getMessage()));
    }
  }

  private StudyException error(String cause) {
    String end = cause.endsWith(".") || cause.endsWith("?") ? "" : ".";
    return new StudyException(KEY, KEY + " has " + Words.quote(text) + ": " + cause + end);
  }

  /** Shows EvalEx the current design. Its own store would take s and S for one variable. */
  private final class Variables implements DataAccessorIfc {
    private final Map<Object, EvaluationValue> converted = new HashMap<>();

    @Override
    public EvaluationValue getData(String name) {
      Object value = designs.value(design, designs.variables().indexOf(name));
      if (value == null) {
        throw new ArithmeticException(name + " is empty there");
      }
      if (converted.size() == MOST_CACHED) {
        converted.clear();
      }
      return converted.computeIfAbsent(value, Condition::convert);
    }

    @Override
    public void setData(String name, EvaluationValue value) {
      throw new UnsupportedOperationException("a condition cannot assign to " + name);
    }
  }

  private static EvaluationValue convert(Object value) {
    if (value instanceof Number number) {
      return EvaluationValue.numberValue(Designs.decimal(number).round(Language.DIGITS));
    }
    return value instanceof Boolean truth
        ? EvaluationValue.booleanValue(truth)
        : EvaluationValue.stringValue(value.toString());
  }
}
