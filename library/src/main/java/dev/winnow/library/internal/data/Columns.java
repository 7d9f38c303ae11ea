package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.InputException;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A table's columns, and the roles that {@code --column} or their names give them. */
final class Columns {
  private static final Set<String> ROW_COUNTERS = Set.of("index", "row", "#", "rowid", "rownumber");

  private final Rows rows;
  private final ReadOptions options;
  private final List<DataRow> sample;
  private final List<Column> all;
  private final Map<Role, List<Column>> given = new EnumMap<>(Role.class);
  private final Set<Column> taken = new HashSet<>();

  /** Judges the columns by a sample of the rows. Outputs are left to {@link Measures}. */
  Columns(Rows rows, ReadOptions options, List<DataRow> sample) {
    this.rows = rows;
    this.options = options;
    this.sample = sample;
    all =
        IntStream.range(0, rows.names().size())
            .mapToObj(position -> new Column(position, rows.names().get(position), sample))
            .toList();
    for (Role role : Role.values()) {
      if (role != Role.VALUE) {
        options.named(role).forEach(name -> assign(role, name));
      }
    }
  }

  /** Returns the same columns, judged by those rows of the sample that pass a test. */
  Columns where(Predicate<DataRow> test) {
    List<DataRow> kept = sample.stream().filter(test).toList();
    return kept.size() == sample.size() || kept.isEmpty() ? this : new Columns(rows, options, kept);
  }

  Rows rows() {
    return rows;
  }

  ReadOptions options() {
    return options;
  }

  /** Returns the number of rows in the sample. */
  int size() {
    return sample.size();
  }

  List<Column> all() {
    return all;
  }

  /** Returns the unnamed first column. */
  Optional<Column> index() {
    return rows.hasIndex() ? Optional.of(new Column(DataRow.INDEX, "", sample)) : Optional.empty();
  }

  List<Column> given(Role role) {
    return given.getOrDefault(role, List.of());
  }

  /** Returns the columns given for a role, or else those whose names suggest it. */
  List<Column> of(Role role) {
    return given.containsKey(role) ? given(role) : free(column -> column.isNamed(role));
  }

  /** Returns the columns that pass a test, among those that the user gave no role. */
  List<Column> free(Predicate<Column> test) {
    return all.stream().filter(column -> !taken.contains(column) && test.test(column)).toList();
  }

  /** Returns the columns that may hold a setting or an output, and pass a test. */
  List<Column> open(Predicate<Column> test) {
    return free(
        column ->
            !column.isNamed(Role.REPLICATION)
                && !column.isNamed(Role.IGNORE)
                && !column.isRemark()
                && test.test(column));
  }

  /**
   * Returns the columns that number replications, the one with the fewest levels first: of a run's
   * id and its number within the system, the number says more. A counter of rows, and a column that
   * never changes, count only if there is no other; and one seed for all rows never does.
   */
  List<Column> replications() {
    if (given.containsKey(Role.REPLICATION)) {
      return given(Role.REPLICATION);
    }
    List<Column> named =
        of(Role.REPLICATION).stream()
            .filter(column -> column.varies() || !column.bareName().contains("seed"))
            .filter(column -> column.varies() || !column.levels().contains(""))
            .sorted(Comparator.comparingInt(column -> column.levels().size()))
            .toList();
    List<Column> telling =
        named.stream()
            .filter(column -> column.varies() || !rows.areAllSeen())
            .filter(column -> !column.isDistinct() || !ROW_COUNTERS.contains(column.bareName()))
            .sorted(Comparator.comparing(column -> !column.varies()))
            .toList();
    return telling.isEmpty() ? named : telling;
  }

  Optional<Column> replication() {
    return replications().stream().findFirst();
  }

  /** Returns the one candidate for a role, or asks for it. */
  Column only(Role role, List<Column> candidates, String advice) {
    if (candidates.size() != 1) {
      throw undecided(role, candidates, advice);
    }
    return candidates.get(0);
  }

  InputException undecided(Role role, List<Column> candidates, String advice) {
    String cause =
        candidates.isEmpty()
            ? "none of the columns " + Column.names(free(column -> true)) + " seems to"
            : "any of the columns " + Column.names(candidates) + " could";
    return rows.error(
        "%s give the %s. Name it with --column %s=NAME.%s"
            .formatted(cause, role.word(), role.word(), advice));
  }

  private void assign(Role role, String name) {
    Column column = all.get(rows.require(name, role.flag(name)));
    if (!taken.add(column) || (given.containsKey(role) && !role.takesSeveral())) {
      throw WinnowException.badInput(
          role.flag(name)
              + ": a column has one role, and only system, value and ignore may have several columns.");
    }
    given.computeIfAbsent(role, unused -> new ArrayList<>()).add(column);
  }
}
