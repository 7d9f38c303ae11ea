package dev.winnow.cli.internal.screen;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.internal.text.Json;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables here, a slash ends a line. */
class ScreenCommandTest {
  private static final String LONG =
      "system,value/a,9.5/a,10/a,10.5/b,9/b,9/b,9.5/b,10/b,10/c,1/c,2/c,3";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        LONG + "||long",
        "Cost (EUR);Run;Layout/9,5;1;a/9;1;b/1;1;c/10;2;a/9;2;b/2;2;c/10,5;3;a/9,5;3;b/3;3;c/10;4;b/10;5;b||long",
        ",SYSTEM,host,Value/0,a,x,9.5/1,a,y,10/2,a,x,10.5/3,b,x,9/4,b,x,9/5,b,x,9.5/6,b,x,10/7,b,x,10/8,c,x,1/9,c,x,2/10,c,x,3||long",
        "k,p,q/a,0,9.5/a,0,10/a,0,10.5/b,0,9/b,0,9/b,0,9.5/b,0,10/b,0,10/c,0,1/c,0,2/c,0,3|--column value=Q|long",
        "a,b,c/9.5,9,3/10,9,1/10.5,9.5,2/,10,/,10||wide",
        "a,b,c,Notes/9.5,9,3,ok/10,9,1/10.5,9.5,2/,10,/,10||wide",
        "Rep a b c/1 9.5 9 3/2 10 9 1/3 10.5 9.5 2/4 NA 10 NA/5 NA 10 NaN||wide",
        "day,a,b,c/1,9.5,9,3/2,10,9,1/3,10.5,9.5,2/4,,10,/5,,10,|--column replication=day|wide",
        "system,n,mean,sd/a,3,10,0.5/b,5,9.5,0.5/c,3,2,1||summary",
        "Plan;Variance;Average;Count/a;0,25;10;3/b;0,25;9,5;5/c;1;2;3||summary",
        ",count,mean,std,min/a,3.0,10,0.5,9.5/b,5.0,9.5,0.5,9/c,3.0,2,1,1||summary",
        "system,mean,se,n/a,10,0.28867513459481287,3/b,9.5,0.22360679774997896,5/c,2,0.5,3||summary",
        "plan,n,wait_mean,wait_sd,cost_mean,cost_sd/a,3,10,0.5,1,1/b,5,9.5,0.5,1,1/c,3,2,1,1,1|--column value=wait|summary",
        "Plan,Run 1,Run 2,Run 3,Run 4,Run 5,Mean/a,9.5,10,10.5,,,10/b,9,9,9.5,10,10,9.5/c,1,2,3,,,2||file with a row",
        "Plan,1,2,3,4,5/a,9.5,10,10.5,,/b,9,9,9.5,10,10/c,1,2,3,,|--layout rows|file with a row",
        "run,a,b,c,Average/1,9.5,9,3,7.2/2,10,9,1,6.7/3,10.5,9.5,2,7.3/4,,10,,10/5,,10,,10/Total,30,47.5,6,||wide",
        "site,system,value/x,a,9.5/x,a,10/y,a,7/x,a,10.5/x,b,9/x,b,9/x,b,9.5/x,b,10/x,b,10/x,c,1/x,c,2/x,c,3|--where site=x|long",
        LONG + "/Total,83.5||long",
        "w,x,y,z/a,3,10,0.5/b,5,9.5,0.5/c,3,2,1|--column n=x --column mean=y --column sd=z|summary",
      })
  void everyLayoutGivesTheSameAnswer(String table, String flags, String layout) throws IOException {
    Result result = screen(table, flags == null ? "--json" : flags + " --json").result();

    assertThat(result.systems()).isEqualTo(3);
    assertThat(result.replications()).isEqualTo(11);
    assertThat(result.survivors())
        .extracting(Candidate::name, Candidate::n, Candidate::mean, s -> (float) s.stdError())
        .containsExactly(
            tuple("a", 3L, 10.0, (float) (0.5 / Math.sqrt(3))),
            tuple("b", 5L, 9.5, (float) (0.5 / Math.sqrt(5))));
    assertThat(result.notes().get(0)).startsWith("Read as a " + layout);
  }

  /** With two systems and n = 4, t is 2.353; the gap that eliminates is 2.353 √(2/4) = 1.664. */
  @ParameterizedTest
  @CsvSource({
    "1.66, --alpha 0.05, b a",
    "1.67, --alpha 0.05, b",
    "1.67, --minimize, a",
    "1.67, --alpha 0.04, b a",
    "1.67, --delta 0.01, b a",
    "3.16, --procedure dsttb, b a",
    "3.17, --procedure dsttb, b",
    "3.17, --procedure dsttb --set-wise, b a",
  })
  void theFlagsMoveTheThreshold(double gap, String flags, String survivors) throws IOException {
    String table = "system,n,mean,sd/a,4,0,1/b,4," + gap + ",1";
    assertThat(names(screen(table, flags + " --json"))).containsExactly(survivors.split(" "));
  }

  @Test
  void pairingGoesByReplicationAndSeesThroughCommonNoise() throws IOException {
    String shuffled = "system,seed,value/a,7,11/a,8,51.1/a,9,90.9/b,9,90/b,7,10/b,8,50";
    assertThat(names(screen(shuffled, "--json"))).containsExactly("a", "b");
    assertThat(names(screen(shuffled, "--json --paired"))).containsExactly("a");
    assertThat(names(screen("a,b/11,10/51.1,50/90.9,90", "--json --paired --minimize")))
        .containsExactly("b");
  }

  @Test
  void severalColumnsCanNameASystem() throws IOException {
    String table = "s,S,cost/1,2,5.5/1,2,5.6/1,3,9.1/1,3,9.2";
    assertThat(names(screen(table, "--json --column value=cost"))).containsExactly("3");
    Result result = screen(table, "--json --column system=s --column system=S").result();
    assertThat(result.survivors())
        .extracting(Candidate::name, Candidate::variables)
        .containsExactly(tuple("s=1,S=3", Map.of("s", 1L, "S", 3L)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "system,value||:1: there are no rows",
        "a,1.5/a,2.5||:1: the first row has numbers",
        "1,2/5,6/7,8||add --layout wide",
        "system;value/a;987/a;1.234||add --decimal point or --decimal comma",
        "system,value/a,1/a,NaN/a,2||:3: column \"value\" holds \"NaN\"",
        "system,value/a,1/a,/a,2||:3: column \"value\" is empty",
        "system,value/a,1/,2||:3: the row names no system",
        "system,value/a,1e200/a,-1e200||:2: system \"a\" has outputs too large",
        "system,cost,wait/a,1,2/a,2,3||:1: any of the columns \"cost\", \"wait\" could give the value",
        "x,y,value/a,b,1/a,b,2||:1: no column divides the rows into systems",
        "value/1/2||:1: none of the columns \"value\" seems to give the system",
        "day,a,b/1,1.5,2/2,2.5,3/3,1,1||:1: column \"day\" counts the rows",
        "control,treatment/0,1/1,1/0,0/1,0||:1: column \"treatment\" may number the systems",
        "a,b/1,NaN/2,4/5,3||:3: column \"b\" has an output after an NA",
        "a,b/1,/2,||:1: system \"b\" has no outputs",
        "system,n,mean,sd/a,1,1,1||:2: column \"n\" must be a whole number",
        "system,n,mean,sd/a,3,1,-1||:2: column \"sd\" is negative",
        "system,n,mean,sd/a,3,1,1/a,3,1,1||:3: system \"a\" is on line 2 too",
        "system,n,mean,sd/a,3,1,1|--paired|is a summary",
        "a,b/1,2/3,/5,7|--paired|system \"b\" has no output for replication 2",
        "system,rep,value/a,1,1/a,1,2/b,1,1/b,2,2|--paired|\"a\" has two outputs for replication \"1\"",
        LONG + "|--paired --procedure dsttb|would void the guarantee",
        LONG + "|--set-wise|needs --procedure dsttb",
        LONG + "|--alpha 0.95|--alpha is 0.95, but it must be",
        LONG + "|--delta NaN|but it must be a finite number",
        LONG + "|--column value=valeu|Did you mean \"value\"?",
        LONG + "|--column cost|expected ROLE=NAME",
        LONG + "|--layout wide --column value=value|does not go with",
        LONG + "|--n 5|seems to give the mean",
        LONG + "|--where system=d|Column \"system\" has \"a\", \"b\", \"c\"",
        LONG + "|--where system|expected COLUMN=VALUE",
        LONG + "|--sheet Runs|not a workbook",
        LONG + "|--output value:atMots=1|Did you mean \"atMost\"?",
        LONG + "|--output value:goal=minimize,goal=maximize|each KEY=VALUE once",
        LONG + "|--output value:goal=maximize --minimize|contradicts",
        LONG + "|--output value:atMost=1 --procedure dsttb|takes one goal",
        LONG + "|--output value:kind=binary|outside 0 to 1",
        LONG + "|--output value:kind=deterministic|not deterministic",
        LONG + "|--output value:range=0..10|:2: system \"a\" has outputs outside 0 to 10",
        "system,a,b/x,1,2/x,2,3|--column value=a --column value=b|which of the outputs is to be best",
      })
  void refusesWhatCouldBeMisread(String table, String flags, String message) throws IOException {
    assertThat(screen(table, flags == null ? "--json" : flags).refusal()).contains(message);
  }

  @Test
  void flagsSettleWhatTheFileLeavesOpen() throws IOException {
    assertThat(names(screen("control,treatment/1.5,9.5/1.6,9.7", "--json")))
        .containsExactly("treatment");
    assertThat(names(screen("treatment,yield/1,5/1,6/2,50/2,51", "--json --layout long")))
        .containsExactly("2");
    assertThat(names(screen("1,2/5,60/7,62", "--json --layout wide"))).containsExactly("2");
    assertThat(screen("system;value/a;900/a;1.100", "--json --decimal comma").result().survivors())
        .extracting(Candidate::mean)
        .containsExactly(1000.0);
    Path file =
        Files.write(folder.resolve("ru.csv"), "Склад,b\n50,1\n51,2".getBytes("windows-1251"));
    assertThat(winnow("screen", file).refusal()).contains("--encoding");
    assertThat(names(winnow("screen", file, "--json", "--encoding", "cp1251")))
        .containsExactly("Склад");
  }

  @Test
  void warnsOfWhatMayNotBeMeant() throws IOException {
    assertThat(screen("system,host,value/a,x,1/a,y,1/A,x,1/A,y,2", "--minimize").out())
        .contains("outputs: \"host\"", "differ only in letter case", "never vary");
  }

  @Test
  void savesARunsFilesInWhichFormulasStayText() throws IOException {
    Path out = folder.resolve("out");
    String[] args = {"screen", write(LONG.replace("/c,", "/=c(),")), "--json", "--out", out + ""};
    Invocation saved = winnow((Object[]) args);

    String run = Files.readString(Path.of("src/test/resources/frozen/result.json"));
    assertThat(Json.readObject(run).keySet())
        .filteredOn(key -> !saved.out().contains('"' + key + '"'))
        .isEmpty();
    assertThat(out.resolve("result.json")).hasContent(saved.out());
    assertThat(Files.readAllLines(out.resolve("systems.csv")).get(3))
        .startsWith("2,'=c(),false,3,2.0,");
    assertThat(winnow((Object[]) args).refusal()).contains("already holds");
  }

  @Test
  void everyOutputOfAScreeningWithLimitsIsSaved() throws IOException {
    String table =
        "plan,cost,late,use/cheap,1,.5,7/cheap,1,.51,8/cheap,1,.52,9/fair,2,.05,1/fair,2,.06,2"
            + "/fair,2,.055,3/dear,3,.01,4/dear,3,.02,/dear,3,.015,6";
    Path out = folder.resolve("out");
    Invocation saved =
        screen(
            table,
            "--output late:atMost=0.1 --output cost:goal=minimize,kind=deterministic,unit=EUR"
                + " --column value=use --json --out "
                + out);

    assertThat(names(saved)).containsExactly("fair");
    assertThat(saved.result().survivors().get(0).outputs().get("use").mean()).isEqualTo(2);
    assertThat(saved.result().guarantee().statement())
        .startsWith("The best system that meets the limits is among the survivors");
    assertThat(Files.readAllLines(out.resolve("systems.csv")).get(0)).contains("late", "use");
    assertThat(out.resolve("report.html")).content().contains("late");
  }

  @Test
  void theExamplePrintsATable() {
    assertThat(winnow("screen", "../examples/waits.csv", "--minimize").out())
        .startsWith("sttb on 5 systems (minimize): ")
        .contains("single queue", "probability at least 95%")
        .doesNotContain("two tellers");
  }

  private static List<String> names(Invocation invocation) {
    return invocation.result().survivors().stream().map(Candidate::name).toList();
  }

  private Invocation screen(String table, String flags) throws IOException {
    return winnow(
        Stream.concat(Stream.of("screen", write(table)), Stream.of(flags.split(" "))).toArray());
  }

  private String write(String table) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), table.replace('/', '\n')).toString();
  }
}
