package dev.winnow.cli.internal.screen;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.TableReader;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Objective;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Folds a data file's rows into samples. It keeps no row, unless it is given pairs to fill. */
final class DataReader {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand total", "sum", "overall", "average", "mean");

  private final TableReader table;
  private final Layout layout;
  private final Objective objective;
  private final @Nullable Pairs pairs;
  private final Samples samples;
  private final Map<String, Integer> indices = new HashMap<>();
  private long gaps;

  DataReader(TableReader table, Layout layout, Objective objective, @Nullable Pairs pairs) {
    this.table = table;
    this.layout = layout;
    this.objective = objective;
    this.pairs = pairs;
    samples = new Samples(variables().stream().map(table.columns()::get).toList());
  }

  static boolean isTotal(String label) {
    return TOTALS.contains(label.toLowerCase(Locale.ROOT).replace(":", ""));
  }

  Samples read() {
    switch (layout.kind()) {
      case LONG -> readLong();
      case WIDE -> readWide();
      case SUMMARY -> readSummaries();
    }
    indices.clear();
    return samples;
  }

  /** Returns the number of cells of a wide file that held no output. */
  long gaps() {
    return gaps;
  }

  private void readLong() {
    int column = layout.figures().get(0);
    while (table.next()) {
      int system = system();
      double output = objective.orient(table.number(column));
      if (pairs != null) {
        int replication =
            layout.replication() == Layout.NONE
                ? (int) samples.sample(system).count()
                : pairs.positionOf(table.text(layout.replication()));
        pairs.add(system, replication, output);
      }
      samples.observe(system, output);
    }
  }

  /** NA and NaN pad the end of a short column. Above an output they are a failed replication. */
  private void readWide() {
    int[] columns = layout.figures().stream().mapToInt(column -> column).toArray();
    for (int column : columns) {
      add(table.columns().get(column), List.of());
    }
    BitSet padded = new BitSet();
    for (int row = 0; table.next(); row++) {
      refuseTotal(
          layout.replication() != Layout.NONE ? table.text(layout.replication()) : table.index());
      for (int system = 0; system < columns.length; system++) {
        String cell = table.text(columns[system]);
        if (CellParser.isMissing(cell)) {
          gaps++;
          padded.set(system, padded.get(system) || !cell.isEmpty());
        } else if (padded.get(system)) {
          throw table.error(
              columns[system],
              "has an output below an NA or NaN. Leaving out a failed replication would bias the mean; repeat it, or empty its cell.");
        } else {
          observe(system, row, objective.orient(table.number(columns[system])));
        }
      }
    }
  }

  private void observe(int system, int replication, double output) {
    samples.observe(system, output);
    if (pairs != null) {
      pairs.add(system, replication, output);
    }
  }

  private void readSummaries() {
    List<Integer> figures = layout.figures();
    while (table.next()) {
      int system = system();
      refuseTotal(samples.name(system));
      if (samples.sample(system).count() > 0) {
        throw table.error(
            "system %s is on line %s too. A summary has one row for each system."
                .formatted(Words.quote(samples.name(system)), samples.firstLine(system)));
      }
      double n = table.number(figures.get(0));
      if (n < 2 || n > 1e11 || n != Math.rint(n)) {
        throw table.error(
            figures.get(0), "must be a whole number of replications, from 2 to 1e11.");
      }
      double spread = table.number(figures.get(2));
      if (spread < 0) {
        throw table.error(figures.get(2), "is negative, which a spread cannot be. Check the row.");
      }
      double mean = objective.orient(table.number(figures.get(1)));
      samples.set(system, (long) n, mean, layout.variance() ? spread : spread * spread);
    }
  }

  /** Returns the index of the row's system, which is added if it is new. */
  private int system() {
    String name = label();
    Integer known = indices.get(name);
    if (known != null) {
      return known;
    }
    int system = add(name, variables().stream().map(table::value).toList());
    indices.put(name, system);
    return system;
  }

  private int add(String name, List<Object> values) {
    if (name.isEmpty()) {
      throw table.error("the row names no system. Fill the name in on every row.");
    }
    if (samples.count() == Systems.MOST) {
      throw table.error("the file has over " + Words.count(Systems.MOST) + " systems. Use fewer.");
    }
    return samples.add(name, values, table.line());
  }

  private String label() {
    List<Integer> columns = layout.systems();
    if (columns.size() < 2) {
      return columns.isEmpty() ? table.index() : table.text(columns.get(0));
    }
    return columns.stream()
        .map(column -> table.columns().get(column) + "=" + table.text(column))
        .collect(Collectors.joining(","));
  }

  /** One column is a label; several are the variables of a design. */
  private List<Integer> variables() {
    return layout.systems().size() > 1 ? layout.systems() : List.of();
  }

  private void refuseTotal(String label) {
    if (isTotal(label)) {
      throw table.error(
          "the row " + Words.quote(label) + " seems to sum up the others. Remove it.");
    }
  }
}
