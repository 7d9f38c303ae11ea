package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.Totals;
import dev.winnow.study.WinnowException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file with a row for each system that gives its number of replications, mean and spread.
 */
final class SummaryReader {
  private static final List<Role> SPREADS = List.of(Role.SD, Role.VARIANCE, Role.SE);
  private static final double MOST_REPLICATIONS = 1e11;

  /** The columns of one output. Without a column for n, {@code --n} gives it. */
  private record Figures(@Nullable Column n, Column mean, Column spread, Role kind) {
    List<Column> columns() {
      return n == null ? List.of(mean, spread) : List.of(n, mean, spread);
    }
  }

  private final Columns columns;
  private final Rows rows;

  SummaryReader(Columns columns, Rows rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /** Tells whether an output has a mean and a spread, in columns such as wait_mean and wait_sd. */
  static boolean summarises(Columns columns, String output) {
    return !named(columns, output, Role.MEAN).isEmpty()
        && SPREADS.stream().anyMatch(role -> !named(columns, output, role).isEmpty());
  }

  /** Returns the outputs that have a mean and a spread under their own names. */
  static List<String> outputs(Columns columns) {
    return columns.free(c -> c.bareName().contains("mean") || c.bareName().contains("av")).stream()
        .map(column -> stem(column.name()))
        .filter(stem -> !stem.isEmpty() && summarises(columns, stem))
        .limit(100)
        .toList();
  }

  Reading read(Measures measures, Request request) {
    if (request.paired()) {
      throw rows.error(
          "--paired needs each replication's output, and this is a summary. Leave it out.");
    }
    List<String> names =
        measures.names().isEmpty() && columns.of(Role.MEAN).isEmpty()
            ? onlyOutput()
            : measures.names();
    List<Figures> figures =
        names.isEmpty() || measures.areLevels()
            ? Collections.nCopies(measures.count(), figuresOf(""))
            : names.stream()
                .map(name -> figuresOf(names.size() == 1 && !summarises(columns, name) ? "" : name))
                .toList();
    List<Column> used = figures.stream().flatMap(f -> f.columns().stream()).distinct().toList();
    List<Column> labels = RowLabels.find(columns, used);
    Tally tally = new Tally(new FileSystems(rows, labels), figures.size(), false);
    for (DataRow row = rows.next(); row != null; row = rows.next()) {
      for (int output = 0; output < figures.size(); output++) {
        if (measures.isIn(row, output)) {
          readRow(row, tally, output, figures.get(output));
        }
      }
    }
    Figures first = figures.get(0);
    String description =
        "a summary: systems from %s; %smean and %s from %s"
            .formatted(
                Column.names(labels),
                first.n() == null ? "n from --n; " : "n, ",
                first.kind().word(),
                Column.names(used));
    return new Reading(
        tally, names, description, Reading.positions(labels, used), first.mean().rounding());
  }

  private void readRow(DataRow row, Tally tally, int output, Figures figures) {
    int system = RowLabels.onlyRow(rows, row, tally, output);
    if (tally.systems.keyed().stream().anyMatch(c -> Totals.isTotal(row.cell(c.position())))) {
      return; // It often has no spread, and is taken out with the other totals.
    }
    double n = Objects.requireNonNullElse(columns.options().n(), 0L).doubleValue();
    if (figures.n() != null) {
      n = rows.number(row, figures.n().position());
      if (n < 2 || n > MOST_REPLICATIONS || n != Math.rint(n)) {
        throw rows.parser()
            .error(
                figures.n().position(),
                row.line(),
                "must be a whole number of replications, from 2 to 1e11.");
      }
    }
    double spread = rows.number(row, figures.spread().position());
    if (spread < 0) {
      throw rows.parser()
          .error(
              figures.spread().position(),
              row.line(),
              "is negative, which a spread cannot be. Check the row.");
    }
    double variance =
        figures.kind() == Role.VARIANCE
            ? spread
            : spread * spread * (figures.kind() == Role.SE ? n : 1);
    tally.samples.set(
        system, output, (long) n, rows.number(row, figures.mean().position()), variance);
  }

  private List<String> onlyOutput() {
    List<String> outputs = outputs(columns);
    if (outputs.size() > 1) {
      throw rows.error(
          "the file summarises the outputs %s. Name one with --column value=NAME."
              .formatted(Column.quoted(outputs)));
    }
    return outputs;
  }

  private Figures figuresOf(String output) {
    String needs = " A summary needs n, mean, and sd, variance or se.";
    Role kind =
        Stream.concat(
                SPREADS.stream().filter(role -> !columns.given(role).isEmpty()),
                SPREADS.stream().filter(role -> !named(columns, output, role).isEmpty()))
            .findFirst()
            .orElse(Role.SD);
    Column mean = columns.only(Role.MEAN, named(columns, output, Role.MEAN), needs);
    Column spread = columns.only(kind, named(columns, output, kind), needs);
    Long given = columns.options().n();
    if (given != null) {
      if (given < 2 || given > MOST_REPLICATIONS || !columns.given(Role.N).isEmpty()) {
        throw WinnowException.badInput(
            "--n must be from 2 to 1e11, and does not go with --column n.");
      }
      return new Figures(null, mean, spread, kind);
    }
    List<Column> counts =
        named(columns, output, Role.N).isEmpty()
            ? columns.of(Role.N)
            : named(columns, output, Role.N);
    if (counts.isEmpty()) {
      throw rows.error(
          "the summary does not say how many replications each system had. Give that with --n N, or name its column with --column n=NAME.");
    }
    return new Figures(columns.only(Role.N, counts, ""), mean, spread, kind);
  }

  private static List<Column> named(Columns columns, String output, Role role) {
    String stem = Role.bare(stem(output));
    if (stem.isEmpty()) {
      return columns.of(role);
    }
    return columns.free(
        column -> {
          String bare = column.bareName();
          return (bare.startsWith(stem) && role.isNamed(bare.substring(stem.length())))
              || (bare.endsWith(stem)
                  && role.isNamed(bare.substring(0, bare.length() - stem.length())));
        });
  }

  private static String stem(String name) {
    return name.replaceAll("(?i)^(mean|average|avg)[ _.:-]*|[ _.:-]*(mean|average|avg)$", "");
  }
}
