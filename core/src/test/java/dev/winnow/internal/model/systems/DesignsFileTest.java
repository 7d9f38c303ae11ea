package dev.winnow.internal.model.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.winnow.internal.model.OwnModels;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignsFileTest {
  private static final String CLEAN =
      "s,S,rule,fast\n1,0.5,none,true\n2,2.0,NA,false\n2,-3,fifo,true\n";

  @TempDir Path folder;

  private Systems read(String text, String... conditions) throws IOException {
    Files.writeString(folder.resolve("d.csv"), text);
    return SystemsSection.read(
        Map.of("file", "d.csv", "where", List.of(conditions)), new StudyFolder(folder));
  }

  @Test
  void eachRowIsASystemAndValuesKeepTheirTypes() throws IOException {
    Systems systems = read(CLEAN);

    assertThat(systems.count()).isEqualTo(3);
    assertThat(systems.values(0))
        .isEqualTo(Map.of("s", 1L, "S", 0.5, "rule", "none", "fast", true));
    assertThat(systems.values(1)).isEqualTo(Map.of("s", 2L, "S", 2.0, "rule", "NA", "fast", false));
    assertThat(systems.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Totale", "Итого", "合計", "Gesamtergebnis", "Total général", "Razem"})
  void aRowOfTotalsIsNoDesignInOtherLanguages(String label) throws IOException {
    assertThat(read("rule,s\na,1\nb,2\nc,4\n" + label + ",7\n").count()).isEqualTo(3);
  }

  @Test
  void aColumnOfTotalsIsNotedAndStillReachesTheModel() throws IOException {
    Systems systems = read("day,night,total\n1,2,3\n2,5,7\n");

    assertThat(systems.values(1)).containsEntry("total", 7L);
    assertThat(systems.notes()).singleElement().asString().contains("sums up those before it");
    assertThat(read("low,high,mean\n1,2,1.2\n2,5,3\n").notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({",2,2", "2,2,2", "1,1,3"})
  void aStudyKeepsTheReadingOfItsFormat(Long given, long stored, int designs) throws IOException {
    Files.writeString(folder.resolve("d.csv"), "rule,s\na,1\nb,4\nTotal,5\n");
    Study study =
        Study.of(
                Map.of(
                    "model", Map.of("command", "python3"),
                    "systems", Map.of("file", "d.csv"),
                    "objective", "maximize",
                    "procedure", Map.of("delta", 1)))
            .inDirectory(folder)
            .with("format", given);

    Study saved = ResolvedStudy.of(study).study();

    assertThat(saved.toMap()).containsEntry("format", stored);
    assertThat(ResolvedStudy.of(saved).problem().systems().count()).isEqualTo(designs);
  }

  @Test
  void conditionsApplyToAFileToo() throws IOException {
    assertThat(GridTest.names(read(CLEAN, "fast", "S < s", "rule != 'NA'")))
        .containsExactly("s=1,S=0.5,rule=none,fast=true", "s=2,S=-3,rule=fifo,fast=true");
  }

  @Test
  void aSpreadsheetsExportIsReadAndWhatWasAssumedReachesTheUser() throws IOException {
    String export = "Designs\r\n\r\ncap;rate\r\n1;0,5\r\n2;0,25\r\nall;0,5\r\n";
    Files.writeString(folder.resolve("d.csv"), export, StandardCharsets.UTF_16);
    Study study =
        OwnModels.study(folder)
            .with("model.command", "python3")
            .with("systems", Map.of("file", "d.csv", "where", "cap != 2"));

    ResolvedStudy resolved = ResolvedStudy.of(study);

    assertThat(GridTest.names(resolved.problem().systems()))
        .containsExactly("cap=1,rate=0.5", "cap=all,rate=0.5");
    assertThat(String.join(" ", resolved.notes())).contains("passed over", "such as \"all\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p,n,r/a,1,0.25/b,2,1.5/Total,3,1.75/Mean,1.5,0.88 | 2
          p,n/a,1/b,2/Grand total,3                         | 2
          m,n/1,1/2,5/Total,6                               | 2
          m,n/1,1/2,5/Total,                                | 2
          ,m,n/0,1,1/1,2,5/Total,3,6                        | 2
          p,n/a,1/b,2/Total,3/Total,6                       | 2
          p,n/partial,1/none,2/total,4                      | 3
          p,n/min,2/max,2/mean,2                            | 3
          p,n/some,1/few,2/all,3                            | 3
          """)
  void aRowThatAddsUpIsNoDesignButOneThatIsOnlyCalledSoIs(String rows, int designs)
      throws IOException {
    assertThat(read(rows.replace('/', '\n')).count()).isEqualTo(designs);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          speed,time/kmh,min/1,2/3,5                        | 2 | has words where others have numbers | false
          rule,wait/shortest,min/a,1/b,5                    | 2 | has words where others have numbers | false
          s,S/1,2/3,5/reorder,upTo/4,9                      | 4 | has words where others have numbers | false
          rule,shift/(name),(code)/a,x/b,y                  | 2 | seems to give units                 | false
          rule/a/b/Rule/c                                   | 4 | repeats the header                  | false
          stock,time/pcs,min/1,2/3,5                        | 2 | seems to give units                 | true
          rule,stock,time/name,[pcs],(h)/a,1,2/b,3,5        | 2 | seems to give units                 | true
          stock,time/-,Tage/1,2/3,5                         | 2 | seems to give units                 | true
          stock,price/On hand,Each/pcs,€/1,2/3,5            | 3 | seems to give units                 | true
          p,s,r/,-,-/a,1,2/b,3,5                            | 2 | seems to give units                 | true
          p,s,r/a,10,1/b,25,2/,35,1.7                       | 4 | seems to hold the totals            | false
          time/minutes/1/5                                  | 2 | seems to give units                 | true
          n/1/5/n/7                                         | 4 | repeats the header                  | true
          low,high/1,2/3,5/High,Low/9,4                     | 4 | repeats the header                  | true
          s,S/10,40/20,50/30,70/60,160                      | 5 | seems to hold the totals            | true
          s,S/10,40/20,50/30,70/60,160/20,53.3              | 5 | seems to hold the totals            | true
          ,s,S/0,10,40/1,20,50/2,30,70/3,60,160             | 5 | seems to hold the totals            | true
          s,S/10,40/20,50/30,70/Σ,160                       | 5 | seems to hold the totals            | false
          p,s,S/a,10,40/b,20,50/c,30,70/Jumlah,60,160       | 5 | seems to hold the totals            | false
          s,S/10,40/20,50/30,90                             | 4 | seems to hold the totals            | false
          s,S/10,40/20,50/35,70/21.7,53.3                   | 5 | seems to hold the totals            | false
          n/1/2/3/6                                         | 5 | seems to hold the totals            | false
          id,s/1,10/2,30/,40                                | 4 | seems to hold the totals            | true
          """)
  void aRowThatMayBeNoDesignIsNamedAndNeverDropped(
      String rows, int line, String what, boolean refused) throws IOException {
    String text = rows.replace('/', '\n');
    if (refused) {
      assertThatExceptionOfType(StudyException.class)
          .isThrownBy(() -> read(text))
          .withMessageContaining("d.csv:" + line + ": the row " + what);
    } else {
      assertThat(read(text).count()).isEqualTo(text.lines().count() - 1);
      assertThat(read(text).notes())
          .anyMatch(note -> note.matches("Line " + line + " .*" + what + ".*"));
    }
    Files.writeString(folder.resolve("d.csv"), text);
    Systems stored =
        SystemsSection.read(Map.of("file", "d.csv"), new StudyFolder(folder), null, true);
    assertThat(stored.count()).as("in format 1").isEqualTo(text.lines().count() - 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p,s,r/a,1,.5/b,4,.25/,5,0.75",
        "p,s/a,1/b,4/,2.5",
        "p,s/a,1/b,4/,5/c,2/d,7/e,8/f,9"
      })
  void aTotalWithAnEmptyLabelIsRefusedAndIsADesignAtTheTop(String rows) throws IOException {
    List<String> lines = new ArrayList<>(List.of(rows.split("/")));
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> read(String.join("\n", lines)))
        .withMessageContainingAll(
            "d.csv:4: the row seems to hold the totals", "move it to the top");
    lines.add(1, lines.remove(3));
    assertThat(read(String.join("\n", lines)).count()).isEqualTo(lines.size() - 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n/1/2/3",
        "a,b/NA,NA/1,2/3,5",
        "s,S/10,20/20,40/30,60",
        "a,b/0,0/1,0/0,1/1,1",
        "a,b/-1,-1/1,-1/-1,1/1,1/0,0",
        "a,b/10,1/20,1/10,3/20,3/15,2",
        "rule,limit/none,/cap,4/cap,9",
        "rule,s,limit/cap,1,4/cap,2,9/none,3,",
        "rule,s/a,1/b,4/,9"
      })
  void usualDesignsRaiseNoDoubt(String rows) throws IOException {
    Systems systems = read(rows.replace('/', '\n'));
    assertThat(systems.count()).isEqualTo(rows.split("/").length - 1);
    assertThat(systems.notes()).noneMatch(note -> note.startsWith("Line"));
  }

  @Test
  void aSettingThatDoesNotApplyIsNull() throws IOException {
    String text = "rule,limit\ncap,4\ncap,9\nnone,\nfree,NA\n";
    Systems systems = read(text, "rule != 'cap' or limit < 5");

    assertThat(GridTest.names(systems))
        .containsExactly("rule=cap,limit=4", "rule=none", "rule=free");
    assertThat(systems.value(1, 1)).isNull();
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> read(text, "limit < 5"))
        .withMessageContaining("at rule=none (limit is empty there)");
  }

  @Test
  void idsAreTextThroughoutIfAnyIsPadded() throws IOException {
    Systems systems = read("id,rate\n100,1\n099,2\n101,3\n", "id != '101'");

    assertThat(List.of(systems.value(0, 0), systems.value(1, 0))).containsExactly("100", "099");
    assertThat(systems.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 2.5/3 4", "# made today/1;2,5/3;4", "a,b/1,2.5/3,4", "/1\t2.5/3\t4"})
  void theStudyMayNameTheColumns(String rows) throws IOException {
    assertThat(GridTest.names(named(rows))).containsExactly("a=1,b=2.5", "a=3,b=4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"b,a/1,2/3,4|a header of its own", "1,2,3/4,5,6|each of the 2 columns"})
  void namesThatDoNotFitTheFileAreRefused(String rows, String cause) {
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> named(rows))
        .withMessageContaining(cause);
  }

  private Systems named(String rows) throws IOException {
    Files.writeString(folder.resolve("d.csv"), rows.replace('/', '\n'));
    return SystemsSection.read(
        Map.of("file", "d.csv", "columns", List.of("a", "b")), new StudyFolder(folder));
  }

  @Test
  void findsTheOneRepeatAmongManyRows() throws IOException {
    String rows =
        IntStream.range(0, 20_000)
            .mapToObj(i -> i / 100 + "," + i % 100 + ".5\n")
            .collect(Collectors.joining("", "a,b\n", ""));

    assertThat(read(rows).count()).isEqualTo(20_000);
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> read(rows + "1.0,7.50\n"))
        .withMessageContaining("d.csv:20002: the design a=1,b=7.5 is also on line 109");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''               | empty
          a,b              | no designs
          1,2/3,4          | Put a header
          1,2/3,4          | systems.columns
          p,t/,min/a,1/b,2 | d.csv:2: the row seems to give units
          a,b/1,2/3        | d.csv:3: column "b" is missing
          a,b/1,/1,NA/2,3  | d.csv:3: the design a=1 is also on line 2
          a,b/1,2/3,4,5    | d.csv:3: the row has 3 cells
          """)
  void refusesABadFile(String rows, String cause) {
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> read(rows.replace('/', '\n')))
        .withMessageContaining(cause)
        .extracting(StudyException::key)
        .isEqualTo("systems.file");
  }
}
