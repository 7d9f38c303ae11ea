package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a file with a row for each replication, or for each time step of one. */
final class LongReader {
  private static final String NOTHING_TO_FOLD = ", with no time steps to fold";

  private final Measures measures;
  private final TotalRows totals;
  private final Request request;
  private final List<Column> values;
  private final List<Column> stepped = new ArrayList<>();
  private Columns columns;
  private Rows rows;
  private String folding = "";

  LongReader(Columns columns, Rows rows, Measures measures, TotalRows totals, Request request) {
    this.columns = columns;
    this.rows = rows;
    this.measures = measures;
    this.totals = totals;
    this.request = request;
    List<Column> named = measures.columnsIn(columns);
    values =
        new ArrayList<>(
            named.isEmpty() ? Collections.nCopies(measures.count(), onlyOutput()) : named);
  }

  Reading read() {
    foldSteps();
    refuseEntities();
    Factors factors = new FactorFinder(columns, values).find(request.paired());
    refuseUnfoldedSteps(factors);
    Measures.refuseAsFactor(columns, factors.columns());
    List<Column> keyed = new ArrayList<>(factors.columns());
    factors.unseen().stream().filter(c -> c.position() != measures.metric()).forEach(keyed::add);
    Tally tally = new Tally(new FileSystems(rows, keyed), values.size(), request.paired());
    LateFactors late = new LateFactors(rows, keyed, columns);
    Column replication = factors.replication();
    SeenReplications seen = new SeenReplications();
    SubtotalRows subtotals = new SubtotalRows(rows, tally, values.get(0), totals);
    for (DataRow row = rows.next(); row != null; row = rows.next()) {
      if (replication != null && replication.leavesUnnumbered(row)) {
        subtotals.passOver(row, replication);
      } else {
        late.watch(row);
        int system = tally.systems.of(row);
        if (subtotals.isData(row, system, replication != null)) {
          observe(tally, row, system, replication, seen);
        }
      }
    }
    late.name(tally.systems, factors, columns);
    return describe(tally, replication);
  }

  private void observe(
      Tally tally, DataRow row, int system, @Nullable Column replication, SeenReplications seen) {
    String number = replication == null ? "" : row.cell(replication.position());
    for (int output = 0; output < values.size(); output++) {
      if (!measures.isIn(row, output)) {
        continue;
      }
      if (replication != null
          && (output == 0 || measures.areLevels())
          && !seen.add(measures.areLevels() ? system * values.size() + output : system, number)) {
        throw twice(row, tally.systems.name(system), replication);
      }
      int position = values.get(output).position();
      if (output < request.required() || !CellParser.isMissing(row.cell(position))) {
        int place =
            tally.pairs == null
                ? 0
                : replication == null
                    ? (int) tally.samples.of(system, 0).count()
                    : tally.pairs.positionOf(number);
        tally.observe(rows, row, position, system, output, place);
      }
    }
  }

  /** Whoever asks for steps to be folded has some, and they may have passed for a setting. */
  private void refuseUnfoldedSteps(Factors factors) {
    if (folding.equals(NOTHING_TO_FOLD) && columns.given(Role.SYSTEM).isEmpty()) {
      for (Column factor : factors.columns()) {
        if (factor.looksLikeSteps()
            && !factor.isNamed(Role.SYSTEM)
            && factors.columns().size() > 1) {
          throw rows.error(
              "no column is called a time step. If %s is one, add %s. If there is none, remove --steps."
                  .formatted(factor, Role.STEP.flag(factor.name())));
        }
      }
    }
  }

  private void refuseEntities() {
    List<Column> entities = columns.free(c -> c.namesEntities() && c.varies());
    if (!entities.isEmpty() && columns.replications().isEmpty()) {
      throw rows.error(
          "column %s shows that the rows are the agents or customers of one run, which are not replications. Export several runs of each system, with their numbers. If the rows are independent, add %s."
              .formatted(entities.get(0), Role.IGNORE.flag(entities.get(0).name())));
    }
  }

