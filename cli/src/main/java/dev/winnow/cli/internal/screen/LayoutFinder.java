package dev.winnow.cli.internal.screen;

import dev.winnow.cli.internal.screen.Layout.Kind;
import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.csv.TableReader;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out a data file's layout. Any table of numbers can be read as wide, and would then give a
 * confident answer to the wrong question, so that reading is refused at the least sign of another.
 */
final class LayoutFinder {
  private static final List<Role> SUMMARY_ROLES =
      List.of(Role.N, Role.MEAN, Role.SD, Role.VARIANCE);
  private static final Set<String> ERRORS =
      Set.of("se", "sem", "stderr", "stderror", "standarderror");
  private static final Set<String> CONTENDERS =
      Set.of("alternative", "treatment", "variant", "candidate", "option");
  private static final String OR_WIDE = " If each column is a system, add --layout wide.";

  private final TableReader table;
  private final Columns columns;
  private final int replication;

  private LayoutFinder(TableReader table, Columns columns) {
    this.table = table;
    this.columns = columns;
    replication = columns.of(Role.REPLICATION).stream().findFirst().orElse(Layout.NONE);
  }

  /** Each assignment is an argument of {@code --column}. */
  static Layout find(TableReader table, @Nullable Kind asked, List<String> assignments) {
    LayoutFinder finder = new LayoutFinder(table, new Columns(table, assignments));
    if (table.preview(0).isEmpty()) {
      throw table.error("there are no rows below this header. Check that the export finished.");
    }
    Kind kind = asked == null ? finder.kind() : asked;
    finder.refuseRolesOutside(kind);
    return switch (kind) {
      case LONG -> finder.asLong();
      case WIDE -> finder.asWide(asked == null);
      case SUMMARY -> finder.asSummary();
    };
  }

  private Kind kind() {
    if (!columns.given(Role.VALUE).isEmpty()) {
      return Kind.LONG;
    }
    long summaryRoles = SUMMARY_ROLES.stream().filter(role -> !columns.of(role).isEmpty()).count();
    boolean hasErrors = !columns.free(c -> ERRORS.contains(columns.bareName(c))).isEmpty();
    if (SUMMARY_ROLES.stream().anyMatch(role -> !columns.given(role).isEmpty())
        || summaryRoles + (hasErrors ? 1 : 0) > 1) {
      return Kind.SUMMARY;
    }
    boolean named = hasSystemColumn() || columns.of(Role.VALUE).size() == 1;
    boolean labelled = !columns.free(c -> !isReplication(c) && columns.isText(c)).isEmpty();
    boolean given = !columns.given(Role.SYSTEM).isEmpty();
    return given || named || labelled || table.columns().size() == 1 ? Kind.LONG : Kind.WIDE;
  }

  /** In "control,treatment" or "baseline,alternative", a word for systems is one system's name. */
  private boolean hasSystemColumn() {
    List<Integer> named = columns.of(Role.SYSTEM);
    if (named.size() != 1) {
      return false;
    }
    int column = named.get(0);
    boolean settled = !columns.given(Role.SYSTEM).isEmpty() || !columns.of(Role.VALUE).isEmpty();
    if (settled || !columns.isNumeric(column) || !CONTENDERS.contains(columns.bareName(column))) {
      return true;
    }
    if (!columns.hasFractions(column) || columns.hasPattern(column)) {
      throw table.error(
          "column %s may number the systems or be one. In the first case, add --layout long.%s"
              .formatted(Columns.names(table, named), OR_WIDE));
    }
    return false;
  }

  private Layout asLong() {
    List<Integer> named = columns.of(Role.VALUE);
    if (columns.given(Role.VALUE).isEmpty()) {
      named = named.stream().filter(column -> !columns.isText(column)).toList();
    }
    List<Integer> systems = systems(named);
    List<Integer> values =
        named.isEmpty()
            ? columns.free(c -> !systems.contains(c) && !isReplication(c) && columns.isNumeric(c))
            : named;
    int value = only(Role.VALUE, values.isEmpty() ? columns.of(Role.VALUE) : values, OR_WIDE);
    return new Layout(Kind.LONG, systems, List.of(value), replication, false);
  }

