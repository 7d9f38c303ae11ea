package dev.winnow.library.internal.data;

import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The outputs that the user named. Each is a column, or a level of a column that says what each row
 * measures; the rows of other levels are then left out.
 *
 * @param metric the position of the column of levels, or -1
 * @param levels each output's level; empty without such a column
 */
record Measures(List<String> names, int metric, List<String> levels) {
  static Measures of(Columns columns, List<String> names) {
    if (!names.isEmpty() && names.stream().allMatch(name -> columns.rows().find(name) < 0)) {
      for (Column column : columns.free(Column::isText)) {
        boolean unseen = !columns.rows().areAllSeen() && column.namesMeasures();
        if (column.levels().containsAll(names)
            || (unseen && column.levels().contains(names.get(0)))) {
          return new Measures(names, column.position(), names);
        }
      }
    }
    return new Measures(names, -1, List.of());
  }

  boolean areLevels() {
    return metric >= 0;
  }

  /** Returns the number of outputs, of which there is one even if none was named. */
  int count() {
    return Math.max(1, names.size());
  }

  /** Tells whether a row holds a value of an output. */
  boolean isIn(DataRow row, int output) {
    return !areLevels() || row.cell(metric).equals(levels.get(output));
  }

  boolean anyIsIn(DataRow row) {
    return !areLevels() || levels.contains(row.cell(metric));
  }

  /** Returns the column of each named output; none if they are levels. */
  List<Column> columnsIn(Columns columns) {
    List<Column> found = new ArrayList<>();
    for (String name : areLevels() ? List.<String>of() : names) {
      if (columns.rows().find(name) < 0) {
        throw unknown(columns, name);
      }
      Column column = columns.all().get(columns.rows().find(name));
      if (columns.free(column::equals).isEmpty() || found.contains(column)) {
        throw WinnowException.badInput(
            Role.VALUE.flag(name) + ": a column has one role. Remove the other.");
      }
      found.add(column);
    }
    return found;
  }

  /** Refuses systems that differ in what their rows measure, since those are not rivals. */
  static void refuseAsFactor(Columns columns, List<Column> factors) {
    boolean hasLabel =
        factors.stream().anyMatch(c -> c.isNamed(Role.SYSTEM) && !c.bareName().equals("name"));
    for (Column column : columns.given(Role.SYSTEM).isEmpty() ? factors : List.<Column>of()) {
      String cause =
          "%s says what each row measures: %s"
              .formatted(
                  column.name().isEmpty() ? column : "column " + column,
                  Column.quoted(column.levels()));
      if (factors.size() > 1
          && (column.namesMeasures() || (hasLabel && column.bareName().equals("name")))) {
        throw columns
            .rows()
            .error(
                "%s. Choose one, as in --where %s. If they are systems, name every column that tells systems apart with --column system=NAME."
                    .formatted(cause, Role.typed(column.name() + "=" + column.levels().get(0))));
      } else if (column.namesMeasures()
          && OutputNames.are(column.levels())
          && columns.options().layout() == null) {
        throw columns
            .rows()
            .error(
                "%s. So the file seems to hold a single system, and there is nothing to compare. If they are systems, say how they are laid out, with --layout long, rows or summary."
                    .formatted(cause));
      }
    }
  }

  private static WinnowException unknown(Columns columns, String name) {
    List<String> known =
        Stream.concat(
                columns.free(Column::namesMeasures).stream().flatMap(c -> c.levels().stream()),
                columns.rows().names().stream())
            .limit(50)
            .toList();
    return WinnowException.badInput(
        Role.VALUE.flag(name) + ": the file has no such column. " + Words.suggest(name, known));
  }
}
