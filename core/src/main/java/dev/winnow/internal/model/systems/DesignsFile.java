package dev.winnow.internal.model.systems;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.Hints;
import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.csv.TableReader;
import dev.winnow.internal.csv.Totals;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.table.IntList;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with a column for each variable and a row for each design. */
final class DesignsFile implements Designs {
  static final String KEY = "systems.file";

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final List<String> variables;
  private final List<Column> columns;
  private final List<String> notes = new ArrayList<>();
  private final int count;
  private final boolean literal;

  private DesignsFile(Path path, TableReader table, boolean literal) {
    this.literal = literal;
    variables = table.columns();
    columns = Stream.generate(() -> new Column(literal)).limit(variables.size()).toList();
    IntList lines = readRows(table);
    count = lines.size();
    if (count == 0) {
      throw new InputException(
          path, 0, "the file has a header and no designs. Add a row for each.");
    }
    new StrayRows(this, columns)
        .find()
        .forEach(doubt -> raise(doubt, path, lines.get(doubt.row())));
    refuseRepeats(path, lines);
    notes.addAll(0, table.notes());
    for (int variable = 0; variable < columns.size(); variable++) {
      Column column = columns.get(variable);
      if (sumsUpOthers(variable)) {
        notes.add(
            "Column %s of %s sums up those before it. It adds no design, and the model gets it like any other."
                .formatted(Words.quote(variables.get(variable)), path));
      }
      if (column.hasGaps()) {
        notes.add(
            "Column %s of %s is empty or NA for some designs, and the model gets null there."
                .formatted(Words.quote(variables.get(variable)), path));
      }
      if (column.hasNumbers() && !column.categories().isEmpty()) {
        notes.add(
            "Column %s of %s has numbers and also text, such as %s, which the model gets as it is."
                .formatted(
                    Words.quote(variables.get(variable)),
                    path,
                    Words.quote(column.categories().get(0))));
      }
    }
  }

  static DesignsFile read(Path path, Hints hints, boolean literal) {
    try (TableReader table = TableReader.open(path, hints)) {
      return new DesignsFile(path, table, literal);
    } catch (InputException e) {
      throw refusal(e);
    }
  }

  /** Adds the key of the study that settles what the file leaves open. */
  static StudyException refusal(InputException e) {
    String key =
        e.doubt() == InputException.Doubt.HEADER
            ? " Or name the columns in the study, as in systems.columns: [s, S]."
            : e.doubt() == InputException.Doubt.SHEET ? " Name one with systems.sheet." : "";
    return new StudyException(KEY, e.getMessage() + key);
  }

  private IntList readRows(TableReader table) {
    IntList lines = new IntList();
    ColumnSums sums = new ColumnSums(columns.size());
    boolean[] numeric = new boolean[columns.size()];
    for (int variable = 0; variable < numeric.length; variable++) {
      numeric[variable] = table.preview(variable).stream().anyMatch(CellParser::isNumber);
    }
    int totals = 0;
    long firstTotal = 0;
    while (table.next()) {
      if (sums.areIn(table.hasIndex() ? table.index() : "", table.cells())) {
        firstTotal = totals++ == 0 ? table.line() : firstTotal;
        if (!literal) {
          continue;
        }
      }
      if (lines.size() == Systems.MOST) {
        throw table.error(
            "the file has more than the limit of " + Words.count(MOST) + " designs. Remove some.");
      }
      for (int variable = 0; variable < columns.size(); variable++) {
        Column column = columns.get(variable);
        Object value = cell(table, variable, numeric[variable] || column.hasNumbers());
        column.add(value);
        sums.add(variable, value);
      }
      lines.add((int) table.line());
    }
    if (totals > 0 && literal) {
      notes.add(
          "Rows of totals or means taken as designs in %s: %d, since the study has format 1. To pass over them, start a new run without the key \"format\"."
              .formatted(table.path(), totals));
    } else if (totals > 0) {
      notes.add(
          "Rows of totals or means passed over in %s: %d, from line %d."
              .formatted(table.path(), totals, firstTotal));
    }
    return lines;
  }

  /** Such a column stays: a model may read it, and "mean" or "total" is often a real setting. */
  private boolean sumsUpOthers(int variable) {
    return Totals.isTotal(variables.get(variable))
        && IntStream.range(0, count).allMatch(row -> sumsUpOthers(row, variable));
  }

  private boolean sumsUpOthers(int row, int variable) {
    DoubleSummaryStatistics before = new DoubleSummaryStatistics();
    for (int other = 0; other < variable; other++) {
      if (value(row, other) instanceof Number number) {
        before.accept(number.doubleValue());
      }
    }
    return before.getCount() > 1
        && value(row, variable) instanceof Number own
        && DoubleStream.of(before.getSum(), before.getAverage())
            .anyMatch(figure -> Math.abs(own.doubleValue() - figure) <= 1e-3 * Math.abs(figure));
  }

  /** A study of format 1 goes on as it began, so there every doubt is only a note. */
  private void raise(StrayRows.Doubt doubt, Path path, int line) {
    if (doubt.clear() && !literal) {
      throw new InputException(
          path,
          line,
          "the row %s. Remove it; or, if it is a design, %s."
              .formatted(doubt.what(), doubt.remedy()));
    }
    notes.add(
        "Line %d of %s %s, and was taken as a design.%s"
            .formatted(line, path, doubt.what(), literal ? "" : " Remove it if it is none."));
  }

  /** Among numbers, NA is a gap. Among categories it may be North America, and none is a choice. */
  private static @Nullable Object cell(TableReader table, int variable, boolean amongNumbers) {
    if (!table.reaches(variable)) {
      throw table.error(
          variable,
          "is missing, as the row ends before it. Fill it in, or leave it empty between delimiters.");
    }
    String text = table.text(variable);
    boolean gap = amongNumbers && CellParser.isMissing(text) && !text.equalsIgnoreCase("none");
    return text.isEmpty() || gap ? null : table.value(variable);
  }

  /** Open addressing over row numbers, since a set of rows would need an object for each. */
  private void refuseRepeats(Path path, IntList lines) {
    int[] slots = new int[Integer.highestOneBit(count + count / 2) * 2];
    int mask = slots.length - 1;
    for (int row = 0; row < count; row++) {
      int slot = hash(row) & mask;
      for (; slots[slot] != 0; slot = (slot + 1) & mask) {
        int earlier = slots[slot] - 1;
        if (same(row, earlier)) {
          throw new InputException(
              path,
              lines.get(row),
              "the design %s is also on line %d. Remove one, or add a column that tells them apart."
                  .formatted(name(row), lines.get(earlier)));
        }
      }
      slots[slot] = row + 1;
    }
  }

  private int hash(int row) {
    long hash = 0;
    for (Column column : columns) {
      hash = (hash ^ column.hash(row)) * GOLDEN_RATIO;
      hash ^= hash >>> 32;
    }
    return (int) ((hash * GOLDEN_RATIO) >>> 32);
  }

  private boolean same(int row, int other) {
    for (Column column : columns) {
      if (!column.same(row, other)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public @Nullable Object value(int system, int variable) {
    return columns.get(variable).get(system);
  }

  @Override
  public Collection<Object> examples(int variable) {
    return columns.get(variable).examples();
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