  private Layout asSummary() {
    boolean variance = !columns.given(Role.VARIANCE).isEmpty() || columns.of(Role.SD).isEmpty();
    String needs = " A summary needs n, mean, and sd or variance; a standard error is neither.";
    Role spread = variance && !columns.of(Role.VARIANCE).isEmpty() ? Role.VARIANCE : Role.SD;
    List<Integer> figures =
        Stream.of(Role.N, Role.MEAN, spread)
            .map(role -> only(role, columns.of(role), needs))
            .toList();
    return new Layout(
        Kind.SUMMARY, systems(figures), figures, Layout.NONE, spread == Role.VARIANCE);
  }

  private Layout asWide(boolean guessed) {
    List<Integer> systems = columns.free(c -> !isReplication(c) && !columns.isRemark(c));
    if (guessed) {
      boolean fractions = systems.stream().anyMatch(columns::hasFractions);
      systems.forEach(column -> refuseIfNoSystem(column, fractions));
    }
    if (systems.isEmpty()) {
      throw table.error("no column is left to be a system. Check the file and --column.");
    }
    return new Layout(Kind.WIDE, List.of(), systems, replication, false);
  }

  private void refuseIfNoSystem(int column, boolean othersHaveFractions) {
    String name = Columns.names(table, List.of(column));
    String bare = columns.bareName(column);
    if (columns.counts(column, othersHaveFractions ? 3 : 10)) {
      throw table.error(
          "column %s counts the rows. If it numbers replications, add --column replication=%s.%s"
              .formatted(name, name, OR_WIDE));
    } else if (Role.MEAN.isNamed(bare) || DataReader.isTotal(bare)) {
      throw table.error("column " + name + " seems to sum up the others. Remove it." + OR_WIDE);
    } else if (othersHaveFractions && (columns.hasPattern(column) || columns.hasLevels(column))) {
      throw table.error(
          "column %s repeats like a design variable. If it is one, add --column system=NAME for each such column.%s"
              .formatted(name, OR_WIDE));
    }
  }

  /** Goes by name, then by being the only text, then by being the only column left. */
  private List<Integer> systems(List<Integer> figures) {
    if (!columns.given(Role.SYSTEM).isEmpty()) {
      return columns.given(Role.SYSTEM);
    }
    List<Integer> rest = columns.free(c -> !figures.contains(c) && !isReplication(c));
    List<Integer> found = columns.of(Role.SYSTEM);
    if (found.size() > 1 && found.stream().anyMatch(c -> columns.bareName(c).equals("system"))) {
      found = found.stream().filter(c -> columns.bareName(c).equals("system")).toList();
    }
    if (found.isEmpty()) {
      found = rest.stream().filter(columns::isText).toList();
    }
    if (found.isEmpty()
        && table.hasIndex()
        && (figures.size() > 1 || table.columns().size() == 1)) {
      return List.of();
    }
    if (found.isEmpty() && !figures.isEmpty()) {
      found = rest;
    }
    return List.of(only(Role.SYSTEM, found, " Repeat it if several columns together do."));
  }

  private boolean isReplication(int column) {
    return column == replication || Role.REPLICATION.isNamed(columns.bareName(column));
  }

  private int only(Role role, List<Integer> candidates, String advice) {
    if (candidates.size() != 1) {
      throw undecided(role, candidates, advice);
    }
    return candidates.get(0);
  }

  private InputException undecided(Role role, List<Integer> candidates, String advice) {
    String cause =
        candidates.isEmpty()
            ? "none of the columns " + Columns.names(table, columns.free(c -> true)) + " seems to"
            : "any of the columns " + Columns.names(table, candidates) + " could";
    return table.error(
        "%s give the %s. Name it with --column %s=NAME.%s"
            .formatted(cause, role.word(), role.word(), advice));
  }

  private void refuseRolesOutside(Kind kind) {
    for (Role role : Role.values()) {
      boolean fits =
          switch (role) {
            case SYSTEM -> kind != Kind.WIDE;
            case VALUE -> kind == Kind.LONG;
            case REPLICATION -> kind != Kind.SUMMARY;
            case N, MEAN, SD, VARIANCE -> kind == Kind.SUMMARY;
          };
      if (!fits && !columns.given(role).isEmpty()) {
        throw WinnowException.badInput(
            "--column %s does not go with this file's layout. Remove it, or change --layout."
                .formatted(role.word()));
      }
    }
  }
}
