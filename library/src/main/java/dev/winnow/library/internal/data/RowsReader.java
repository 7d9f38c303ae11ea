package dev.winnow.library.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a file with a row for each system and a column for each replication. */
final class RowsReader {
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)(|.*[ _.(-])(replication|replicate|repetition|rep|run|trial|seed|split|fold|iteration|iter|sample|obs|^r)[ _.#-]*\\d+(|[ _.)-].*)");

  private RowsReader() {}

  /**
   * Returns the sets of columns that are named alike but for a replication's number, by what is
   * left of their names: "Rep 1" and "Rep 2" give "", and "split0_score" gives "score".
   */
  static Map<String, List<Column>> families(Columns columns) {
    Map<String, List<Column>> families = new LinkedHashMap<>();
    for (Column column : columns.free(c -> !c.isText())) {
      Matcher name = NUMBERED.matcher(column.name());
      if (name.matches() && (column.hasFractions() || !name.group(2).equalsIgnoreCase("seed"))) {
        String rest = (name.group(1) + name.group(3)).replaceAll("^[ _.()-]+|[ _.()-]+$", "");
        families.computeIfAbsent(rest, unused -> new ArrayList<>()).add(column);
      }
    }
    families.values().removeIf(family -> family.size() < 2);
    return families;
  }

  /** Returns the family that an output's name means, be it its own or that of its mean. */
  static Optional<String> familyOf(String output, Map<String, List<Column>> families) {
    String bare = Role.bare(output);
    String stem = bare.replaceAll("^(mean|average|avg)|(mean|average|avg)$", "");
    return Stream.of(bare, stem)
        .flatMap(
            wanted -> families.keySet().stream().filter(name -> Role.bare(name).equals(wanted)))
        .findFirst();
  }

  static Reading read(Columns columns, Rows rows, Measures measures, Request request) {
    Map<String, List<Column>> families = families(columns);
    if (families.isEmpty()) {
      families.put("", unnamedFamily(columns));
    }
    List<String> chosen = choose(columns, measures, families);
    List<List<Column>> figures =
        chosen.stream().map(name -> families.getOrDefault(name, List.of())).toList();
    List<Column> labels =
        RowLabels.find(
            columns, families.values().stream().flatMap(List::stream).collect(Collectors.toSet()));
    if (labels.stream().allMatch(c -> c.isNamed(Role.STEP))
        && columns.given(Role.SYSTEM).isEmpty()) {
      throw rows.error(
          "column %s is a time step, and the other columns are the runs of one system, so there is nothing to compare. If its values are systems, add %s."
              .formatted(labels.get(0), Role.SYSTEM.flag(labels.get(0).name())));
    }
    Tally tally = new Tally(new FileSystems(rows, labels), figures.size(), request.paired());
    for (DataRow row = rows.next(); row != null; row = rows.next()) {
      for (int output = 0; output < figures.size(); output++) {
        if (measures.isIn(row, output)) {
          readRow(rows, row, tally, output, figures.get(output));
        }
      }
    }
    List<Column> used = figures.stream().flatMap(List::stream).distinct().toList();
    String description =
        "a file with a row for each system: systems from %s, replications from %s%s"
            .formatted(
                Column.names(labels),
                Column.names(used),
                request.paired() ? "; outputs are paired by column" : "");
    List<String> names =
        measures.names().isEmpty() && !chosen.get(0).isEmpty() ? chosen : measures.names();
    return new Reading(
        tally, names, description, Reading.positions(labels, used), used.get(0).rounding());
  }

  private static void readRow(
      Rows rows, DataRow row, Tally tally, int output, List<Column> family) {
    int system = RowLabels.onlyRow(rows, row, tally, output);
    boolean padded = false;
    for (int place = 0; place < family.size(); place++) {
      padded =
          tally.observeOrSkip(
              rows, row, family.get(place).position(), system, output, place, padded);
    }
  }

  private static List<String> choose(
      Columns columns, Measures measures, Map<String, List<Column>> families) {
    List<String> known = List.copyOf(families.keySet());
    if (known.size() == 1
        && (measures.areLevels()
            || measures.names().isEmpty()
            || (measures.count() == 1 && known.contains("")))) {
      return Collections.nCopies(measures.count(), known.get(0));
    }
    List<String> chosen =
        measures.names().stream().flatMap(name -> familyOf(name, families).stream()).toList();
    if (chosen.size() < measures.count()) {
      throw columns
          .rows()
          .error(
              "the outputs with a column for each replication are %s. Name one with --column value=NAME."
                  .formatted(Column.quoted(known)));
    }
    return chosen;
  }

  /**
   * Without such names, every column of numbers is a replication, but for a first that is a label.
   */
  private static List<Column> unnamedFamily(Columns columns) {
    boolean labelled =
        !columns.of(Role.SYSTEM).isEmpty()
            || columns.rows().hasIndex()
            || !columns.open(Column::isText).isEmpty();
    List<Column> family = new ArrayList<>();
    for (Column column :
        columns.open(c -> c.isNumeric() && !c.isNamed(Role.SYSTEM) && !c.isNamed(Role.N))) {
      if ((labelled || column.position() > 0) && !DerivedColumns.isDerived(column, family)) {
        family.add(column);
      }
    }
    if (family.isEmpty()) {
      throw columns
          .rows()
          .error("no column is left to be a replication. Check the file and --layout.");
    }
    return family;
  }
}
