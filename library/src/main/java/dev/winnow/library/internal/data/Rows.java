package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.csv.TableReader;
import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of a table, read once from first to last. The first of them can be seen in advance. */
final class Rows {
  private static final int MOST_CELLS_AHEAD = 400_000;
  private static final int MOST_ROWS_AHEAD = 50_000;
  private static final int LEAST_ROWS_AHEAD = 10;

  /** Gives the next row, or null after the last. */
  interface Source {
    @Nullable DataRow next();
  }

  private final TableReader file;
  private final long headerLine;
  private final List<String> names;
  private final CellParser parser;
  private final Source source;
  private final Deque<DataRow> ahead = new ArrayDeque<>();
  private boolean ended;

  Rows(TableReader file, long headerLine, List<String> names, CellParser parser, Source source) {
    this.file = file;
    this.headerLine = headerLine;
    this.names = names;
    this.parser = parser;
    this.source = source;
  }

  /** Returns the rows as they stand in the file. */
  static Rows of(TableReader file) {
    return new Rows(
        file,
        file.line(),
        file.columns(),
        file.cellParser(),
        () ->
            file.next()
                ? new DataRow(file.line(), file.hasIndex() ? file.index() : "", file.cells())
                : null);
  }

  /** Returns other rows with the same columns. */
  Rows from(Source other) {
    return new Rows(file, headerLine, names, parser, other);
  }

  /** Returns the rows that pass a test. */
  Rows filter(Predicate<DataRow> test) {
    return from(
        () -> {
          DataRow row = next();
          while (row != null && !test.test(row)) {
            row = next();
          }
          return row;
        });
  }

  List<String> names() {
    return names;
  }

  long headerLine() {
    return headerLine;
  }

  CellParser parser() {
    return parser;
  }

  boolean hasIndex() {
    return file.hasIndex();
  }

  /** Returns the first rows that have not been read, without moving. */
  List<DataRow> first() {
    int most =
        Math.max(LEAST_ROWS_AHEAD, Math.min(MOST_ROWS_AHEAD, MOST_CELLS_AHEAD / names.size()));
    while (!ended && ahead.size() < most) {
      DataRow row = source.next();
      ended = row == null;
      if (row != null) {
        ahead.add(row);
      }
    }
    return List.copyOf(ahead);
  }

  /** Tells whether {@link #first} returned every row. */
  boolean areAllSeen() {
    return ended;
  }

  @Nullable DataRow next() {
    return !ahead.isEmpty() ? ahead.poll() : ended ? null : source.next();
  }

  double number(DataRow row, int position) {
    return parser.number(position, row.cell(position), row.line());
  }

  /** Returns the position of the column that a flag names, or -1. */
  int find(String name) {
    if (names.contains(name)) {
      return names.indexOf(name);
    }
    List<String> alike = names.stream().filter(name::equalsIgnoreCase).toList();
    return alike.size() == 1 ? names.indexOf(alike.get(0)) : -1;
  }

  /** Returns the position of the column that a flag names, or refuses the flag. */
  int require(String name, String flag) {
    int position = find(name);
    if (position < 0) {
      throw WinnowException.badInput(
          flag
              + ": the file has no such column. "
              + Words.suggest(name, names.stream().limit(50).toList()));
    }
    return position;
  }

  /** Returns an error about the table, placed at its header. */
  InputException error(String message) {
    return error(headerLine, message);
  }

  InputException error(long line, String message) {
    return new InputException(file.path(), line, message);
  }
}
