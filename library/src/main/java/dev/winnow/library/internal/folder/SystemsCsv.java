package dev.winnow.library.internal.folder;

import static dev.winnow.library.internal.folder.CsvCells.appendNumber;
import static dev.winnow.library.internal.folder.CsvCells.appendText;
import static dev.winnow.library.internal.folder.CsvCells.appendValue;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.internal.model.Systems;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.study.Output;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The table of every system. Ten million rows are mostly the printing of doubles, so blocks of rows
 * are formatted in parallel and written in order.
 *
 * <p>The first output has the columns {@code mean} and {@code stdError}, and each of the others has
 * two of its own after the variables.
 */
public record SystemsCsv(Evidence evidence, IntPredicate survives) implements RunFolder.Content {
  private static final List<String> COLUMNS =
      List.of("index", "name", "survivor", "n", "mean", "stdError");
  private static final String OUTPUTS = "outputs.";
  private static final int BLOCK_ROWS = 2048;
  private static final int BLOCKS_AT_ONCE = 32;

  public static SystemsCsv of(ResolvedStudy study, StatisticsTable table) {
    return new SystemsCsv(Evidence.of(study, table), table::isAlive);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Systems systems = evidence.systems();
    StringBuilder header = new StringBuilder(String.join(",", COLUMNS));
    for (String name : systems.variables()) {
      appendText(header.append(','), isTaken(name) ? "variables." + name : name);
    }
    List<Output> outputs = evidence.goal().outputs();
    for (Output output : outputs.subList(1, outputs.size())) {
      appendText(header.append(','), OUTPUTS + output.name() + ".mean");
      appendText(header.append(','), OUTPUTS + output.name() + ".stdError");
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

  private boolean isTaken(String name) {
    return COLUMNS.contains(name)
        || (name.startsWith(OUTPUTS) && evidence.goal().outputs().size() > 1);
  }

  private byte[] block(int block) {
    Systems systems = evidence.systems();
    StringBuilder rows = new StringBuilder(BLOCK_ROWS * 100);
    int variables = systems.variables().size();
    int end = Math.min(systems.count(), (block + 1) * BLOCK_ROWS);
    for (int system = block * BLOCK_ROWS; system < end; system++) {
      long n = evidence.samples().of(system, 0).count();
      appendText(rows.append(system).append(','), systems.name(system));
      rows.append(',').append(survives.test(system)).append(',').append(n);
      appendOutput(rows, system, 0);
      for (int variable = 0; variable < variables; variable++) {
        appendValue(rows.append(','), systems.value(system, variable));
      }
      for (int output = 1; output < evidence.goal().outputs().size(); output++) {
        appendOutput(rows, system, output);
      }
      rows.append('\n');
    }
    return rows.toString().getBytes(UTF_8);
  }

  private void appendOutput(StringBuilder row, int system, int output) {
    Moments.Sample sample = evidence.samples().of(system, output);
    long n = sample.count();
    appendNumber(
        row.append(','), evidence.goal().outputs().get(output).orient(Evidence.mean(sample)));
    appendNumber(row.append(','), n < 2 ? Double.NaN : Math.sqrt(sample.variance() / n));
  }
}
