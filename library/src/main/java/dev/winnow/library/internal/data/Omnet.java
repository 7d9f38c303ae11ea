package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.csv.TableReader;
import dev.winnow.internal.text.Words;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns the CSV that OMNeT++ exports, with a record for each of a run's attributes and results,
 * into a table: the iteration variables, the repetition, and the module, name and value of each
 * scalar.
 */
final class Omnet {
  private static final List<String> HEADER =
      List.of("run", "type", "module", "name", "attrname", "attrvalue");
  private static final List<String> ATTRIBUTES = List.of("configname", "repetition");

  private Omnet() {}

  static boolean wrote(List<String> names) {
    return names.size() >= HEADER.size() && names.subList(0, HEADER.size()).equals(HEADER);
  }

  /** Keeps the scalars with these names, or all if none are given. Attributes may come last. */
  static Rows read(TableReader file, List<String> wanted) {
    long header = file.line();
    int value = file.columns().indexOf("value");
    Map<String, Map<String, String>> runs = new HashMap<>();
    Set<String> settings = new LinkedHashSet<>();
    Set<String> known = new LinkedHashSet<>();
    Deque<DataRow> scalars = new ArrayDeque<>();
    while (file.next()) {
      String type = file.text(1);
      if (type.equals("itervar") || (type.equals("runattr") && ATTRIBUTES.contains(file.text(4)))) {
        settings.add(file.text(4));
        runs.computeIfAbsent(file.text(0), run -> new HashMap<>()).put(file.text(4), file.text(5));
      } else if (type.equals("scalar") && value >= 0) {
        known.add(file.text(3));
        if (wanted.isEmpty() || wanted.contains(file.text(3)) || wanted.contains("value")) {
          scalars.add(
              new DataRow(
                  file.line(),
                  file.text(0),
                  new String[] {file.text(2), file.text(3), file.text(value)}));
        }
      }
    }
    if (scalars.isEmpty() || settings.isEmpty()) {
      String cause =
          known.isEmpty() || settings.isEmpty()
              ? "no scalars, or no attributes of its runs. Export both, with opp_scavetool export -F CSV-R."
              : "no such scalar. "
                  + Words.suggest(wanted.get(0), known.stream().limit(50).toList());
      throw new InputException(file.path(), header, "this export of OMNeT++ has " + cause);
    }
    List<String> names =
        Stream.concat(settings.stream(), Stream.of("module", "metric", "value")).toList();
    Rows.Source source =
        () -> {
          DataRow scalar = scalars.poll();
          if (scalar == null) {
            return null;
          }
          Map<String, String> run = runs.getOrDefault(scalar.index(), Map.of());
          Stream<String> cells =
              Stream.concat(
                  settings.stream().map(name -> run.getOrDefault(name, "")),
                  Arrays.stream(scalar.cells()));
          return new DataRow(scalar.line(), "", cells.toArray(String[]::new));
        };
    return new Rows(file, header, names, CellParser.withPoints(file.path(), names), source);
  }
}
