package dev.winnow.library.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.library.internal.folder.CsvCells;
import dev.winnow.study.Output;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A folder's systems.csv. Winnow wrote it, so it is not read as users' tables are: that would guess
 * its form, trim the systems' names, and refuse the largest runs' files for their size.
 */
final class SystemsFile implements SystemTable {
  private static final List<String> FIXED = List.of("name", "survivor", "n", "mean", "stdError");
  private static final int NAME = 1;
  private static final int SURVIVOR = 2;
  private static final int N = 3;
  private static final int MEAN = 4;
  private static final int FIRST_VARIABLE = 6;
  private static final String RENAMED = "variables.";

  private final Path file;
  private final int columns;
  private final List<String> variables;

  /** The column of each output's mean, which that of its standard error follows. */
  private final int[] means;

  SystemsFile(Path file, List<Output> outputs) throws IOException {
    this.file = file;
    List<String> heading;
    try (CSVParser parser = open(file)) {
      heading = parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
    } catch (UncheckedIOException e) {
      heading = List.of();
    }
    columns = heading.size();
    int end = columns - 2 * (outputs.size() - 1);
    if (end < FIRST_VARIABLE || !heading.subList(NAME, FIRST_VARIABLE).equals(FIXED)) {
      throw new IllegalArgumentException("its first line is not the one that Winnow writes");
    }
    means =
        IntStream.range(0, outputs.size()).map(o -> o == 0 ? MEAN : end + 2 * (o - 1)).toArray();
    variables =
        heading.subList(FIRST_VARIABLE, end).stream()
            .map(CsvCells::unguarded)
            .map(name -> name.startsWith(RENAMED) ? name.substring(RENAMED.length()) : name)
            .toList();
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public void forEach(Consumer<Row> visitor) throws IOException {
    int last = -1;
    try (CSVParser parser = open(file)) {
      Iterator<CSVRecord> records = parser.iterator();
      for (records.next(); records.hasNext(); ) {
        Line line = new Line(records.next().values());
        if (!line.isSound()) {
          throw damaged(last);
        }
        last = line.index();
        visitor.accept(line);
      }
    } catch (UncheckedIOException e) {
      throw damaged(last);
    }
  }

  /** Returns NaN for anything but a finite number. */
  static double number(String cell) {
    if (cell.isEmpty()
        || !Character.isDigit(cell.charAt(cell.length() - 1))
        || Character.isLetter(cell.charAt(0))) {
      return Double.NaN;
    }
    try {
      double value = Double.parseDouble(cell);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static CSVParser open(Path file) throws IOException {
    return CSVFormat.DEFAULT.parse(new InputStreamReader(Files.newInputStream(file), UTF_8));
  }

  private static IllegalArgumentException damaged(int last) {
    return new IllegalArgumentException(
        last < 0 ? "its first rows are damaged" : "the row after index " + last + " is damaged");
  }

  private final class Line implements Row {
    private final String[] cells;

    Line(String[] cells) {
      this.cells = cells;
    }

    boolean isSound() {
      return cells.length == columns
          && SystemsFile.number(cells[0]) >= 0
          && SystemsFile.number(cells[N]) >= 0
          && (cells[MEAN].isEmpty() || !Double.isNaN(mean(0)));
    }

    @Override
    public int index() {
      return (int) SystemsFile.number(cells[0]);
    }

    @Override
    public String name() {
      return CsvCells.unguarded(cells[NAME]);
    }

    @Override
    public boolean survives() {
      return Boolean.parseBoolean(cells[SURVIVOR]);
    }

    @Override
    public long replications() {
      return (long) SystemsFile.number(cells[N]);
    }

    @Override
    public double mean(int output) {
      return SystemsFile.number(cells[means[output]]);
    }

    @Override
    public double stdError(int output) {
      return SystemsFile.number(cells[means[output] + 1]);
    }

    @Override
    public String text(int variable) {
      return CsvCells.unguarded(cells[FIRST_VARIABLE + variable]);
    }

    @Override
    public double number(int variable) {
      return SystemsFile.number(text(variable));
    }
  }
}
