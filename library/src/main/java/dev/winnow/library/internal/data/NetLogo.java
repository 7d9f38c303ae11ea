package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.TableReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The two forms in which NetLogo's BehaviorSpace writes runs. Its table has the run's number, the
 * settings, the step and the outputs, in that order. Its spreadsheet has the runs side by side, and
 * is turned into that table here.
 */
final class NetLogo implements Rows.Source {
  private static final String RUN = "[run number]";
  private static final String STEP = "[step]";
  private static final Set<String> DATA =
      Set.of("[all run data]", "[initial & final values]", "[final value]");

  private final TableReader file;
  private final List<String> names = new ArrayList<>(List.of(RUN));
  private final List<String[]> settings = new ArrayList<>();
  private final int width;
  private final boolean hasSteps;
  private String[] cells = new String[0];
  private int next;
  private long step = -1;

  private NetLogo(TableReader file) {
    this.file = file;
    List<String> runs = file.columns();
    width = Collections.frequency(runs, runs.get(1));
    while (file.next() && !DATA.contains(file.text(0))) {
      if (!file.text(0).startsWith("[")) {
        names.add(file.text(0));
        settings.add(file.cells());
      }
    }
    if (!DATA.contains(file.text(0)) || (runs.size() - 1) % width != 0) {
      throw file.error(
          "this BehaviorSpace spreadsheet has no outputs, or was cut short. Export it again.");
    }
    hasSteps = file.text(1).equals(STEP);
    if (!hasSteps) {
      names.add(STEP);
    }
    names.addAll(Arrays.asList(file.cells()).subList(1, 1 + width));
  }

  static boolean wrote(List<String> names) {
    return names.get(0).equals(RUN);
  }

  static boolean isSpreadsheet(List<String> names) {
    return wrote(names) && names.size() > 1 && CellParser.isNumber(names.get(1));
  }

  static Rows readSpreadsheet(TableReader file) {
    long header = file.line();
    NetLogo sheet = new NetLogo(file);
    return new Rows(
        file, header, sheet.names, CellParser.withPoints(file.path(), sheet.names), sheet);
  }

  static boolean isSetting(Columns columns, Column column) {
    return column.position() < stepIn(columns);
  }

  static boolean allowsFactor(Columns columns, Column column) {
    return stepIn(columns) < 0 || isSetting(columns, column);
  }

  static boolean isNoOutput(Columns columns, Column column) {
    return column.position() <= stepIn(columns);
  }

  private static int stepIn(Columns columns) {
    return wrote(columns.rows().names()) ? columns.rows().names().indexOf(STEP) : -1;
  }

  @Override
  public @Nullable DataRow next() {
    while (true) {
      if (next >= cells.length) {
        if (!file.next()) {
          return null;
        }
        cells = file.cells();
        next = 1;
        step++;
      }
      int first = next;
      next += width;
      List<String> outputs = Arrays.asList(cells).subList(first, next);
      if (!outputs.stream().allMatch(String::isEmpty)) { // Otherwise this run has ended.
        List<String> row = new ArrayList<>(List.of(file.columns().get(first)));
        settings.forEach(setting -> row.add(setting[first]));
        if (!hasSteps) {
          row.add(String.valueOf(step));
        }
        row.addAll(outputs);
        return new DataRow(file.line(), "", row.toArray(String[]::new));
      }
    }
  }
}
