package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.csv.TableReader;
import dev.winnow.internal.csv.Totals;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.data.ReadOptions.Layout;
import dev.winnow.study.WinnowException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a data file in whichever layout it has. Bad input gives a {@link WinnowException}. */
public final class DataFile {
  private final TableReader file;
  private final ReadOptions options;
  private final Request request;

  private DataFile(TableReader file, ReadOptions options, Request request) {
    this.file = file;
    this.options = options;
    this.request = request;
  }

  public static Data read(Path path, ReadOptions options, Request request) {
    try (TableReader file = TableReader.openAsItIs(path, options.hints())) {
      return new DataFile(file, options, request).read();
    } catch (InputException e) {
      throw WinnowException.badInput(e.getMessage() + flagFor(e.doubt()));
    }
  }

  private Data read() {
    Rows rows = new RowFilter(open(), options.where()).apply();
    Columns columns = new Columns(rows, options, rows.first());
    Measures measures = Measures.of(columns, request.outputs());
    TotalRows totals = new TotalRows(columns);
    Rows data = rows.filter(row -> measures.anyIsIn(row) && totals.keeps(row));
    columns = withoutTotals(columns.where(row -> measures.isIn(row, 0) && !totals.isTotal(row)));
    Layout layout = new LayoutFinder(columns, measures).find();
    Reading reading =
        switch (layout) {
          case LONG -> new LongReader(columns, data, measures, totals, request).read();
          case WIDE -> new WideReader(columns, data, totals).read(request);
          case ROWS -> RowsReader.read(columns, data, measures, request);
          case SUMMARY -> new SummaryReader(columns, data).read(measures, request);
        };
    Tally tally = reading.tally();
    List<String> notes = new ArrayList<>(List.of("Read as " + reading.description() + "."));
    unused(rows, reading).ifPresent(notes::add);
    notes.addAll(file.notes());
    if (totals.count() > 0) {
      notes.add("Rows of totals, means or units passed over: " + Words.count(totals.count()) + ".");
    }
    if (tally.gaps() > 0) {
      notes.add("Empty or NA cells, taken as no replication: " + Words.count(tally.gaps()) + ".");
    }
    dropTotals(reading, layout).ifPresent(notes::add);
    UnlabelledTotals unlabelled = new UnlabelledTotals(rows, reading, options);
    unlabelled.amongReplications(layout).ifPresent(notes::add);
    unlabelled.amongSystems().ifPresent(notes::add);
    lookAlikes(tally.systems).ifPresent(notes::add);
    IntFunction<String> place =
        system -> file.path() + ":" + tally.systems.firstLine(system) + ": ";
    Pairs pairs = tally.pairs;
    return new Data(
        tally.systems,
        reading.outputs().isEmpty() ? List.of(Problem.BARE_OUTPUT) : reading.outputs(),
        tally.samples,
        pairs == null ? null : () -> pairs.table(tally.systems, place),
        notes,
        place);
  }

  private Rows open() {
    List<String> names = file.columns();
    if (NetLogo.isSpreadsheet(names)) {
      return NetLogo.readSpreadsheet(file);
    } else if (Omnet.wrote(names)) {
      return Omnet.read(file, request.outputs());
    }
    if (file.headerMayBeData()) {
      judgeNumbersInHeader();
    }
    file.requireDistinctNames();
    IntStream.range(0, names.size())
        .filter(position -> Role.REPLICATION.isNamed(Role.bare(names.get(position))))
        .findFirst()
        .ifPresent(file::allowExtraCellsWithout);
    return Rows.of(file);
  }

  /** Numbers may name systems or replications, if a flag or the first column's name says so. */
  private void judgeNumbersInHeader() {
    String first = Role.bare(file.columns().get(0));
    if (options.layout() == Layout.WIDE
        || options.layout() == Layout.ROWS
        || Role.REPLICATION.isNamed(first)) {
      return;
    }
    boolean labelled = !CellParser.isNumber(file.columns().get(0));
    String across =
        " Or, if each row is a system and each column a replication, add --layout rows.";
    String down = " Or, if it names a system for each column, add --layout wide.";
    boolean named = Role.SYSTEM.isNamed(first);
    throw WinnowException.badInput(
        file.noHeader().getMessage()
            + (named ? across : labelled && !Role.STEP.isNamed(first) ? "" : down));
  }

