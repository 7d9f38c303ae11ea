package dev.winnow.library.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a long file's time step, and the columns that stay the same throughout a run. */
final class StepFinder {
  private static final Pattern CLEARLY_TIME = Pattern.compile(".*(step|tick|time).*|t|clock|now");
  private static final Set<String> INNER_COUNTERS =
      Set.of("iteration", "iter", "sample", "index", "fold");

  private final Columns columns;
  private final List<Column> outputs;
  private final @Nullable Column step;
  private final List<Column> runIds;
  private final Groups runs;

  StepFinder(Columns columns, List<Column> outputs) {
    this.columns = columns;
    this.outputs = outputs;
    step = findStep();
    runIds = runIdsBeside(step);
    runs = Groups.by(columns.size(), runIds);
  }

  Optional<Column> step() {
    return Optional.ofNullable(step);
  }

  List<Column> runIds() {
    return runIds;
  }

  /** Tells whether every run records the same times, as it does not record events. */
  boolean isOnGrid() {
    return step != null && isGrid(step, runs);
  }

  /** Tells whether a run has a row for each agent or customer at each step. */
  boolean hasEntities() {
    return step != null && !columns.free(Column::namesEntities).isEmpty();
  }

  /** Returns the columns that tell runs apart. */
  List<Column> steady() {
    int[] previous = runs.previousRows();
    if (step == null
        && IntStream.range(1, previous.length).filter(r -> previous[r] == r - 1).count() * 3
            < previous.length
        && !labels().stream().allMatch(runs::fix)) {
      throw columns.undecided(Role.STEP, List.of(), "");
    }
    List<Column> steady = new ArrayList<>(runIds);
    steady.addAll(columns.given(Role.SYSTEM));
    steady.addAll(
        columns.open(
            c ->
                !c.equals(step)
                    && !outputs.contains(c)
                    && !c.namesEntities()
                    && isSteady(c, previous)));
    return steady;
  }

  private @Nullable Column findStep() {
    if (!columns.given(Role.STEP).isEmpty()) {
      return columns.given(Role.STEP).get(0);
    }
    List<Column> named = columns.free(c -> c.isNamed(Role.STEP) && !outputs.contains(c));
    Optional<Column> found =
        Stream.concat(named.stream(), columns.replications().stream().filter(this::isInnerCounter))
            .filter(this::isStep)
            .max(Comparator.comparingInt(c -> c.levels().size()));
    // The first rows of a file that is sorted by time may all be of the first step.
    boolean unseen = !columns.rows().areAllSeen() && columns.options().steps() != null;
    return found
        .or(() -> named.stream().filter(c -> unseen && !c.varies()).findFirst())
        .orElse(null);
  }

  /** "Iteration" numbers replications, unless another column does so and the two are crossed. */
  private boolean isInnerCounter(Column column) {
    Groups own = Groups.by(columns.size(), List.of(column));
    return INNER_COUNTERS.contains(column.bareName())
        && runIdsBeside(column).stream().anyMatch(Column::varies)
        && !Groups.by(columns.size(), runIdsBeside(column)).fix(column)
        && !runIdsBeside(column).stream().allMatch(own::fix);
  }

  private boolean isStep(Column column) {
    List<Column> ids = runIdsBeside(column);
    Groups numbered = Groups.by(columns.size(), ids);
    Groups labelled =
        Groups.by(
            columns.size(),
            Stream.concat(ids.stream(), labels().stream().filter(c -> !c.equals(column))).toList());
    if (labelled.fix(column)) {
      return false;
    }
    boolean clear =
        CLEARLY_TIME.matcher(column.bareName()).matches() || columns.options().steps() != null;
    if (ids.isEmpty()) {
      Split split = new Split(labelled, column);
      boolean regular = split.sharesLevels() && !column.isDistinct() && split.evidence() > 2;
      return clear && ((regular && isGrid(column, labelled)) || rises(column, numbered, true));
    }
    boolean likeSetting =
        !clear
            && column.levels().size() < 5
            && !column.isCounter()
            && column.changes() < ids.get(0).changes();
    return (isGrid(column, numbered) && !likeSetting) || rises(column, numbered, false);
  }

