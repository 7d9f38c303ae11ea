package dev.winnow.internal.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a table begins: its delimiter, and which row is the header.
 *
 * <p>Counting delimiters would be fooled by decimal commas and by titles. So each delimiter is
 * tried in turn, the least likely to occur by chance first, and the first that gives a row of names
 * above rows with numbers wins. Of two rows that could be the header it takes the upper: a wrong
 * choice then leaves a word where a number should be, which is an error, and not a row silently
 * lost.
 *
 * @param text the top of the file
 * @param rows the rows in it
 * @param header the position among them of the header
 */
record Heading(String text, char delimiter, List<Row> rows, int header) {
  /** For a table of one column. It is ASCII's unit separator, which no file uses. */
  static final char NO_DELIMITER = 0x1F;

  static final String DELIMITERS = "\t;|, ";

  /** BehaviorSpace begins its header so, below a small table that could be taken for the data. */
  private static final String NETLOGO_HEADER = "[run number]";

  private static final int MOST_TITLE_ROWS = 20;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?(?i:sep)=([^\"\n])\"?\n");

  /** Examines the top of a file. Empty if it has no rows. */
  static Optional<Heading> find(String top) {
    Matcher hint = EXCEL_HINT.matcher(top);
    String text = hint.lookingAt() ? top.substring(hint.end() - 1) : top;
    List<Heading> found = new ArrayList<>();
    for (char delimiter : (hint.lookingAt() ? hint.group(1) : DELIMITERS).toCharArray()) {
      List<Row> rows = text.indexOf(delimiter) < 0 ? List.of() : Row.split(text, delimiter);
      Heading heading = new Heading(text, delimiter, rows, headerAmong(rows));
      if (heading.header >= 0 && heading.isCredible()) {
        if (heading.row().cell(0).equals(NETLOGO_HEADER)
            || (heading.hasNumbers() && !heading.row().isData() && heading.spansData())) {
          return Optional.of(heading);
        }
        found.add(heading);
      }
    }
    return found.stream()
        .filter(heading -> heading.header == 0)
        .findFirst()
        .or(() -> found.stream().filter(Heading::hasClearTitle).findFirst())
        .or(() -> oneColumn(text));
  }

  /** Finds the table in a file whose lines were quoted whole, as a spreadsheet saves one column. */
  Optional<Heading> withinQuotes() {
    if (!text.contains("\"") || data().stream().anyMatch(row -> row.extent() > 1)) {
      return Optional.empty();
    }
    String inner = text.lines().map(Heading::unquoted).collect(Collectors.joining("\n", "", "\n"));
    return find(inner)
        .filter(found -> found.delimiter != ' ' && found.delimiter != NO_DELIMITER)
        .filter(
            found ->
                found.row().cell(0).equals(NETLOGO_HEADER)
                    || (!found.row().isData() && found.spansData()));
  }

  Row row() {
    return rows.get(header);
  }

  List<Row> data() {
    return rows.subList(header + 1, rows.size());
  }

  /** Returns the header's cells, without the # that NumPy and gnuplot put before them. */
  List<String> names() {
    List<String> names = new ArrayList<>(Arrays.asList(row().cells()).subList(0, row().extent()));
    if (names.get(0).startsWith("# ")) {
      names.set(0, names.get(0).substring(1).strip());
    } else if (delimiter == ' ' && names.get(0).equals("#")) {
      names.remove(0);
    }
    if (hasUnnamedRowNames(names.size())) {
      names.add(0, "");
    }
    return names;
  }

  /** Tells whether the "header" has numbers in it and nothing shows that they are names. */
  boolean mayBeData() {
    int[] numbered =
        IntStream.range(0, row().extent()).filter(i -> Numeral.of(row().cell(i)) != null).toArray();
    if (numbered.length == 0) {
      return false;
    }
    if (data().isEmpty() || !isCounting(Arrays.stream(numbered).mapToObj(row()::cell).toList())) {
      return true;
    }
    boolean fractionsBelow =
        Arrays.stream(numbered).allMatch(i -> data().get(0).cell(i).matches(".*[.,].*"));
    boolean indexBelow = row().cell(0).isEmpty() && !data().get(0).cell(0).isEmpty();
    return numbered.length < 2 || !(fractionsBelow || indexBelow);
  }

  private static String unquoted(String line) {
    return line.length() > 1 && line.startsWith("\"") && line.endsWith("\"")
        ? line.substring(1, line.length() - 1).replace("\"\"", "\"")
        : line;
  }

  private static int headerAmong(List<Row> rows) {
    for (int i = 0; i < rows.size() && i < MOST_TITLE_ROWS; i++) {
      if (rows.get(i).cell(0).equals(NETLOGO_HEADER)) {
        return i;
      }
    }
    int start = afterPreamble(rows);
    List<Row> body = rows.subList(start, rows.size()).stream().filter(r -> !r.isComment()).toList();
    int least = body.stream().filter(Row::isData).mapToInt(Row::extent).max().orElse(0);
    int most = body.stream().filter(Row::isData).mapToInt(r -> r.cells().length).max().orElse(0);
    int first = -1;
    for (int i = start; i < rows.size() && i < start + MOST_TITLE_ROWS; i++) {
      Row row = rows.get(i);
      boolean aboveData =
          i + 1 < rows.size() && rows.get(i + 1).isData() && !rows.get(i + 1).isComment();
      if ((row.filled() < 2 && !row.hasNoHoles()) || (row.isComment() && !aboveData)) {
        continue;
      }
      first = first < 0 ? i : first;
      int width = row.cell(0).equals("#") && row.extent() > most ? row.extent() - 1 : row.extent();
      if (row.hasNoHoles() && width >= least && width <= most) {
        return row.isData() ? first : i;
      } else if (row.isData() && aboveData && width > 2) {
        break;
      }
    }
    return first;
  }

  /** Skips comments, and then export details: a few rows, a gap, and names above numbers. */
  private static int afterPreamble(List<Row> rows) {
    int start = 0;
    while (start + 1 < rows.size()
        && rows.get(start).isComment()
        && rows.get(start + 1).isComment()) {
      start++;
    }
    for (int i = start + 1; i + 1 < rows.size() && i < start + MOST_TITLE_ROWS; i++) {
      Row row = rows.get(i);
      if (row.afterGap() && row.hasNoHoles() && !row.isData() && rows.get(i + 1).isData()) {
        return isTable(rows.subList(start, i), row) ? start : i;
      }
    }
    return start;
  }

  /** Tells whether the rows above a header are a table of their own, which must not be skipped. */
  private static boolean isTable(List<Row> above, Row header) {
    return above.stream().anyMatch(row -> Arrays.equals(row.cells(), header.cells()))
        || above.stream().filter(row -> row.isData() && row.extent() >= header.extent()).count()
            > 1;
  }

  private static Optional<Heading> oneColumn(String text) {
    List<Row> rows = Row.split(text, NO_DELIMITER);
    int header = 0;
    while (header + 1 < rows.size() && rows.get(header).isComment()) {
      header++;
    }
    if (header + 2 < rows.size()
        && rows.get(header + 1).afterGap()
        && !rows.get(header + 1).isData()
        && rows.get(header + 2).isData()) {
      header++;
    }
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(new Heading(text, NO_DELIMITER, rows, header));
  }

  /** Spaces occur in names and labels, so they must split the numbers just as they split those. */
  private boolean isCredible() {
    if (delimiter == ' ') {
      return row().cell(0).indexOf(',') < 0
          && data().stream().anyMatch(row -> row.isData() && row.extent() >= names().size());
    }
    return !row().cell(0).endsWith(",") && !row().cell(0).endsWith(";");
  }

  private boolean hasNumbers() {
    return data().stream().anyMatch(Row::isData);
  }

  /** A title that holds this delimiter has lines of one cell below it. */
  private boolean spansData() {
    return data().stream().anyMatch(row -> row.cells().length > 1 && row.isData());
  }

  /** Otherwise the "title" may be the header of a single column, with commas in its values. */
  private boolean hasClearTitle() {
    Row above = rows.get(header - 1);
    return row().afterGap()
        || (!hasNumbers() && data().stream().allMatch(row -> row.extent() == row().extent()))
        || above.isComment()
        || above.cells().length > 1
        || above.cell(0).startsWith("```");
  }

  /**
   * R names the rows and gives that column no place in the header. Between commas the extra cell
   * could be half of a decimal number, and between spaces half of a label, so there the quotes or
   * the indent that R writes must show.
   */
  private boolean hasUnnamedRowNames(int named) {
    List<String> first = data().stream().map(row -> row.cell(0)).toList();
    if (first.size() < 2
        || data().stream().anyMatch(row -> row.cells().length != named + 1)
        || data().stream().noneMatch(row -> row.extent() > named)
        || first.stream().distinct().count() < first.size()) {
      return false;
    }
    boolean quoted = text.contains("\n\"" + first.get(0) + "\"" + delimiter);
    if (isCounting(first)) {
      return quoted || delimiter != ',';
    }
    boolean indented = text.lines().skip(row().line() - 1).findFirst().orElse("").startsWith(" ");
    return quoted
        || (delimiter == ' ' && indented)
        || (delimiter == '\t' && first.stream().noneMatch(CellParser::isNumber));
  }

  private static boolean isCounting(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("\\d{1,18}"))
        && IntStream.range(1, cells.size())
            .allMatch(i -> Long.parseLong(cells.get(i - 1)) < Long.parseLong(cells.get(i)));
  }
}
