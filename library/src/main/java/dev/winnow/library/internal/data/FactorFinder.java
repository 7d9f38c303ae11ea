package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the factors of a long file: the columns that the experimenter set.
 *
 * <p>It starts from the columns that are called systems, and adds the most regular of the others
 * (see {@link Split}) until none is regular enough. Where replications are numbered within each
 * system, it goes on until no number occurs twice in a system, and no further. What is left over
 * must then look like an output; if it might be a factor or a time step, the user is asked.
 */
final class FactorFinder {
  /** Levels of {@link Split#evidence}: chances of 1 in 50, 1,000 and 10,000. */
  private static final double FAIR = 3.9;

  private static final double GOOD = 6.9;
  private static final double STRONG = 9.2;
  private static final double CLEAR_EFFECT = 0.01;

  private final Columns columns;
  private final List<Column> outputs;
  private final @Nullable Column output;
  private final List<Column> candidates;
  private final boolean given;
  private final List<Column> factors = new ArrayList<>();
  private final List<Column> fixed = new ArrayList<>();
  private final @Nullable Column replication;

  /** The outputs, of which there may be none yet, are never factors. */
  FactorFinder(Columns columns, List<Column> outputs) {
    this(columns, outputs, columns.replication().orElse(null));
  }

  private FactorFinder(Columns columns, List<Column> outputs, @Nullable Column replication) {
    this.columns = columns;
    this.outputs = outputs;
    this.replication = replication;
    output = outputs.isEmpty() ? null : outputs.get(0);
    candidates =
        columns.open(
            c ->
                !outputs.contains(c)
                    && !c.equals(replication)
                    && !c.namesEntities()
                    && NetLogo.allowsFactor(columns, c));
    given = !columns.given(Role.SYSTEM).isEmpty();
  }

  /** Returns the columns that look like factors, with no doubts raised. */
  List<Column> guess() {
    start();
    for (Column next = best(); next != null; next = best()) {
      factors.add(next);
    }
    List.copyOf(factors).stream().filter(c -> !fixed.contains(c)).forEach(this::dropIfNeedless);
    return List.copyOf(factors);
  }

  /** Tells, after a {@link #guess}, whether a replication's number occurs twice in some system. */
  boolean repeatsReplications() {
    return repeats(groups());
  }

  /** Returns the factors, or refuses the file. */
  Factors find(boolean paired) {
    guess();
    return (isNumbered() ? this : withCounter(paired)).checked();
  }

  private Factors checked() {
    if (!isConfirmed(groups())) {
      Optional<Split> index = splits().filter(this::isIndex).findFirst();
      if (index.isPresent()) {
        throw CounterChoice.noReplications(columns.rows(), factors, index.get().column());
      }
    }
    if (!given && repeats(groups())) {
      splits().map(Split::column).filter(Column::namesMeasures).findFirst().ifPresent(factors::add);
    }
    if (factors.isEmpty()) {
      factors.add(lastResort());
    }
    refuseRival();
    refuseDoubts();
    List<Column> unseen =
        columns.rows().areAllSeen()
            ? List.of()
            : candidates.stream()
                .filter(c -> !c.varies() && !factors.contains(c) && (isEarly(c) || !isNumbered()))
                .toList();
    List<Column> named = given ? columns.given(Role.SYSTEM) : naming();
    return new Factors(
        named, unseen.stream().filter(c -> !named.contains(c)).toList(), replication, given);
  }

  private void start() {
    factors.addAll(columns.given(Role.SYSTEM));
    for (Column column : given ? List.<Column>of() : candidates) {
      boolean called = column.isNamed(Role.SYSTEM) && (column.isText() || !column.hasFractions());
      if (column.varies() && (called || NetLogo.isSetting(columns, column))) {
        Split split = new Split(groups(), column);
        if (!called || split.leavesSamples() || !columns.rows().areAllSeen()) {
          factors.add(column);
        }
      }
    }
    fixed.addAll(factors);
  }

  private @Nullable Column best() {
    Groups groups = groups();
    if (isConfirmed(groups) || groups.areSingles()) {
      return null;
    }
    boolean needed = repeats(groups);
    return splits()
        .filter(split -> isFactor(groups, split, needed))
        .max(Comparator.comparingDouble(split -> merit(split, needed)))
        .map(Split::column)
        .orElse(null);
  }

  private double merit(Split split, boolean needed) {
    Column column = split.column();
    return split.evidence()
        + (needed && replication != null && split.keepsTogether(replication) ? STRONG : 0)
        + (column.isText() ? 1 : 0)
        + (isEarly(column) ? 0.5 : 0);
  }

