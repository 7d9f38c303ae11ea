package dev.winnow.internal.csv;

import dev.winnow.internal.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Streams the rows of a delimited table or a workbook's sheet. It works out the encoding, the
 * delimiter and the decimal mark, and passes over titles, empty rows and an unnamed index column.
 * What it cannot be sure of is an {@link InputException}; what it assumed or passed over is in
 * {@link #notes}.
 *
 * <pre>{@code
 * try (TableReader table = TableReader.open(path)) {
 *   while (table.next()) {
 *     Object first = table.value(0);
 *   }
 * }
 * }</pre>
 */
public final class TableReader implements AutoCloseable {
  private static final long MOST_BYTES = 1L << 30;
  private static final int NONE = -1;

  private final Path path;
  private final TextFile file;
  private final Lookahead text;
  private final Heading heading;
  private final boolean quotedWhole;
  private final List<String> names;
  private final boolean indexed;
  private final int[] positions;
  private final int[] unnamed;
  private final List<String> columns;
  private final CellParser cellParser;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final HeapGuard heap = new HeapGuard();
  private String[] cells = new String[0];
  private int marksFullRows = NONE;
  private long line;
  private long passedOver;

  private TableReader(Path path, TextFile file, Hints hints) throws IOException {
    this.path = path;
    this.file = file;
    text = new Lookahead(path, file);
    Heading outer =
        Heading.find(text.top())
            .orElseThrow(
                () ->
                    new InputException(path, 0, "the file is empty. It needs a header and rows."));
    Heading found = outer.withinQuotes().orElse(outer);
    quotedWhole = !found.text().equals(outer.text());
    heading = hints.columns().isEmpty() ? found : GivenHeader.over(path, found, hints.columns());
    line = heading.row().line();
    names = heading.names().stream().map(n -> n.matches("Unnamed: \\d+") ? "" : n).toList();
    int index = (int) names.stream().takeWhile(String::isEmpty).count();
    indexed = index > 0 && heading.data().stream().anyMatch(row -> !row.cell(0).isEmpty());
    positions = IntStream.range(0, names.size()).filter(i -> !names.get(i).isEmpty()).toArray();
    unnamed = IntStream.range(index, names.size()).filter(i -> names.get(i).isEmpty()).toArray();
    columns = Arrays.stream(positions).mapToObj(names::get).toList();
    char mark = hints.decimalMark() == null ? Numeral.NO_MARK : hints.decimalMark();
    cellParser = new CellParser(path, columns, heading.delimiter(), mark);
    text.skipLines(line);
    text.rowEnded(line);
    parser =
        Cells.format(quotedWhole ? Heading.NO_DELIMITER : heading.delimiter()).get().parse(text);
    records = parser.iterator();
    heading.data().forEach(this::survey);
  }

  public static TableReader open(Path path) {
    return open(path, Hints.NONE);
  }

  /** Opens a table whose header is beyond doubt. */
  public static TableReader open(Path path, Hints hints) {
    TableReader table = openAsItIs(path, hints);
    try {
      if (hints.columns().isEmpty() && table.headerMayBeData()) {
        throw table.noHeader();
      }
      table.requireDistinctNames();
      return table;
    } catch (InputException e) {
      table.close();
      throw e;
    }
  }

  /** Opens a table and leaves it to the caller to judge the header. */
  public static TableReader openAsItIs(Path path, Hints hints) {
    TextFile file = TextFile.ofTable(path, MOST_BYTES, hints);
    try {
      return new TableReader(path, file, hints);
    } catch (IOException e) {
      file.close();
      throw new UncheckedIOException(e);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Tells whether the header has numbers in it and nothing shows that they are names. */
  public boolean headerMayBeData() {
    return heading.mayBeData();
  }

  /** Returns the error for a header that may be data. */
  public InputException noHeader() {
    return new InputException(
        path,
        heading.row().line(),
        InputException.Doubt.HEADER,
        "the first row has numbers in it, so it may be data. Put a header with names above it.");
  }

  public void requireDistinctNames() {
    Set<String> seen = new HashSet<>();
    for (String name : columns) {
      if (!seen.add(name)) {
        throw error("two columns are named " + Words.quote(name) + ". Rename or remove one.");
      }
    }
  }

  public Path path() {
    return path;
  }

  /** Returns the names of the columns, none of them empty. */
  public List<String> columns() {
    return columns;
  }

  /** Tells whether the rows begin with an unnamed index, which is not among the columns. */
  public boolean hasIndex() {
    return indexed;
  }

  /** Returns a column's cells in the first rows, without moving. */
  public List<String> preview(int column) {
    return heading.data().stream()
        .filter(row -> !isAside(row.cells()))
        .map(row -> row.cell(positions[column]))
        .toList();
  }

  /** Lets the rows in which a column is empty, which sum up others, have cells without a name. */
  public void allowExtraCellsWithout(int column) {
    marksFullRows = column;
  }

  /** Moves to the next row that is not empty, and tells whether there is one. */
  public boolean next() {
    while (advance()) {
      int extent = Cells.extent(cells);
      if (extent > 0 && isAside(cells)) {
        passedOver++;
      } else if (extent > 0) {
        if (marksFullRows == NONE || !text(marksFullRows).isEmpty()) {
          checkWidth(extent);
        }
        return true;
      }
    }
    return false;
  }

  /** Returns the row's cell in the index column. */
  public String index() {
    return cells[0];
  }

  /** Returns a cell, trimmed; empty if the row ends before it. */
  public String text(int column) {
    return reaches(column) ? cells[positions[column]] : "";
  }

  /** Tells whether the row has a cell for a column, if only an empty one. */
  public boolean reaches(int column) {
    return positions[column] < cells.length;
  }

  /** Returns the row's cells, one for each column. */
  public String[] cells() {
    if (cells.length == positions.length && positions.length == names.size()) {
      return cells;
    }
    String[] named = new String[positions.length];
    Arrays.setAll(named, this::text);
    return named;
  }

  /** Returns what turns this table's cells into numbers. */
  public CellParser cellParser() {
    return cellParser;
  }

  /** Returns a cell as a finite number, or refuses it. */
  public double number(int column) {
    return cellParser.number(column, text(column), line);
  }

  /** Returns a cell as a Long, Double, Boolean or String. */
  public Object value(int column) {
    return cellParser.value(column, text(column), line);
  }

  /** Returns the line on which the row ends; before the first row, the header's. */
  public long line() {
    return line;
  }

  /** Returns an error about the row. */
  public InputException error(String message) {
    return new InputException(path, line, message);
  }

  /** Returns an error about a cell; the message follows the column's name. */
  public InputException error(int column, String message) {
    return cellParser.error(column, line, message);
  }

  /** Returns what has been assumed or passed over so far, in sentences. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(file.notes());
    if (heading.header() > 0) {
      notes.add(
          "Line %s of %s is the header; the text above it was passed over."
              .formatted(heading.row().line(), path));
    }
    if (indexed) {
      notes.add("The first column of " + path + " has no name and was taken as an index.");
    }
    if (passedOver > 0) {
      notes.add("Comments and repeated headers passed over in " + path + ": " + passedOver + ".");
    }
    return notes;
  }

  @Override
  public void close() {
    text.close();
  }

  private void survey(Row row) {
    Numeral index = indexed ? Numeral.of(row.cell(0)) : null;
    if (index != null && index.decimal() != Numeral.NO_MARK) {
      throw error("column 1 has no name, and its values are not an index. Name it in the header.");
    }
    for (int column = 0; column < positions.length; column++) {
      cellParser.survey(column, row.cell(positions[column]));
    }
  }

  private boolean advance() {
    try {
      if (!records.hasNext()) {
        return false;
      }
      CSVRecord record = records.next();
      cells =
          quotedWhole
              ? Row.split(record.get(0), heading.delimiter()).stream()
                  .findFirst()
                  .map(Row::cells)
                  .orElse(new String[0])
              : Cells.of(record, heading.delimiter());
      line = heading.row().line() + parser.getCurrentLineNumber();
      text.rowEnded(line);
      heap.read(cells.length);
      return true;
    } catch (UncheckedIOException e) {
      throw new InputException(
          path,
          line + 1,
          "a quote is not closed, or text follows it. Within quotes, write a quote as \"\".");
    }
  }

  /** A comment, a code fence, or the header again, as where two files were joined. */
  private boolean isAside(String[] row) {
    if (row.length == 1 && (row[0].startsWith("# ") || row[0].equals("```"))) {
      return true;
    }
    return positions.length > 1
        && !heading.row().isData()
        && Arrays.equals(row, heading.row().cells());
  }

  private void checkWidth(int extent) {
    boolean spaced = heading.delimiter() == ' ';
    if (extent > names.size() || (spaced && extent < names.size())) {
      String remedy =
          extent < names.size()
              ? "Spaces cannot show which is missing; write NA in its place."
              : "Name every column, and quote any value that holds the delimiter.";
      String header =
          heading.row().line() == 0 ? "the study" : "the header on line " + heading.row().line();
      throw error(
          "the row has %s cells and %s has %s. %s".formatted(extent, header, names.size(), remedy));
    }
    for (int position : unnamed) {
      if (position < extent && !cells[position].isEmpty()) {
        throw error(
            "column " + (position + 1) + " has a value but no name. Name it in the header.");
      }
    }
  }
}
