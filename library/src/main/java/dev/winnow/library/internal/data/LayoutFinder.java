package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.Totals;
import dev.winnow.library.internal.data.ReadOptions.Layout;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Works out a data file's layout from the flags, the columns' names and the first rows. */
final class LayoutFinder {
  private static final List<Role> SUMMARY_ROLES =
      List.of(Role.N, Role.MEAN, Role.SD, Role.VARIANCE, Role.SE);
  private static final Set<String> CONTENDERS =
      Set.of("alternative", "treatment", "variant", "candidate", "option");

  private final Columns columns;
  private final Measures measures;
  private final ReadOptions options;

  LayoutFinder(Columns columns, Measures measures) {
    this.columns = columns;
    this.measures = measures;
    options = columns.options();
  }

  Layout find() {
    Layout layout = options.layout() == null ? guess() : options.layout();
    for (Role role : Role.values()) {
      boolean fits =
          switch (role) {
            case SYSTEM -> layout != Layout.WIDE;
            case VALUE -> layout != Layout.WIDE;
            case REPLICATION -> layout == Layout.LONG || layout == Layout.WIDE;
            case STEP -> layout == Layout.LONG;
            case N, MEAN, SD, VARIANCE, SE -> layout == Layout.SUMMARY;
            case IGNORE -> true;
          };
      refuseUnless(fits || options.named(role).isEmpty(), "--column " + role.word());
    }
    refuseUnless(options.steps() == null || layout == Layout.LONG, "--steps");
    refuseUnless(options.n() == null || layout == Layout.SUMMARY, "--n");
    refuseUnless(measures.count() == 1 || layout != Layout.WIDE, "more than one output");
    return layout;
  }

  private Layout guess() {
    if (options.n() != null
        || SUMMARY_ROLES.stream().anyMatch(role -> !columns.given(role).isEmpty())) {
      return Layout.SUMMARY;
    }
    boolean repeats = columns.replication().filter(c -> c.varies() && !c.isDistinct()).isPresent();
    if ((repeats && isLong()) || options.steps() != null || NetLogo.wrote(columns.rows().names())) {
      return Layout.LONG;
    } else if (isSummary()) {
      return Layout.SUMMARY;
    } else if (hasReplicationsAcross()) {
      return Layout.ROWS;
    }
    return isLong() ? Layout.LONG : Layout.WIDE;
  }

  private boolean isLong() {
    return !options.named(Role.VALUE).isEmpty()
        || measures.areLevels()
        || measures.names().stream().anyMatch(name -> columns.rows().find(name) >= 0)
        || hasOtherThanSystems();
  }

  private boolean isSummary() {
    boolean plain = SUMMARY_ROLES.stream().filter(role -> !columns.of(role).isEmpty()).count() > 1;
    if (measures.names().isEmpty() || measures.areLevels()) {
      boolean across = !columns.of(Role.N).isEmpty() || RowsReader.families(columns).isEmpty();
      return across
          && (plain
              || (columns.of(Role.VALUE).isEmpty()
                  && columns.replications().isEmpty()
                  && !SummaryReader.outputs(columns).isEmpty()))
          && (!columns.of(Role.N).isEmpty() || columns.rows().hasIndex() || isLong());
    }
    boolean noColumns = measures.names().stream().allMatch(name -> columns.rows().find(name) < 0);
    return (RowsReader.families(columns).isEmpty() || !columns.of(Role.N).isEmpty())
        && (noColumns || hasRowPerLabel())
        && (measures.names().stream().allMatch(name -> SummaryReader.summarises(columns, name))
            || (plain && noColumns && options.named(Role.VALUE).isEmpty()));
  }

  private boolean hasRowPerLabel() {
    return columns.replications().isEmpty()
        && !columns.open(c -> c.isDistinct() && (c.isText() || c.isNamed(Role.SYSTEM))).isEmpty();
  }

  private boolean hasReplicationsAcross() {
    Map<String, List<Column>> families = RowsReader.families(columns);
    if (families.isEmpty() || !columns.replications().isEmpty()) {
      return false;
    }
    if (!measures.names().isEmpty() && !measures.areLevels()) {
      return measures.names().stream()
          .allMatch(
              name ->
                  RowsReader.familyOf(name, families).isPresent() || columns.rows().find(name) < 0);
    }
    int across = families.values().stream().mapToInt(List::size).sum();
    boolean labelled =
        columns.open(c -> !Totals.isTotal(c.name())).size() > across
            || !columns.given(Role.SYSTEM).isEmpty();
    if (!labelled && columns.index().filter(c -> c.countsRows(1)).isPresent()) {
      throw columns
          .rows()
          .error(
              "the columns are named like replications, and the rows are only numbered. If each row is a system, add --layout rows. If each column is, add --layout wide.");
    }
    return columns.of(Role.VALUE).isEmpty() && (labelled || columns.rows().hasIndex());
  }

  /** Tells whether some column is a label or a setting, so that not every column is a system. */
  private boolean hasOtherThanSystems() {
    return !columns.given(Role.SYSTEM).isEmpty()
        || columns.of(Role.VALUE).size() == 1
        || columns.all().size() == 1
        || hasSystemColumn()
        || !columns
            .open(
                c ->
                    c.isText()
                        && !(c.isDistinct()
                            && c.size() > 2
                            && (c.namesBlocks() || c.holdsMoments())))
            .isEmpty()
        || hasSetting();
  }

  /** In "control,treatment" or "baseline,alternative", a word for systems is one system's name. */
  private boolean hasSystemColumn() {
    List<Column> named = columns.of(Role.SYSTEM);
    if (named.size() != 1) {
      return false;
    }
    Column column = named.get(0);
    if (!measures.names().isEmpty()
        || !column.isNumeric()
        || !CONTENDERS.contains(column.bareName())) {
      return true;
    }
    if (!column.hasFractions() || isRegular(column, 2)) {
      throw columns
          .rows()
          .error(
              "column %s may number the systems or be one. In the first case, add --layout long. If each column is a system, add --layout wide."
                  .formatted(column));
    }
    return false;
  }

  /** Among fractions a little regularity will do. Among whole numbers it may be chance. */
  private boolean hasSetting() {
    List<Column> open = columns.open(column -> true);
    boolean fractions = open.stream().anyMatch(Column::hasFractions);
    Column replication =
        columns.replication().filter(c -> c.varies() && !c.isDistinct()).orElse(null);
    for (Column column : open) {
      if (!column.varies()) {
        if (fractions && !columns.rows().areAllSeen() && column.isNumeric()) {
          return true;
        }
      } else if (!column.levels().contains("") && 2 * column.levels().size() <= column.size()) {
        Split split = new Split(Groups.by(columns.size(), List.of()), column);
        if (isRegular(column, fractions ? 2 : 6.9)
            || (replication != null && split.keepsTogether(replication))) {
          return true;
        } else if (fractions
            && !column.hasFractions()
            && 4 * column.levels().size() <= column.size()) {
          throw columns
              .rows()
              .error(
                  "column %s repeats like a design variable. If it is one, name the output with --column value=NAME. If each column is a system, add --layout wide."
                      .formatted(column));
        }
      }
    }
    return false;
  }

  private boolean isRegular(Column column, double evidence) {
    Split split = new Split(Groups.by(columns.size(), List.of()), column);
    return split.splits() && split.leavesSamples() && split.evidence() >= evidence;
  }

  private static void refuseUnless(boolean fits, String flag) {
    if (!fits) {
      throw WinnowException.badInput(
          flag + " does not go with this file's layout. Remove it, or change --layout.");
    }
  }
}