  private boolean isFactor(Groups groups, Split split, boolean needed) {
    Column column = split.column();
    double evidence = split.evidence();
    if (!split.leavesSamples()) {
      // The first rows of a long file may hold only the first replication of each system.
      return !columns.rows().areAllSeen() && needed && evidence > 3 * STRONG;
    }
    if (needed && replication != null && split.keepsTogether(replication)) {
      return true;
    }
    boolean balanced = split.isBalanced();
    if (balanced && split.isFullyCrossed()) {
      evidence += Math.min(3, -Math.log(chanceOfEffect(groups, split))) + (column.isText() ? 1 : 0);
    }
    // The user's own list of factors is doubted only for more than a slight pattern.
    if (given && !needed && !balanced && !column.isText() && evidence < GOOD) {
      return false;
    }
    boolean first =
        groups.count() == 1
            && (balanced || isOnlyText(column))
            && (isEarly(column) || column.isText() || evidence > 3);
    return first
        || (evidence >= (isEarly(column) ? FAIR : GOOD) && (balanced || split.sharesLevels()));
  }

  /** An output that follows the factors looks regular until they are known. */
  private void dropIfNeedless(Column column) {
    List<Column> others = factors.stream().filter(other -> !other.equals(column)).toList();
    Groups groups = Groups.by(columns.size(), others);
    Split split = new Split(groups, column);
    boolean needless =
        !split.splits()
            || isConfirmed(groups)
            || (!repeats(groups)
                && !isOnlyText(column)
                && !split.isBalanced()
                && split.evidence() < FAIR);
    if (needless && !others.isEmpty()) {
      factors.remove(column);
    }
  }

  /** Tells whether a column goes through the same levels once in every group. */
  private boolean isIndex(Split split) {
    Groups groups = groups();
    boolean once = split.parts().areSingles() && split.column().levels().size() <= groups.largest();
    double evidence = split.evidence();
    return groups.count() > 1
        && ((once && (isEarly(split.column()) || evidence >= FAIR))
            || (!split.leavesSamples() && split.sharesLevels() && evidence >= STRONG));
  }

  /** Tries each column that counts 1, 2, 3 as the replication, whatever it is called. */
  private FactorFinder withCounter(boolean paired) {
    List<CounterChoice.Fit> fits = new ArrayList<>();
    for (Column counter : candidates) {
      if (counter.varies()
          && !fixed.contains(counter)
          && (counter.namesBlocks() || counter.isCounter())) {
        FactorFinder trial = new FactorFinder(columns, outputs, counter);
        List<Column> found = trial.guess();
        Groups systems = trial.groups();
        // The largest system must use every number, or an output with few values could pass.
        if (trial.isConfirmed(systems)
            && counter.levels().size() == systems.largest()
            && 5 * systems.singles() <= systems.count()) {
          fits.add(new CounterChoice.Fit(counter, found, systems));
        }
      }
    }
    if (fits.isEmpty()) {
      return this;
    }
    CounterChoice choice = new CounterChoice(columns.rows(), output, paired, given);
    FactorFinder chosen = new FactorFinder(columns, outputs, choice.among(fits));
    chosen.guess();
    return chosen;
  }

  private Column lastResort() {
    List<Column> varying = candidates.stream().filter(Column::varies).toList();
    List<Column> found = varying.stream().filter(c -> c.isNamed(Role.SYSTEM)).toList();
    if (found.isEmpty()) {
      found = varying.stream().filter(Column::isText).toList();
    }
    if (found.isEmpty()) {
      found =
          candidates.stream().filter(c -> !c.varies() && c.isNamed(Role.SYSTEM)).limit(1).toList();
    }
    if (found.isEmpty() && candidates.isEmpty()) {
      found = columns.index().stream().toList();
    }
    if (found.isEmpty() && !columns.rows().areAllSeen()) {
      found =
          candidates.stream().filter(c -> !c.varies() || candidates.size() == 1).limit(1).toList();
    }
    if (found.isEmpty()) {
      found =
          splits()
              .filter(Split::leavesSamples)
              .map(Split::column)
              .filter(c -> isEarly(c) || varying.size() == 1)
              .toList();
    }
    if (found.isEmpty() && columns.all().size() > 1) {
      throw columns
          .rows()
          .error(
              "no column divides the rows into systems with two or more replications, so there is nothing to compare. Check the file, or name the columns with --column system=NAME.");
    }
    return columns.only(Role.SYSTEM, found, " Repeat it if several columns together do.");
  }

  /** In a few rows, an output may by chance be more regular than the one real factor. */
  private void refuseRival() {
    Groups whole = Groups.by(columns.size(), List.of());
    Column only = factors.get(0);
    if (factors.size() > 1
        || !fixed.isEmpty()
        || only.isText()
        || isConfirmed(groups())
        || new Split(whole, only).evidence() > GOOD) {
      return;
    }
    for (Split split : splits().toList()) {
      Split alone = new Split(whole, split.column());
      if (alone.isBalanced()
          && alone.leavesSamples()
          && (split.column().isText() || isEarly(split.column()))) {
        throw columns.undecided(Role.SYSTEM, List.of(only, split.column()), "");
      }
    }
  }