  /** Tells whether every group starts at the same time, and no later time has more rows. */
  private boolean isGrid(Column time, Groups groups) {
    int start = start(time);
    int[] rows = new int[time.levels().size()];
    BitSet started = new BitSet();
    for (int row = 0; row < time.size(); row++) {
      rows[time.code(row)]++;
      started.set(groups.of(row), started.get(groups.of(row)) || time.code(row) == start);
    }
    return started.cardinality() == groups.count()
        && rows[start] > 1
        && (rows[start] == Arrays.stream(rows).max().orElse(0)
            || !columns.free(Column::namesEntities).isEmpty());
  }

  /** Tells whether it rises from row to row far more often than an output would. */
  private static boolean rises(Column time, Groups groups, boolean mustRestart) {
    int[] previous = groups.previousRows();
    int up = 0;
    int down = 0;
    for (int row = 0; row < previous.length; row++) {
      up += previous[row] >= 0 && time.number(row) > time.number(previous[row]) ? 1 : 0;
      down += previous[row] >= 0 && time.number(row) < time.number(previous[row]) ? 1 : 0;
    }
    return up > 2 * down
        && up - down > 8 * Math.sqrt((up + down + 2) / 12.0)
        && (down > 0 || !mustRestart);
  }

  private boolean isSteady(Column column, int[] previous) {
    if (!column.varies()
        || (column.isNamed(Role.SYSTEM) && !column.isDistinct() && isLabel(column))
        || column.namesMeasures()) {
      return true;
    }
    if (hasEntities()
        && labels().stream().filter(c -> c.isNamed(Role.SYSTEM)).allMatch(runs::fix)
        && neverRestarts(previous)) {
      return runs.fix(column);
    }
    if (step == null) {
      Split split = new Split(runs, column);
      return !split.splits()
          || changesOnlyBetweenRuns(column)
          || (split.isFullyCrossed() && split.parts().areInOrder());
    }
    return lastsFromStart(column, step) || changesOnlyAtRestarts(column, step, previous);
  }

  private boolean isLabel(Column column) {
    return new Split(runs, column).leavesSamples();
  }

  private boolean neverRestarts(int[] previous) {
    Column time = step;
    return time != null
        && IntStream.range(0, previous.length)
            .noneMatch(r -> previous[r] >= 0 && time.number(r) < time.number(previous[r]));
  }

  private boolean changesOnlyBetweenRuns(Column column) {
    return IntStream.range(1, column.size())
        .allMatch(
            row -> runs.of(row) != runs.of(row - 1) || column.code(row) == column.code(row - 1));
  }

  /** In any order of rows, a setting's level has no more runs at a later step than at the first. */
  private boolean lastsFromStart(Column column, Column time) {
    Groups parts = runs.splitBy(column);
    Groups timed = parts.splitBy(time);
    int start = start(time);
    int[] atStart = new int[parts.count()];
    for (int row = 0; row < column.size(); row++) {
      atStart[parts.of(row)] += time.code(row) == start ? 1 : 0;
    }
    return IntStream.range(0, column.size())
        .allMatch(row -> timed.size(timed.of(row)) <= atStart[parts.of(row)]);
  }

  private static boolean changesOnlyAtRestarts(Column column, Column time, int[] previous) {
    return IntStream.range(0, previous.length)
        .allMatch(
            row ->
                previous[row] < 0
                    || column.code(row) == column.code(previous[row])
                    || time.number(row) < time.number(previous[row]));
  }

  /** Returns the level of the earliest time; of dates, the first in the file. */
  private static int start(Column time) {
    int first = 0;
    for (int row = 1; row < time.size(); row++) {
      first = time.number(row) < time.number(first) ? row : first;
    }
    return time.code(first);
  }

  private List<Column> labels() {
    return columns.given(Role.SYSTEM).isEmpty()
        ? columns.open(
            c ->
                (c.isNamed(Role.SYSTEM) || c.isText())
                    && !c.isNamed(Role.STEP)
                    && !outputs.contains(c)
                    && 2 * c.levels().size() <= c.size())
        : columns.given(Role.SYSTEM);
  }

  private List<Column> runIdsBeside(@Nullable Column column) {
    return columns.replications().stream().filter(id -> !id.equals(column)).toList();
  }
}
