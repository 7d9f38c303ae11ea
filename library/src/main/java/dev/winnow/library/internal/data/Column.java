package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A column as its name and the first rows show it. Each distinct cell is a level. */
final class Column {
  private static final Pattern REMARKS = Pattern.compile("(note|comment|remark)s?");
  private static final Pattern MEASURES =
      Pattern.compile(
          "(metric|measure|measurement|kpi|statistic|stat|indicator|quantity|reporter|variable|key"
              + "|output|response|resource|module|dataitem)(name|id|type)?");
  private static final Pattern ENTITIES =
      Pattern.compile("who|uniqueid|(agent|entity|customer|patient|job|vehicle)(id|number|no)?");
  private static final Pattern BLOCKS =
      Pattern.compile(
          "(instance|dataset|problem|case|subject|block|batch|day|week|month|year|date|round|episode"
              + "|sim|simulation|experiment|split|stream)(id|name|number|no)?");
  private static final Pattern AMOUNTS =
      Pattern.compile(".{2,}s|(num|param).+|.*(size|capacity|level|rate|count|buffer|depth|staff)");
  private static final Pattern MOMENT =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d|\\d\\d?[./]\\d\\d?[./]\\d{4})([ T].*)?|\\d\\d?:\\d\\d(:.*)?");
  private static final Pattern NUMBERED = Pattern.compile("\\D*(\\d{1,9})");

  private final int position;
  private final String name;
  private final String bareName;
  private final int[] codes;
  private final List<String> levels = new ArrayList<>();
  private final double[] numbers;
  private final int filled;
  private final boolean numeric;

  Column(int position, String name, List<DataRow> rows) {
    this.position = position;
    this.name = name;
    bareName = Role.bare(name);
    codes = new int[rows.size()];
    Map<String, Integer> known = new HashMap<>();
    for (int row = 0; row < codes.length; row++) {
      String cell = rows.get(row).cell(position);
      codes[row] = known.computeIfAbsent(cell, unseen -> levels.size());
      if (codes[row] == levels.size()) {
        levels.add(cell);
      }
    }
    numbers = levels.stream().mapToDouble(CellParser::roughly).toArray();
    filled = (int) Arrays.stream(codes).filter(c -> !CellParser.isMissing(levels.get(c))).count();
    // The majority decides, so that one bad cell is reported as such.
    numeric =
        filled > 0
            && 2 * Arrays.stream(codes).filter(c -> !Double.isNaN(numbers[c])).count() >= filled;
  }

  /** Returns some columns' names for a message. */
  static String names(List<Column> columns) {
    return quoted(columns.stream().map(Column::name).toList());
  }

  static String quoted(List<String> names) {
    int most = 12;
    String more = names.size() > most ? " and " + Words.count(names.size() - most) + " more" : "";
    return names.stream()
        .limit(most)
        .map(name -> name.isEmpty() ? "the first column" : Words.quote(name))
        .collect(Collectors.joining(", ", "", more));
  }

  int position() {
    return position;
  }

  String name() {
    return name;
  }

  String bareName() {
    return bareName;
  }

  int size() {
    return codes.length;
  }

  int code(int row) {
    return codes[row];
  }

  String cell(int row) {
    return levels.get(codes[row]);
  }

  /** Returns a row's number, or NaN. */
  double number(int row) {
    return numbers[codes[row]];
  }

  /** Returns the distinct cells, in order of appearance. */
  List<String> levels() {
    return levels;
  }

  boolean varies() {
    return levels.size() > 1;
  }

  boolean isDistinct() {
    return levels.size() == codes.length;
  }

  boolean isNumeric() {
    return numeric;
  }

  boolean isText() {
    return filled > 0 && !numeric && !isRemark();
  }

  boolean isRemark() {
    return !numeric && REMARKS.matcher(bareName).matches();
  }

  boolean isNamed(Role role) {
    return role.isNamed(bareName);
  }

  /** Tells whether its name or its levels show that it says what each row measures. */
  boolean namesMeasures() {
    return isText()
        && (MEASURES.matcher(bareName).matches()
            || (!isNamed(Role.SYSTEM) && OutputNames.are(levels)));
  }

  /** Tells whether it is called as a column that tells a run's agents or customers apart. */
  boolean namesEntities() {
    // Without "id" it may be a setting: the kind of agent, or the number of them.
    return ENTITIES.matcher(bareName).matches()
        && (bareName.matches("who|.*id")
            || (levels.size() > 2 && 2 * changes() > size() && isCounter()));
  }

  /** Tells whether it is called as what may serve for a replication: a day, or a test instance. */
  boolean namesBlocks() {
    return BLOCKS.matcher(bareName).matches();
  }

  /** Tells whether it is called as an amount of something: servers, num_trucks, buffer size. */
  boolean namesAmounts() {
    return AMOUNTS.matcher(bareName).matches();
  }

  /** Tells whether every row is above the one before it. */
  boolean isRising() {
    return IntStream.range(1, size()).allMatch(row -> number(row) > number(row - 1));
  }

  /** Tells whether a row lacks the number that this column gives the others, in any language. */
  boolean leavesUnnumbered(DataRow row) {
    String cell = row.cell(position);
    for (int i = 0; i < cell.length(); i++) {
      if (!numeric || Character.isDigit(cell.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  boolean hasFractions() {
    return numeric
        && levels.stream().anyMatch(cell -> cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0);
  }

  /** Tells whether its levels are 0, 1, 2 or 1, 2, 3 or r1, r2, r3, in any order. */
  boolean isCounter() {
    BitSet seen = new BitSet();
    for (String level : levels) {
      Matcher number = NUMBERED.matcher(level.endsWith(".0") ? level.replace(".0", "") : level);
      if (!number.matches() || Integer.parseInt(number.group(1)) > levels.size()) {
        return false;
      }
      seen.set(Integer.parseInt(number.group(1)));
    }
    return seen.cardinality() == levels.size()
        && seen.length() - seen.nextSetBit(0) == levels.size();
  }

  /** Tells whether it runs 0, 1, 2 or 1, 2, 3, for at least so many rows. */
  boolean countsRows(int least) {
    return size() >= least
        && (number(0) == 0 || number(0) == 1)
        && IntStream.range(0, size()).allMatch(row -> number(row) == number(0) + row);
  }

  /** Tells whether its levels are at least so many numbers, at equal distances. */
  boolean isEvenlySpaced(int least) {
    double[] sorted = Arrays.stream(numbers).sorted().toArray();
    return sorted.length >= least
        && IntStream.range(2, sorted.length)
            .allMatch(
                i -> Math.abs((sorted[i] - sorted[i - 1]) / (sorted[1] - sorted[0]) - 1) < 1e-6);
  }

  /** Tells whether its levels could be a run's steps: even ones, or dates or times of day. */
  boolean looksLikeSteps() {
    return isEvenlySpaced(4) || holdsMoments();
  }

  /** Tells whether it holds three or more dates or times of day, and nothing else. */
  boolean holdsMoments() {
    return levels.size() > 2 && levels.stream().allMatch(MOMENT.asMatchPredicate());
  }

  /** Returns how often a row differs from the one above. */
  int changes() {
    return (int) IntStream.range(1, size()).filter(row -> codes[row] != codes[row - 1]).count();
  }

  /** Tells whether each label stands only in the first row of its block, as in a pivot table. */
  boolean isLabelledOnce() {
    int[] labelled = IntStream.range(0, size()).filter(row -> !cell(row).isEmpty()).toArray();
    return labelled.length > 1
        && labelled[0] == 0
        && Arrays.stream(labelled).allMatch(row -> row + 1 < size() && cell(row + 1).isEmpty());
  }

  /** Returns how far rounding may have moved its numbers; 0 if they are all whole. */
  double rounding() {
    return hasFractions()
        ? levels.stream()
            .limit(200)
            .mapToDouble(CellParser::rounding)
            .filter(half -> half > 0)
            .min()
            .orElse(0)
        : 0;
  }

  @Override
  public String toString() {
    return names(List.of(this));
  }
}
