package dev.winnow.library.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.study.Output;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The table of the first replications that a run used, by system and replication. */
public record ReplicationsCsv(ResolvedStudy study, StatisticsTable table)
    implements RunFolder.Content {
  private static final List<String> COLUMNS = List.of("system", "replication", "seed");
  private static final int BLOCK_CHARACTERS = 1 << 16;

  @Override
  public void writeTo(OutputStream out) throws IOException {
    List<Output> outputs = Evidence.of(study, table).goal().outputs();
    StringBuilder rows = new StringBuilder(String.join(",", COLUMNS));
    for (Output output : outputs) {
      String name = output.name();
      CsvCells.appendText(rows.append(','), COLUMNS.contains(name) ? "outputs." + name : name);
    }
    rows.append('\n');
    table
        .log()
        .read(
            outputs.size(),
            (system, replication, values) -> {
              rows.append(system).append(',').append(replication).append(',');
              rows.append(study.streams().of(system, replication).seed());
              for (int output = 0; output < values.length; output++) {
                CsvCells.appendNumber(rows.append(','), outputs.get(output).orient(values[output]));
              }
              if (rows.append('\n').length() >= BLOCK_CHARACTERS) {
                flush(rows, out);
              }
            });
    flush(rows, out);
  }

  private static void flush(StringBuilder rows, OutputStream out) throws IOException {
    out.write(rows.toString().getBytes(UTF_8));
    rows.setLength(0);
  }
}
