package dev.winnow.library.internal.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.internal.csv.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * A sheet as CSV, a row at a time. A line's number is the row's, a formula gives the value that was
 * saved with it, a date is written as 2024-05-31, and a number has all its digits however it is
 * shown.
 */
final class SheetCsv extends InputStream {
  private static final int MOST_ROWS = 1 << 24;
  private static final int LONGEST_ROW = 1 << 25;
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)=?(_xlfn\\.)?(sum|average|median|min|max|count|stdev|var)[.\\w]*\\(.*");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE = Pattern.compile("(?i)yy|mmm|d[-./ ]*m|m[-./ ]*d");

  private final Path file;
  private final ReadableWorkbook book;
  private final MergedCells merged;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private ByteBuffer pending = ByteBuffer.allocate(0);
  private int line;
  private int width;

  SheetCsv(Path file, ReadableWorkbook book, Sheet sheet, MergedCells merged) throws IOException {
    this.merged = merged;
    this.file = file;
    this.book = book;
    stream = sheet.openStream();
    rows = stream.iterator();
  }

  static InputException damaged(Path file, long line) {
    return new InputException(
        file,
        line,
        "this is not text, nor an .xlsx workbook that can be read. Unpack it, or save it from the spreadsheet as .xlsx or CSV.");
  }

  @Override
  public int read() {
    return fill() ? pending.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, pending.remaining());
    pending.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    stream.close();
    book.close();
  }

  private boolean fill() {
    try {
      if (!pending.hasRemaining() && rows.hasNext()) {
        pending = ByteBuffer.wrap(lines(rows.next()).getBytes(UTF_8));
      }
      return pending.hasRemaining();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(file, line + 1L);
    }
  }

  /** A sheet leaves out empty rows, and the empty cells at the end of a row. */
  private String lines(Row row) {
    int gap = Math.max(0, Math.min(row.getRowNum(), MOST_ROWS) - line - 1);
    line += gap + 1;
    StringBuilder text = new StringBuilder("\n".repeat(gap));
    width = Math.max(width, row.getCellCount());
    for (int column = 0; column < width && text.length() - gap <= LONGEST_ROW; column++) {
      text.append(column == 0 ? "" : ",");
      String held = column < row.getCellCount() ? text(row.getCell(column)) : "";
      text.append(merged.shown(line - 1, column, held));
    }
    return text.append('\n').toString();
  }

  /** Programs write formulas so. One that sums up other cells is no data, and may stay empty. */
  private static boolean isUnsaved(Cell cell) {
    return cell.getFormula() != null
        && (cell.getRawValue() == null
            || (cell.getRawValue().isEmpty() && !(cell.getValue() instanceof String)))
        && !SUMMARY.matcher(cell.getFormula()).matches();
  }

  /** Only its format tells a date from a number. A time alone may be a duration, and stays one. */
  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    return id != null
        && dateFormats.computeIfAbsent(
            id,
            unused ->
                (id >= 14 && id <= 17)
                    || id == 22
                    || (format != null
                        && DATE.matcher(LITERALS.matcher(format).replaceAll("")).find()));
  }

  private String text(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell != null && cell.getType() == CellType.ERROR) {
      value = cell.getRawValue();
    }
    if (cell != null && isUnsaved(cell)) {
      throw new InputException(
          file,
          line,
          "the formula in cell %s was saved without its value. Open the workbook in a spreadsheet, and save it again."
              .formatted(cell.getAddress()));
    }
    if (cell != null && value instanceof BigDecimal && isDate(cell)) {
      return cell.asDate()
          .plusNanos(500_000_000)
          .withNano(0)
          .toString()
          .replaceFirst("T00:00$", "");
    }
    if (value instanceof BigDecimal number) {
      boolean whole = Math.abs(number.scale()) < 20 && number.stripTrailingZeros().scale() <= 0;
      return whole ? number.toBigInteger().toString() : Double.toString(number.doubleValue());
    }
    String text = value == null ? "" : value.toString().replace('\n', ' ').replace('\r', ' ');
    return text.isEmpty() ? "" : '"' + text.replace("\"", "\"\"") + '"';
  }
}
