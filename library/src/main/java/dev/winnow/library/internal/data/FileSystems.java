package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.table.IntList;
import dev.winnow.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The systems met in a data file. One column is a label; several are the variables of a design. */
final class FileSystems implements Systems {
  private final Rows rows;
  private final List<Column> keyed;
  private final int[] positions;
  private final KeyTable keys = new KeyTable();
  private final IntList lines = new IntList();
  private List<Column> shown;
  private int @Nullable [] kept;

  /** The systems differ in these columns; in none if the header names them. */
  FileSystems(Rows rows, List<Column> keyed) {
    this.rows = rows;
    this.keyed = keyed;
    positions = keyed.stream().mapToInt(Column::position).toArray();
    shown = keyed;
  }

  /** Returns the number of a row's system, which is added if it is new. */
  int of(DataRow row) {
    int system = keys.add(row, positions);
    if (system == lines.size()) {
      if (Arrays.stream(positions).allMatch(position -> row.cell(position).isEmpty())) {
        throw rows.error(row.line(), "the row names no system. Fill the name in on every row.");
      }
      if (system == MOST) {
        throw rows.error(
            row.line(),
            "the file has over the limit of "
                + Words.count(MOST)
                + " systems. Use fewer, or --where.");
      }
      lines.add((int) row.line());
    }
    return system;
  }

  /** Adds a system that the header names. */
  void add(String name, long line) {
    keys.add(name);
    lines.add((int) line);
  }

  List<Column> keyed() {
    return keyed;
  }

  List<Column> shown() {
    return shown;
  }

  /** Names the systems by only some of the columns. */
  void show(List<Column> columns) {
    shown = columns;
  }

  /** Keeps only these systems, numbered anew. */
  void keep(int[] systems) {
    kept = systems;
  }

  /** Tells whether some columns alone tell every system from the others. */
  boolean differIn(List<Column> columns) {
    KeyTable seen = new KeyTable();
    return IntStream.range(0, count())
        .allMatch(s -> seen.add(columns.stream().map(c -> cell(s, c)).toArray(String[]::new)) == s);
  }

  long firstLine(int system) {
    return lines.get(keyOf(system));
  }

  String cell(int system, Column column) {
    return keys.cell(keyOf(system), keyed.indexOf(column));
  }

  @Override
  public int count() {
    return kept == null ? lines.size() : kept.length;
  }

  @Override
  public List<String> variables() {
    return shown.size() < 2 ? List.of() : shown.stream().map(Column::name).toList();
  }

  /** The parser learns as it goes, and the table of systems is written by several threads. */
  @Override
  public synchronized Object value(int system, int variable) {
    Column column = shown.get(variable);
    String cell = cell(system, column);
    try {
      return rows.parser().value(column.position(), cell, firstLine(system));
    } catch (InputException e) {
      return cell; // A setting only names a system, so one whose number is in doubt stays text.
    }
  }

  @Override
  public String name(int system) {
    if (shown.size() < 2) {
      return shown.isEmpty() ? keys.cell(keyOf(system), 0) : cell(system, shown.get(0));
    }
    return shown.stream()
        .map(column -> column.name() + "=" + cell(system, column))
        .collect(Collectors.joining(","));
  }

  /** Returns the number that a system had while the file was read. */
  int keyOf(int system) {
    return kept == null ? system : kept[system];
  }
}
