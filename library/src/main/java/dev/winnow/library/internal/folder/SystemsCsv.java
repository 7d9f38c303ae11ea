package dev.winnow.library.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.study.Objective;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table of every system. Ten million rows are mostly the printing of doubles, so blocks of rows
 * are formatted in parallel and written in order.
 *
 * @param samples each system's moments, in the sign in which larger is better
 */
public record SystemsCsv(
    Systems systems,
    Objective objective,
    IntFunction<Moments.Sample> samples,
    IntPredicate survives)
    implements RunFolder.Content {
  private static final List<String> COLUMNS =
      List.of("index", "name", "survivor", "n", "mean", "stdError");
  private static final int BLOCK_ROWS = 2048;
  private static final int BLOCKS_AT_ONCE = 32;

  public static SystemsCsv of(ResolvedStudy study, StatisticsTable table) {
    return new SystemsCsv(
        study.problem().systems(), study.objective(), table::pooled, table::isAlive);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    StringBuilder header = new StringBuilder(String.join(",", COLUMNS));
    for (String name : systems.variables()) {
      appendText(header.append(','), COLUMNS.contains(name) ? "variables." + name : name);
    }
    out.write(header.append('\n').toString().getBytes(UTF_8));
    int blocks = (systems.count() + BLOCK_ROWS - 1) / BLOCK_ROWS;
    for (int first = 0; first < blocks; first += BLOCKS_AT_ONCE) {
      IntStream some = IntStream.range(first, Math.min(blocks, first + BLOCKS_AT_ONCE));
      for (byte[] block : some.parallel().mapToObj(this::block).toList()) {
        out.write(block);
      }
    }
  }

  private byte[] block(int block) {
    StringBuilder rows = new StringBuilder(BLOCK_ROWS * 100);
    int variables = systems.variables().size();
    int end = Math.min(systems.count(), (block + 1) * BLOCK_ROWS);
    for (int system = block * BLOCK_ROWS; system < end; system++) {
      Moments.Sample sample = samples.apply(system);
      long n = sample.count();
      appendText(rows.append(system).append(','), systems.name(system));
      rows.append(',').append(survives.test(system)).append(',').append(n).append(',');
      appendNumber(rows, n == 0 ? Double.NaN : objective.orient(sample.mean()));
      appendNumber(rows.append(','), n < 2 ? Double.NaN : Math.sqrt(sample.variance() / n));
      for (int variable = 0; variable < variables; variable++) {
        appendValue(rows.append(','), systems.value(system, variable));
      }
      rows.append('\n');
    }
    return rows.toString().getBytes(UTF_8);
  }

  private static void appendValue(StringBuilder row, @Nullable Object value) {
    if (value instanceof Double real) {
      appendNumber(row, real);
    } else if (value instanceof Long || value instanceof Boolean) {
      row.append(value);
    } else if (value != null) {
      appendText(row, value.toString());
    }
  }

  /** The shortest digits that read back exactly, and the same ones on every JVM. */
  private static void appendNumber(StringBuilder row, double value) {
    if (Double.isFinite(value)) {
      row.append(NumberOutput.toString(value, true));
    }
  }

  /** An apostrophe makes a spreadsheet show as text what it would otherwise evaluate. */
  private static void appendText(StringBuilder row, String text) {
    String start = text.stripLeading();
    boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
    String cell = formula ? "'" + text : text;
    if (needsQuotes(cell)) {
      row.append('"').append(cell.replace("\"", "\"\"")).append('"');
    } else {
      row.append(cell);
    }
  }

  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == ',' || c == ';' || c == '"' || c < ' ') {
        return true;
      }
    }
    return false;
  }
}
