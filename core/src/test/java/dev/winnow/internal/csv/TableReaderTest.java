package dev.winnow.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "system,value\nPlan 1,1.5\nb,-1234.25\n",
        "system,value\r\r\nPlan 1,1.5\r\r\nb,-1234.25",
        "system;value\nPlan 1;1,5\nb;-1234,25\n",
        "system;value\nPlan 1;1,5\nb;-1.234,25\n",
        "system;value\nPlan 1;1,5\nb;\u22121\u00A0234,25\n",
        "system\tvalue\nPlan 1\t1,5\nb\t-1234,25\n",
        "system|value\nPlan 1|15E-1\nb|-1234.25\n",
        "  system     value\n\"Plan 1\"    1.5\n b     -1234.25  \n",
        "# system value\n\"Plan 1\" 1.5\nb -1234.25\n",
        "# made by a script, version 2\n# system,value\nPlan 1,1.5\nb,-1234.25\n",
        "\"system\", \"value\"\n\"Plan 1\", \"1,5\"\n\"b\", \"-1,234.25\"\n",
        "system,\tvalue\nPlan 1,\t1.5\nb,\t-1234.25\n",
        "system,value,\n\nPlan 1,1.5,\n , \nb,-1234.25,\n,,\n",
        "Results\nsystem,value\nPlan 1,1.5\nb,-1234.25\n",
        "Results; first try\nsystem,value\nPlan 1,1.5\nb,-1234.25\n",
        "Results, run 2\nBy me, today\nsystem;value\nPlan 1;1,5\nb;-1234,25\n",
        "Results, first try\n\nsystem,value\nPlan 1,1.5\nb,-1234.25\n",
        "Results of the runs\nsystem value\n\"Plan 1\" 1.5\nb -1234.25\n",
        "Exported,2026-01-02\nRows,2\n,\nsystem,value\nPlan 1,1.5\nb,-1234.25\n",
        "sep=;\nsystem;value\nPlan 1;1.5\nb;-1234.25\n",
        ",system,value\n0,Plan 1,1.5\n1,b,-1234.25\n",
        ",Unnamed: 0,system,value\n0,0,Plan 1,1.5\n1,1,b,-1234.25\n",
        "\"\",\"system\",\"value\"\n\"1\",\"Plan 1\",1.5\n\"2\",\"b\",-1234.25\n",
        "\"system\" \"value\"\n\"1\" \"Plan 1\" 1.5\n\"2\" \"b\" -1234.25\n",
        "\"system\",\"value\"\n\"1\",\"Plan 1\",1.5\n\"2\",\"b\",-1234.25\n",
        "system,value\nPlan 1,1.5\n\nsystem,value\nb,-1234.25\n",
        "\"system,\"\"value\"\"\"\n\"Plan 1,\"\"1.5\"\"\"\n\n\"b,-1234.25\"\n",
        "system,value\n\"Plan 1,\"\"1,5\"\"\"\n\"b,\"\"-1234,25\"\"\"\n",
        "\"system\" \"value\"\n\"first\" \"Plan 1\" 1.5\n\"second\" \"b\" -1234.25\n",
        "system\tvalue\nfirst\tPlan 1\t1.5\nsecond\tb\t-1234.25\n",
        "```csv\nsystem,value\nPlan 1,1.5\nb,-1234.25\n```\n",
      })
  void everyWayOfSavingGivesTheSameTable(String text) throws IOException {
    assertThat(read(text))
        .containsExactly(
            List.of("system", "value"), List.of("Plan 1", 1.5), List.of("b", -1234.25));
  }

  static Stream<Arguments> tables() {
    return Stream.of(
        Arguments.of("s,S\n1,2\n3,4", "[[s, S], [1, 2], [3, 4]]"),
        Arguments.of("rule,queue\nfifo,one\nedd,two", "[[rule, queue], [fifo, one], [edd, two]]"),
        Arguments.of(
            "Title\nrule,queue\nfifo,one\nedd,two", "[[rule, queue], [fifo, one], [edd, two]]"),
        Arguments.of("server type\nbig box\nsmall box", "[[server type], [big box], [small box]]"),
        Arguments.of("server count\n1\n2", "[[server count], [1], [2]]"),
        Arguments.of("rate\n1,5\n2,5", "[[rate], [1.5], [2.5]]"),
        Arguments.of("my plan,cost\nPlan 12,15", "[[my plan, cost], [Plan 12, 15]]"),
        Arguments.of("a,b\nx;y,1\nx;z,2", "[[a, b], [x;y, 1], [x;z, 2]]"),
        Arguments.of("a,b,c\n007,TRUE,\n1e2,x", "[[a, b, c], [007, true, ], [100.0, x, ]]"),
        Arguments.of("a,b\nx,oops\ny,1", "[[a, b], [x, oops], [y, 1]]"),
        Arguments.of("10,20\n1.5,2.5", "[[10, 20], [1.5, 2.5]]"),
        Arguments.of("a;b\n1,234;2,345", "[[a, b], [1.234, 2.345]]"),
        Arguments.of("a;b\n1.234;x\n2.345,5;y", "[[a, b], [1234, x], [2345.5, y]]"),
        Arguments.of("a,b\n\"18,53\",106.171", "[[a, b], [18.53, 106.171]]"),
        Arguments.of("a,b\nx,1.5\ny,10\u00B2", "[[a, b], [x, 1.5], [y, 10\u00B2]]"),
        Arguments.of("a,b\ne\u0301,1", "[[a, b], [\u00E9, 1]]"));
  }

  @ParameterizedTest
  @MethodSource("tables")
  void readsWhatWasMeant(String text, String expected) throws IOException {
    assertThat(read(text)).hasToString(expected);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of("\n \n", ": the file is empty"),
        Arguments.of("a,1.5\nb,2.5\n", ":1: the first row has numbers"),
        Arguments.of("1,2\n3,4\n", ":1: the first row has numbers"),
        Arguments.of("a,a\n1,2\n", ":1: two columns are named \"a\""),
        Arguments.of("system,value\n1,1,5\n2,2,5\n", ":2: the row has 3 cells"),
        Arguments.of("system value\nbig box 1\nsmall crate 2\n", ":2: the row has 3 cells"),
        Arguments.of("a b c\n1 2 3\n4 5\n", ":3: the row has 2 cells"),
        Arguments.of("a,,c\n1,,3\n1,2,3\n", ":3: column 2 has a value but no name"),
        Arguments.of(",b,c\n1.5,2,3\n", ":1: column 1 has no name"),
        Arguments.of("a,b\nx,1\n\"y,2\nz,3\n", ":3: a quote is not closed"),
        Arguments.of("a,b\nx,\"1,234\"\n", ":2: column \"b\" holds \"1,234\""),
        Arguments.of("a\tb\nx\t987\nx\t1,234\n", ":3: column \"b\" holds \"1,234\""),
        Arguments.of("a;b\nx;987\nx;1.234\n", ":3: column \"b\" holds \"1.234\""),
        Arguments.of("a;b\nx;1,5\nx;1.234\n", ":3: column \"b\" holds \"1.234\""),
        Arguments.of("a;b\n" + "x;1.234\n".repeat(20_000) + "x;1.234,5", ":20002: column \"b\""),
        Arguments.of("a,b\nx,1e999\n", ":2: column \"b\" holds \"1e999\", which is too large"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void refusesWhatIsAmbiguous(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("table.csv" + message);
  }

  @Test
  void saysWhatItPassedOver() throws IOException {
    try (TableReader table = TableReader.open(write("Title\n\n,a,b\n7,1,2\n# note\n"))) {
      assertThat(table.next()).isTrue();
      assertThat(table.index()).isEqualTo("7");
      assertThat(table.line()).isEqualTo(4);
      assertThat(table.next()).isFalse();
      assertThat(table.notes()).hasSize(3).anyMatch(note -> note.startsWith("Line 3 "));
    }
  }

  @Test
  void aGivenDecimalMarkSettlesIt() throws IOException {
    Path file = write("a\tb\n1,234\t1.234\n");
    try (TableReader table = TableReader.open(file, new Hints(null, ',', null, List.of()))) {
      table.next();
      assertThat(List.of(table.number(0), table.number(1))).containsExactly(1.234, 1234.0);
    }
  }

  @Test
  void losesNoRowWhereTheLookaheadEnds() throws IOException {
    StringBuilder text = new StringBuilder("i,square\r\n");
    IntStream.range(0, 30_000).forEach(i -> text.append(i + "," + i * i + "\r\n"));
    List<List<?>> rows = read(text.toString());
    assertThat(rows).hasSize(30_001);
    assertThat(IntStream.range(0, 30_000))
        .allMatch(i -> rows.get(i + 1).equals(List.of((long) i, (long) i * i)));
  }

  private List<List<?>> read(String text) throws IOException {
    try (TableReader table = TableReader.open(write(text))) {
      List<List<?>> rows = new ArrayList<>(List.of(table.columns()));
      while (table.next()) {
        rows.add(IntStream.range(0, table.columns().size()).mapToObj(table::value).toList());
      }
      return rows;
    }
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), text);
  }
}
