package dev.winnow.library.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.model.systems.SystemsSection;
import dev.winnow.study.WinnowException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invented numbers in the shapes that simulation tools and their users write. */
class ToolFilesTest {
  private static final Path FILES = Path.of("src/test/resources/files").toAbsolutePath();

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mesa-steps.csv          | --steps mean | 1 3 12.0171; 2 3 13.9913
          mesa-steps.csv          | --steps last | 1 3 11.94; 2 3 13.9367
          scenario-steps.csv      | --steps mean | A 3 12.0429; B 3 14.0463
          netlogo-switch.csv      | | 1 3 30.0067; 2 3 20.2833; 3 3 10.1233
          netlogo-4-columns.csv   | | 1 3 29.9133; 2 3 19.88; 3 3 9.74
          netlogo-spreadsheet.csv | | 1 3 29.3767; 2 3 19.8033; 3 3 10.2067
          two-factors.csv         | | policy=fifo,servers=1 3 29.7233; policy=fifo,servers=2 3 10.19; policy=spt,servers=1 3 19.25; policy=spt,servers=2 3 16.8433
          two-factors-kpis.csv    | --column value=wait | policy=fifo,servers=1 3 29.84; policy=fifo,servers=2 3 9.8567; policy=spt,servers=1 3 18.71; policy=spt,servers=2 3 16.67
          metric-column.csv       | --column value=wait | A 2 3.25; B 2 2.15
          metric-column.csv       | --where metric=wait | A 2 3.25; B 2 2.15
          jaamsim-mean-rows.dat   | --column value=[Bay].AverageQueueTime | 1 3 12.5967; 2 3 9.1567
          jaamsim.dat             | --column value=[Bay].AverageQueueTime | 1 3 12.7433; 2 3 10.0067
          average-rows.csv        | | A 3 10.5; B 3 12.2
          all-row.csv             | | A 10 5.1; B 10 6.3
          difference-column.csv   | | Plan A 3 10.5; Plan B 3 12.2333
          row-per-scenario.csv    | | 1 3 10.5; 2 3 12.2333; 3 3 14.1333
          counter-column.csv      | | Plan A 4 10.375; Plan B 4 12.225
          counter-column.csv      | --layout wide | Plan A 4 10.375; Plan B 4 12.225
          quoted-lines.csv        | | A 3 5.0833; B 3 7.9433
          omnet.csv               | --column value=lag:mean | 1 3 5.85; 2 3 3.9333
          omnet.csv               | --where metric=lag:mean | 1 3 5.85; 2 3 3.9333
          hyperfine.csv           | --n 10 | ./fast 10 0.51; ./slow 10 0.74
          hyperfine.csv           | --n 10 --column value=mean | ./fast 10 0.51; ./slow 10 0.74
          row-per-system.csv      | | {'depth': 2} 3 0.5967; {'depth': 4} 3 0.8
          row-per-system.csv      | --column value=mean_test_score | {'depth': 2} 3 0.5967; {'depth': 4} 3 0.8
          r-rownames.txt          | | 4 3 49.2133; 9 3 53.7333
          """)
  void readsRight(String file, String flags, String systems) {
    assertThat(Tables.systems(Tables.read(FILES.resolve(file), flags)))
        .containsExactly(systems.split("; "));
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mesa-steps.csv       |                        | --steps mean
          mesa-steps.csv       | --column value=Backlog --column system=gates | --steps mean
          scenario-steps.csv   |                        | --steps mean
          two-factors-kpis.csv |                        | any of the columns "wait", "cost" could
          two-factors.csv      | --column system=policy | --column system=servers
          metric-column.csv    |                        | --where metric=wait
          omnet.csv            |                        | --where metric=lag:mean
          jmh.csv              | --column value=Score   | no standard deviation is given
          jmh.csv              |                        | "Score"
          hyperfine.csv        |                        | --n N
          row-per-scenario.csv | --layout wide          | --layout rows
          """)
  void refusesWithTheCause(String file, String flags, String cause) {
    assertThatThrownBy(() -> Tables.read(FILES.resolve(file), flags))
        .isInstanceOf(WinnowException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          designs-total.csv      |       | [fifo, 1, 0.25] [fifo, 2, 1.5] [spt, 3, 2.75]
          designs-no-header.txt  | a b c | [1, 2, 7] [2, 3, 6] [3, 4, 5]
          designs-na.txt         |       | [cap, 4] [cap, 6] [none, null]
          designs-padded-ids.csv |       | [098, 0.5] [099, 0.7] [100, 0.9]
          """)
  void readsDesigns(String file, String columns, String designs) {
    Map<String, Object> section = new HashMap<>(Map.of("file", file));
    if (columns != null) {
      section.put("columns", List.of(columns.split(" ")));
    }
    Systems systems = SystemsSection.read(section, new StudyFolder(FILES));

    assertThat(
            IntStream.range(0, systems.count())
                .mapToObj(
                    s ->
                        IntStream.range(0, systems.variables().size())
                            .mapToObj(v -> systems.value(s, v))
                            .toList()
                            .toString())
                .collect(Collectors.joining(" ")))
        .isEqualTo(designs);
    assertThat(systems.notes()).noneMatch(note -> note.contains("also text"));
  }
}
