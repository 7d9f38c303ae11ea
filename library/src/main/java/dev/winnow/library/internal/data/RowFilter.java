package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The rows that {@code --where} keeps: in each column that it names, one of the values given. */
final class RowFilter {
  private static final int MOST_SHOWN = 20;

  private final Map<Integer, List<String>> wanted = new LinkedHashMap<>();
  private final Map<Integer, Set<String>> met = new LinkedHashMap<>();
  private final Rows rows;

  RowFilter(Rows rows, List<String> conditions) {
    this.rows = rows;
    for (String condition : conditions) {
      // A column's name may have an equals sign in it, as NetLogo's reporters do.
      int split = condition.indexOf('=');
      for (int at = split;
          at >= 0 && rows.find(condition.substring(0, split).strip()) < 0;
          at = condition.indexOf('=', at + 1)) {
        split = rows.find(condition.substring(0, at).strip()) < 0 ? split : at;
      }
      if (split < 0) {
        throw WinnowException.badInput("--where " + condition + ": expected COLUMN=VALUE.");
      }
      int position = rows.require(condition.substring(0, split).strip(), "--where " + condition);
      wanted
          .computeIfAbsent(position, unused -> new ArrayList<>())
          .add(condition.substring(split + 1).strip());
      met.put(position, new LinkedHashSet<>());
    }
  }

  /** Returns the rows that are kept, of which there is at least one. */
  Rows apply() {
    Rows kept = wanted.isEmpty() ? rows : rows.filter(this::keeps);
    if (kept.first().isEmpty()) {
      throw rows.error(
          met.values().stream().allMatch(Set::isEmpty)
              ? "there are no rows below this header. Check that the export finished."
              : met.entrySet().stream()
                  .map(
                      e ->
                          "Column %s has %s."
                              .formatted(
                                  Words.quote(rows.names().get(e.getKey())),
                                  Column.quoted(List.copyOf(e.getValue()))))
                  .collect(Collectors.joining(" ", "no row meets every --where. ", "")));
    }
    return kept;
  }

  private boolean keeps(DataRow row) {
    met.forEach(
        (position, cells) -> {
          if (cells.size() < MOST_SHOWN) {
            cells.add(row.cell(position));
          }
        });
    for (Map.Entry<Integer, List<String>> condition : wanted.entrySet()) {
      String cell = row.cell(condition.getKey());
      if (condition.getValue().stream().noneMatch(value -> isSame(cell, value))) {
        return false;
      }
    }
    return true;
  }

  /** 2 is 2.0, true is TRUE, and NetLogo and OMNeT++ put their own quotes around text. */
  private static boolean isSame(String cell, String value) {
    return cell.equals(value)
        || CellParser.roughly(cell) == CellParser.roughly(value)
        || (cell.equalsIgnoreCase(value)
            && (value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false")))
        || (cell.startsWith("\"") && cell.equals('"' + value + '"'));
  }
}