  /** Rows that may be totals would hide the pattern of the rest. The readers decide about them. */
  private static Columns withoutTotals(Columns columns) {
    Column replication = columns.replication().orElse(null);
    Map<Integer, Set<String>> lone = new HashMap<>();
    for (Column column : columns.all()) {
      if (column.isText() && 3 * column.levels().size() < 2 * column.size() + 3) {
        Groups groups = Groups.by(columns.size(), List.of(column));
        for (int level = 0; level < groups.count(); level++) {
          String label = column.levels().get(level);
          if (groups.size(level) == 1 && Totals.mayBeTotal(label)) {
            lone.computeIfAbsent(column.position(), unused -> new HashSet<>()).add(label);
          }
        }
      }
    }
    return columns.where(
        row ->
            (replication == null || !replication.leavesUnnumbered(row))
                && lone.entrySet().stream()
                    .noneMatch(e -> e.getValue().contains(row.cell(e.getKey()))));
  }

  private Optional<String> dropTotals(Reading reading, Layout layout) {
    Tally tally = reading.tally();
    BitSet totals =
        new TotalSystems(tally.systems, tally.samples, reading.rounding())
            .find(layout == Layout.SUMMARY);
    if (layout == Layout.LONG || layout == Layout.ROWS) {
      judgeLastSystem(reading, totals);
    }
    if (totals.isEmpty() || totals.cardinality() == tally.systems.count()) {
      return Optional.empty();
    }
    String names = Column.quoted(totals.stream().mapToObj(tally.systems::name).toList());
    int[] kept =
        IntStream.range(0, tally.systems.count()).filter(system -> !totals.get(system)).toArray();
    for (int system = 0; system < kept.length; system++) {
      tally.samples.move(kept[system], system);
    }
    tally.systems.keep(kept);
    return Optional.of("Passed over, since they sum up the systems: " + names + ".");
  }

  /**
   * With common random numbers, a real system may be the sum or mean of others too. So one that is
   * not called so is the user's to settle, and one with a number in its name is taken as real.
   */
  private void judgeLastSystem(Reading reading, BitSet totals) {
    Tally tally = reading.tally();
    int last = tally.systems.count() - 1;
    if (last < 0 || totals.get(last) || !tally.first.isDerived(last, reading.rounding())) {
      return;
    }
    String name = tally.systems.name(last);
    if (Totals.mayBeTotal(name)) {
      totals.set(last);
    } else if (options.named(Role.SYSTEM).isEmpty() && name.chars().noneMatch(Character::isDigit)) {
      throw new InputException(
          file.path(),
          tally.systems.firstLine(last),
          "%s is the total, mean or difference of the other systems in each replication. Remove its rows; or, if it is a system, add %s."
              .formatted(
                  Words.quote(name),
                  tally.systems.shown().stream()
                      .map(column -> Role.SYSTEM.flag(column.name()))
                      .collect(Collectors.joining(" "))));
    }
  }

  private static Optional<String> unused(Rows rows, Reading reading) {
    List<String> unused =
        IntStream.range(0, rows.names().size())
            .filter(position -> !reading.used().contains(position))
            .mapToObj(rows.names()::get)
            .toList();
    return unused.isEmpty()
        ? Optional.empty()
        : Optional.of("Not taken as systems or outputs: " + Column.quoted(unused) + ".");
  }

  private static Optional<String> lookAlikes(FileSystems systems) {
    KeyTable seen = new KeyTable();
    for (int system = 0; system < systems.count(); system++) {
      int other = seen.add(systems.name(system).toLowerCase(Locale.ROOT));
      if (other < system) {
        return Optional.of(
            "%s and %s differ only in letter case, and were taken as two systems."
                .formatted(Words.quote(systems.name(other)), Words.quote(systems.name(system))));
      }
    }
    return Optional.empty();
  }

  private static String flagFor(InputException.@Nullable Doubt doubt) {
    if (doubt == null) {
      return "";
    }
    return switch (doubt) {
      case ENCODING -> " Or name its encoding, as in --encoding windows-1251.";
      case DECIMAL_MARK -> " Or add --decimal point or --decimal comma.";
      case SHEET -> " Name one with --sheet NAME.";
      case HEADER -> "";
    };
  }
}
