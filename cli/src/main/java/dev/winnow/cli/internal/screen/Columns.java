package dev.winnow.cli.internal.screen;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.TableReader;
import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the names, the first rows and {@code --column} say about a data file's columns. */
final class Columns {
  private static final int MOST_NAMED = 8;
  private static final int LONG_PREVIEW = 500;
  private static final Pattern REMARKS = Pattern.compile("(note|comment|remark)s?");

  private final TableReader table;
  private final List<String> bareNames;
  private final Map<Role, List<Integer>> given = new EnumMap<>(Role.class);

  /** Each assignment is an argument of {@code --column}. */
  Columns(TableReader table, List<String> assignments) {
    this.table = table;
    this.bareNames = table.columns().stream().map(Role::bare).toList();
    assignments.forEach(this::assign);
  }

  /** Returns some columns' names for a message. */
  static String names(TableReader table, List<Integer> columns) {
    String more =
        columns.size() > MOST_NAMED
            ? " and " + Words.count(columns.size() - MOST_NAMED) + " more"
            : "";
    return columns.stream()
        .limit(MOST_NAMED)
        .map(column -> Words.quote(table.columns().get(column)))
        .collect(Collectors.joining(", ", "", more));
  }

  List<Integer> given(Role role) {
    return given.getOrDefault(role, List.of());
  }

  /** Returns the columns given for a role, or else those whose names suggest it. */
  List<Integer> of(Role role) {
    return given.containsKey(role) ? given(role) : free(c -> role.isNamed(bareNames.get(c)));
  }

  /** Returns the columns that pass a test, among those that the user gave no role. */
  List<Integer> free(IntPredicate test) {
    List<Integer> taken = given.values().stream().flatMap(List::stream).toList();
    return IntStream.range(0, bareNames.size())
        .filter(column -> !taken.contains(column) && test.test(column))
        .boxed()
        .toList();
  }

  String bareName(int column) {
    return bareNames.get(column);
  }

  /** Goes by the majority, so that one bad cell is reported as such. */
  boolean isNumeric(int column) {
    List<String> cells = filled(column);
    return !cells.isEmpty()
        && 2 * cells.stream().filter(CellParser::isNumber).count() >= cells.size();
  }

  boolean isText(int column) {
    return !filled(column).isEmpty() && !isNumeric(column) && !isRemark(column);
  }

  boolean isRemark(int column) {
    return REMARKS.matcher(bareNames.get(column)).matches() && !isNumeric(column);
  }

  boolean hasFractions(int column) {
    return isNumeric(column) && !isWhole(filled(column));
  }

  /** Tells whether it runs 0, 1, 2 or 1, 2, 3, for at least so many rows. */
  boolean counts(int column, int least) {
    List<String> cells = table.preview(column);
    int first = !cells.isEmpty() && cells.get(0).equals("0") ? 0 : 1;
    return cells.size() >= least
        && IntStream.range(0, cells.size())
            .allMatch(row -> cells.get(row).equals(String.valueOf(first + row)));
  }

  /** Tells whether it holds a few whole numbers again and again, in any order. */
  boolean hasLevels(int column) {
    List<String> cells = filled(column);
    long distinct = cells.stream().distinct().count();
    return isWhole(cells) && distinct > 1 && 4 * distinct <= cells.size();
  }

  /**
   * Tells whether it runs like a design variable and not like an output: 1, 1, 2, 2 or 1, 2, 1, 2.
   */
  boolean hasPattern(int column) {
    List<String> cells = filled(column);
    int size = cells.size();
    int distinct = (int) cells.stream().distinct().count();
    if (distinct < 2 || 2 * distinct > size) {
      return distinct == 1 && size >= LONG_PREVIEW;
    }
    long changes =
        IntStream.range(1, size).filter(i -> !cells.get(i).equals(cells.get(i - 1))).count();
    boolean blocks =
        changes == distinct - 1
            && cells.get(0).equals(cells.get(1))
            && cells.get(size - 1).equals(cells.get(size - 2));
    return blocks
        || IntStream.range(distinct, size)
            .allMatch(i -> cells.get(i).equals(cells.get(i - distinct)));
  }

  private List<String> filled(int column) {
    return table.preview(column).stream().filter(cell -> !CellParser.isMissing(cell)).toList();
  }

  private static boolean isWhole(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.indexOf('.') < 0 && cell.indexOf(',') < 0);
  }

  private void assign(String assignment) {
    String[] parts = assignment.split("=", 2);
    String word = parts[0].strip().toLowerCase(Locale.ROOT);
    if (parts.length < 2 || !Role.words().contains(word)) {
      throw refuse(
          assignment, "expected ROLE=NAME, where ROLE is " + Words.either(Role.words()) + ".");
    }
    Role role = Role.valueOf(word.toUpperCase(Locale.ROOT));
    int column = find(assignment, parts[1].strip());
    if (free(c -> c == column).isEmpty() || (role != Role.SYSTEM && given.containsKey(role))) {
      throw refuse(assignment, "a column has one role, and only system may have several columns.");
    }
    given.computeIfAbsent(role, unused -> new ArrayList<>()).add(column);
  }

  private int find(String assignment, String name) {
    List<String> names = table.columns();
    if (names.contains(name)) {
      return names.indexOf(name);
    }
    List<String> alike = names.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      List<String> some = names.stream().limit(50).toList();
      throw refuse(assignment, "the file has no such column. " + Words.suggest(name, some));
    }
    return names.indexOf(alike.get(0));
  }

  private static WinnowException refuse(String assignment, String message) {
    return WinnowException.badInput("--column " + assignment + ": " + message);
  }
}