  private void refuseDoubts() {
    Groups groups = groups();
    for (Column column : factors) {
      if (!fixed.contains(column) && isWithinRuns(column)) {
        throw doubt(column, "changes within each replication, as a time step does", true);
      } else if (given && !fixed.contains(column)) {
        throw doubt(column, "splits each system into groups", false);
      }
    }
    for (Split split : splits().toList()) {
      if (split.column().isLabelledOnce() && isEarly(split.column())) {
        throw columns
            .rows()
            .error(
                "column %s is filled only in the first row of each block. Fill it in on every row, or add %s."
                    .formatted(split.column(), Role.IGNORE.flag(split.column().name())));
      } else if (mayBeFactor(groups, split)) {
        throw doubt(split.column(), "splits each system into groups", false);
      }
    }
  }

  private boolean mayBeFactor(Groups groups, Split split) {
    if (!split.leavesSamples() || split.column().namesBlocks() || repeats(groups)) {
      return false;
    }
    boolean matters = chanceOfEffect(groups, split) < CLEAR_EFFECT;
    if (split.evidence() >= STRONG) {
      return matters;
    }
    if (isConfirmed(groups) || split.parts().singles() > 0) {
      return false;
    }
    // Where the known factors come in order, or equally often, a further one would do so too.
    boolean irregular =
        !groups.areInOrder() && !groups.areEqual() && (!given || split.column().isText());
    return (split.isFullyCrossed() && split.isBalanced())
        || (irregular && (matters || isEarly(split.column())))
        || (matters
            && output != null
            && split.parts().squares(output) < groups.squares(output) / 5);
  }

  /** A setting is not the innermost loop when the replications are a middle one. */
  private boolean isWithinRuns(Column column) {
    Column number = replication;
    if (number == null) {
      return column.isNamed(Role.STEP)
          && column.looksLikeSteps()
          && 2 * column.changes() > column.size();
    }
    return (column.holdsMoments() || (column.isNumeric() && column.levels().size() > 3))
        && column.changes() > 2 * number.changes()
        && factors.stream().anyMatch(other -> other.changes() < number.changes());
  }

  private InputException doubt(Column column, String sign, boolean step) {
    String all =
        Stream.concat(factors.stream(), Stream.of(column))
            .distinct()
            .map(factor -> Role.SYSTEM.flag(factor.name()))
            .filter(
                flag ->
                    !columns.given(Role.SYSTEM).stream()
                        .map(c -> Role.SYSTEM.flag(c.name()))
                        .toList()
                        .contains(flag))
            .collect(Collectors.joining(" "));
    String other =
        step
            ? "If it is one, add %s --steps mean.".formatted(Role.STEP.flag(column.name()))
            : "If it is an output or does not matter, add %s."
                .formatted(Role.IGNORE.flag(column.name()));
    return columns
        .rows()
        .error("column %s %s. %s If it is a setting, add %s.".formatted(column, sign, other, all));
  }

  /** A label that tells all systems apart names them alone; otherwise every setting that varies. */
  private List<Column> naming() {
    Groups groups = groups();
    List<Column> steady =
        candidates.stream()
            .filter(
                c -> factors.contains(c) || (c.varies() && !groups.areSingles() && groups.fix(c)))
            .toList();
    Optional<Column> label =
        steady.stream()
            .filter(
                c -> c.levels().size() == groups.count() && (c.isNamed(Role.SYSTEM) || c.isText()))
            .max(
                Comparator.comparingInt(
                    c -> c.bareName().equals("system") ? 2 : c.isNamed(Role.SYSTEM) ? 1 : 0));
    int end = factors.stream().mapToInt(Column::position).max().orElseThrow();
    return steady.isEmpty()
        ? factors
        : label
            .map(List::of)
            .orElseGet(
                () ->
                    steady.stream()
                        .filter(c -> c.position() <= end || isBesideFactors(c, steady, end))
                        .toList());
  }

  /** Past the last factor, a steady column is a setting only until the first of the outputs. */
  private boolean isBesideFactors(Column column, List<Column> steady, int end) {
    return columns.all().subList(end + 1, column.position()).stream()
        .allMatch(between -> steady.contains(between) || !between.varies());
  }

  private Stream<Split> splits() {
    Groups groups = groups();
    return candidates.stream()
        .filter(c -> c.varies() && !factors.contains(c))
        .map(column -> new Split(groups, column))
        .filter(Split::splits);
  }

  private Groups groups() {
    return Groups.by(columns.size(), factors);
  }

  private boolean repeats(Groups groups) {
    return replication != null && !groups.splitBy(replication).areSingles();
  }

  /** Tells whether replications are numbered anew in each system. */
  private boolean isNumbered() {
    return replication != null && 3 * replication.levels().size() <= 2 * columns.size();
  }

  private boolean isConfirmed(Groups groups) {
    return isNumbered() && !repeats(groups);
  }

  private double chanceOfEffect(Groups groups, Split split) {
    return output == null ? 1 : groups.chanceOfEffect(split.parts(), output);
  }

  /** Settings usually stand to the left of outputs. */
  private boolean isEarly(Column column) {
    return output == null || column.position() < output.position();
  }

  private boolean isOnlyText(Column column) {
    return column.isText()
        && candidates.stream().filter(c -> c.isText() && c.varies()).count() == 1;
  }
}
