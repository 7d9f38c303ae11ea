package dev.winnow.library.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads systems.csv a row at a time, as Winnow writes it. There can be twenty million rows, so this
 * works on bytes and makes no object for a number. Anything else than such a file gives an {@link
 * IllegalArgumentException}.
 */
final class SystemRows implements AutoCloseable {
  static final int NAME = 1;
  static final int FIRST_VARIABLE = 6;
  private static final int SURVIVOR = 2;
  private static final int N = 3;
  private static final int MEAN = 4;
  private static final int STD_ERROR = 5;
  private static final List<String> HEADING = List.of("name", "survivor", "n", "mean", "stdError");

  /** The rest of a longer cell is skipped: no report shows that much of one. */
  private static final int LONGEST_CELL = 1024;

  private static final int MOST_COLUMNS = 20_000;
  private static final double[] POWERS = new double[309];

  static {
    for (int i = 0; i < POWERS.length; i++) {
      POWERS[i] = StrictMath.pow(10, i);
    }
  }

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private final List<String> variables = new ArrayList<>();
  private int position;
  private int limit;
  private byte[] cells = new byte[2 * LONGEST_CELL];

  /** Cell i lies from {@code bounds[i]} to {@code bounds[i + 1]}. */
  private final int[] bounds = new int[MOST_COLUMNS + 1];

  private int index = -1;

  SystemRows(Path file) throws IOException {
    in = Files.newInputStream(file);
  }

  /** Reads the first row, which names the variables. */
  List<String> heading() throws IOException {
    List<String> names = new ArrayList<>();
    for (int column = NAME, columns = readRow(); column < columns; column++) {
      names.add(text(column));
    }
    if (names.size() < HEADING.size() || !names.subList(0, HEADING.size()).equals(HEADING)) {
      throw new IllegalArgumentException("its first line is not the one that Winnow writes");
    }
    for (String name : names.subList(HEADING.size(), names.size())) {
      variables.add(name.startsWith("variables.") ? name.substring(name.indexOf('.') + 1) : name);
    }
    return variables;
  }

  boolean next() throws IOException {
    int columns = readRow();
    if (columns == 0) {
      return false;
    }
    double given = number(0);
    if (columns != FIRST_VARIABLE + variables.size() || !(given >= 0) || !(number(N) >= 0)) {
      throw damaged();
    }
    index = (int) given;
    return true;
  }

  int index() {
    return index;
  }

  boolean survives() {
    return bounds[SURVIVOR] < bounds[SURVIVOR + 1] && (cells[bounds[SURVIVOR]] | ' ') == 't';
  }

  long replications() {
    return (long) number(N);
  }

  /** Returns NaN for a system that has not been simulated. */
  double mean() {
    double mean = number(MEAN);
    if (Double.isNaN(mean) && bounds[MEAN] < bounds[MEAN + 1]) {
      throw damaged();
    }
    return mean;
  }

  double stdError() {
    return number(STD_ERROR);
  }

  /** Returns a cell without the apostrophe that keeps spreadsheets from evaluating it. */
  String text(int column) {
    String text = new String(cells, bounds[column], bounds[column + 1] - bounds[column], UTF_8);
    String rest = text.startsWith("'") ? text.substring(1).stripLeading() : "";
    return !rest.isEmpty() && "=+-@".indexOf(rest.charAt(0)) >= 0 ? text.substring(1) : text;
  }

  /** Returns a cell's number to about fifteen digits, or NaN if it holds none. */
  double number(int column) {
    int end = bounds[column + 1];
    int at = bounds[column];
    boolean negative = at < end && cells[at] == '-';
    double digits = 0;
    int count = 0;
    int point = -1;
    for (at += negative ? 1 : 0; at < end; at++) {
      byte c = cells[at];
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        count++;
      } else if (c == '.' && point < 0) {
        point = count;
      } else {
        return count > 0 && (c | ' ') == 'e' ? scientific(column) : Double.NaN;
      }
    }
    if (count == 0 || count >= POWERS.length) {
      return Double.NaN;
    }
    return (negative ? -digits : digits) / POWERS[point < 0 ? 0 : count - point];
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private double scientific(int column) {
    try {
      double value = Double.parseDouble(text(column));
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns the number of cells in the next row that is not empty, or 0 at the end. */
  private int readRow() throws IOException {
    int columns = 0;
    int length = 0;
    boolean quoted = false;
    byte previous = 0;
    while (position < limit || fill()) {
      byte c = buffer[position++];
      if (c == '"') {
        quoted = !quoted;
      }
      if (quoted ? c != '"' || previous == '"' : c != '"' && c != ',' && c != '\n' && c != '\r') {
        if (length - bounds[columns] < LONGEST_CELL) {
          cells[length++] = c;
        }
      } else if (c == ',') {
        endCell(++columns, length);
      } else if (c == '\n' && columns + length > 0) {
        break;
      }
      previous = c;
    }
    if (columns + length > 0) {
      endCell(++columns, length);
    }
    return columns;
  }

  private void endCell(int columns, int length) {
    if (columns > MOST_COLUMNS) {
      throw damaged();
    }
    bounds[columns] = length;
    if (length + LONGEST_CELL > cells.length) {
      cells = Arrays.copyOf(cells, 2 * cells.length);
    }
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, in.read(buffer));
    return limit > 0;
  }

  private IllegalArgumentException damaged() {
    return new IllegalArgumentException(
        index < 0 ? "its first rows are damaged" : "the row after index " + index + " is damaged");
  }
}
