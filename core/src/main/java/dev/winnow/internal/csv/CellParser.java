package dev.winnow.internal.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.winnow.internal.text.Words;
import java.nio.file.Path;
import java.util.List;

/** Turns the cells of one table into numbers and values, learning its decimal mark as it goes. */
public final class CellParser {
  private final Path path;
  private final List<String> columns;
  private final DecimalMarks marks;

  CellParser(Path path, List<String> columns, char delimiter, char givenMark) {
    this.path = path;
    this.columns = columns;
    marks = new DecimalMarks(columns.size(), delimiter, givenMark);
  }

  /** Returns a parser for a table that a program wrote with decimal points. */
  public static CellParser withPoints(Path path, List<String> columns) {
    return new CellParser(path, columns, ',', '.');
  }

  /** Tells whether a cell is written as a number. */
  public static boolean isNumber(String cell) {
    return Numeral.of(cell) != null;
  }

  /** Tells whether a cell is empty, or says NA, NaN, null or the like. */
  public static boolean isMissing(String cell) {
    return Cells.isMissing(cell);
  }

  /** Tells whether a cell is a label of digits, such as 007. */
  public static boolean isPadded(String cell) {
    return cell.length() > 1
        && cell.charAt(0) == '0'
        && Character.isDigit(cell.charAt(1))
        && isNumber(cell);
  }

  /** Returns a cell's number, or NaN, taking a doubtful mark for a decimal one. Not for results. */
  public static double roughly(String cell) {
    Numeral numeral = Numeral.of(cell);
    return numeral == null ? Double.NaN : NumberInput.parseDouble(numeral.plain(), true);
  }

  /** Returns how far rounding may have moved the number in a cell: half of its last digit. */
  public static double rounding(String cell) {
    Numeral numeral = Numeral.of(cell);
    if (numeral == null) {
      return 0;
    }
    String[] parts = numeral.plain().split("[eE]", -1);
    int decimals = parts[0].contains(".") ? parts[0].length() - parts[0].indexOf('.') - 1 : 0;
    double exponent = parts.length > 1 ? Double.parseDouble(parts[1]) : 0;
    return Math.max(Math.pow(10, exponent - decimals) / 2, 1e-12 * Math.abs(roughly(cell)));
  }

  /** Returns a cell as a finite number, or refuses it. */
  public double number(int column, String cell, long line) {
    Numeral numeral = Numeral.of(cell);
    if (numeral == null) {
      String found = cell.isEmpty() ? "is empty" : "holds " + Words.quote(cell);
      throw error(
          column, line, found + ", where a number is needed. Correct it, or remove the row.");
    }
    return finite(column, cell, line, plain(column, cell, line, numeral));
  }

  /** Returns a cell as a Long, Double, Boolean or String. A label such as 007 stays text. */
  public Object value(int column, String cell, long line) {
    Numeral numeral = Numeral.of(cell);
    if (numeral == null || isPadded(cell)) {
      boolean flag = cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
      return flag ? Boolean.valueOf(cell) : cell;
    }
    String plain = plain(column, cell, line, numeral);
    if (plain.chars().anyMatch(c -> c == '.' || c == 'e' || c == 'E')) {
      return finite(column, cell, line, plain);
    }
    try {
      return Long.valueOf(plain);
    } catch (NumberFormatException e) {
      return cell; // So many digits are an identifier, which a double would round.
    }
  }

  /** Returns an error about a cell; the message follows the column's name. */
  public InputException error(int column, long line, String message) {
    return new InputException(
        path, line, "column " + Words.quote(columns.get(column)) + " " + message);
  }

  /** Takes note of a cell's decimal mark, ahead of reading it. */
  void survey(int column, String cell) {
    Numeral numeral = Numeral.of(cell);
    if (numeral != null) {
      marks.observe(column, numeral);
    }
  }

  private String plain(int column, String cell, long line, Numeral numeral) {
    String plain = marks.resolve(column, numeral);
    if (plain == null) {
      throw new InputException(
          path,
          line,
          InputException.Doubt.DECIMAL_MARK,
          "column %s holds %s, and the file does not show whether its mark is a decimal one or separates thousands. Write numbers as 1234.5."
              .formatted(Words.quote(columns.get(column)), Words.quote(cell)));
    }
    return plain;
  }

  private double finite(int column, String cell, long line, String plain) {
    double number = NumberInput.parseDouble(plain, true);
    if (!Double.isFinite(number)) {
      throw error(column, line, "holds " + Words.quote(cell) + ", which is too large. Rescale it.");
    }
    return number;
  }
}