  private InputException twice(DataRow row, String system, Column replication) {
    String steps =
        folding.isEmpty()
            ? " If the rows are the steps or customers of one run, add --steps mean or --steps last."
            : "";
    return rows.error(
        row.line(),
        "system %s has two outputs for replication %s of column %s.%s If a column tells them apart, name every such column with --column system=NAME. If they are independent runs, add %s."
            .formatted(
                Words.quote(system),
                Words.quote(row.cell(replication.position())),
                replication,
                steps,
                Role.IGNORE.flag(replication.name())));
  }

  /** Goes by name, then by being the only column of numbers that is not something else. */
  private Column onlyOutput() {
    List<Column> named = columns.of(Role.VALUE).stream().filter(c -> !c.isText()).toList();
    if (!named.isEmpty()) {
      return columns.only(Role.VALUE, named, "");
    }
    List<Column> numeric = columns.open(c -> c.isNumeric() && !NetLogo.isNoOutput(columns, c));
    if (numeric.size() > 1) {
      StepFinder steps = new StepFinder(columns, List.of());
      List<Column> settings =
          steps.step().isPresent() ? steps.steady() : new FactorFinder(columns, List.of()).guess();
      List<Column> rest =
          numeric.stream()
              .filter(
                  c ->
                      !settings.contains(c)
                          && !steps.step().equals(Optional.of(c))
                          && !c.namesEntities())
              .filter(c -> !c.isNamed(Role.SYSTEM) && !c.countsRows(4))
              .toList();
      List<Column> varying = rest.stream().filter(Column::varies).toList();
      numeric = varying.isEmpty() ? numeric : varying;
    }
    boolean numbered = numeric.stream().allMatch(c -> c.name().matches(".*\\d.*"));
    boolean labelled = !columns.open(c -> c.isDistinct() && !c.hasFractions()).isEmpty();
    return columns.only(
        Role.VALUE,
        numeric.isEmpty() ? columns.of(Role.VALUE) : numeric,
        numbered && labelled && !numeric.isEmpty()
            ? " If each is a replication of the row's system, add --layout rows."
            : "");
  }

  private void foldSteps() {
    ReadOptions.Steps how = columns.options().steps();
    StepFinder found = new StepFinder(columns, values);
    Column step = found.step().orElse(null);
    if (how == null) {
      if (step != null) {
        throw rows.error(
            "column %s is a time step, and the steps of a run are not replications. Add --steps mean or --steps last, to take each run's mean or its last value. If it is no time step, say what it is with --column ROLE=NAME, where ROLE is system, replication or ignore."
                .formatted(step));
      }
      return;
    }
    if (step == null) {
      FactorFinder plain = new FactorFinder(columns, values);
      plain.guess();
      if (!plain.repeatsReplications()) {
        folding = NOTHING_TO_FOLD;
        return;
      }
    }
    List<Column> steady = new ArrayList<>(found.steady());
    if (measures.areLevels()) {
      steady.add(columns.all().get(measures.metric()));
    }
    rows = new StepFolder(rows, found, steady, values, how).fold();
    columns =
        new Columns(rows, columns.options(), rows.first()).where(row -> measures.isIn(row, 0));
    values.replaceAll(value -> columns.all().get(value.position()));
    found.step().ifPresent(stepped::add);
    folding =
        (how == ReadOptions.Steps.MEAN ? ", each run's mean over " : ", each run's last of ")
            + (step == null ? "its rows" : "the steps in " + step);
  }

  private Reading describe(Tally tally, @Nullable Column replication) {
    List<Column> distinct = values.stream().distinct().toList();
    List<Column> metric =
        measures.areLevels() ? List.of(columns.all().get(measures.metric())) : List.of();
    String description =
        "a long file: systems from %s, %soutputs from %s%s%s"
            .formatted(
                Column.names(tally.systems.shown()),
                replication == null ? "" : "replications from " + replication + ", ",
                Column.names(distinct),
                metric.isEmpty()
                    ? ""
                    : " where %s is %s".formatted(metric.get(0), Column.quoted(measures.names())),
                folding);
    if (request.paired()) {
      description +=
          "; outputs are paired by "
              + (replication == null ? "their order within each system" : replication);
    }
    return new Reading(
        tally,
        measures.names().isEmpty() ? List.of(values.get(0).name()) : measures.names(),
        description,
        Reading.positions(
            tally.systems.shown(),
            distinct,
            metric,
            stepped,
            replication == null ? List.of() : List.of(replication)),
        values.get(0).rounding());
  }
}
