package dev.winnow.library.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables here, a slash ends a line. */
class DataFileTest {
  private static final String AGENTS =
      "RunId,iteration,Step,N,y,AgentID/0,0,0,1,1,1/0,0,0,1,1,2/0,0,1,1,3,1/1,1,0,1,1,1/1,1,0,1,1,2/1,1,1,1,5,2"
          + "/2,0,0,2,0,1/2,0,0,2,0,2/2,0,1,2,5,1/2,0,1,2,7,2/3,1,0,2,0,1/3,1,1,2,8,1";
  private static final String SPREADSHEET =
      "BehaviorSpace results/[run number],1,1,2,2,3,3,4,4/docks,1,,1,,2,,2,/[reporter],[step],y,[step],y,[step],y,[step],y"
          + "/[mean],9,9,9,9,9,9,9,9//[all run data],[step],y,[step],y,[step],y,[step],y"
          + "/,0,1,0,2,0,5,0,6/,1,3,1,4,1,7,1,8/,,,2,6,,,,";
  private static final String UNNAMED_STEPS =
      "plan,rep,Czas,value/A,1,0,1/A,1,1,1/A,1,2,1/A,1,3,5/A,2,0,3/A,2,1,3/A,2,2,3/A,2,3,7"
          + "/B,1,0,4/B,1,1,4/B,1,2,4/B,1,3,8/B,2,0,6/B,2,1,6/B,2,2,6/B,2,3,2";

  private static final String NOISE =
      "plan,world,value/A,1,5/A,2,1/A,3,8/A,4,2/A,5,7/A,6,3/A,7,6/A,8,4"
          + "/B,1,6.1/B,2,1.9/B,3,9/B,4,3/B,5,8/B,6,4/B,7,7/B,8,5";

  /** More rows than are looked at in advance. */
  private static final int MANY = 60_000;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plan,value/A,2.0/A,2.4/A Average,2.2/B,3.0/B,3.2/B Average,3.1/Grand Average,2.65||A 2 2.2; B 2 3.1",
        "plan,value/A,2.0/A,2.4/Average,2.2/StDev,0.28/B,3.0/B,3.2/Average,3.1/StDev,0.14||A 2 2.2; B 2 3.1",
        "plan,rep,value/A,1,2.0/B,1,3.0/Total,1,5.0/A,2,2.4/B,2,3.2/Total,2,5.6||A 2 2.2; B 2 3.1",
        "plan,rep,value/A,1,2.0/B,1,3.0/A - B,1,-1.0/A,2,2.4/B,2,3.2/A - B,2,-0.8||A 2 2.2; B 2 3.1",
        "plan,rep,value/A,1,2.0/A,2,2.4/A,Gemiddeld,2.2/B,1,3.0/B,2,3.2/B,Gemiddeld,3.1||A 2 2.2; B 2 3.1",
        "rep,A,B/1,2.0,3.0/2,2.4,3.2/Gemiddeld,2.2,3.1||A 2 2.2; B 2 3.1",
        "plan,n,mean,sd/A,2,2.2,1/B,2,3.2,1/Alles,4,2.7,1||A 2 2.2; B 2 3.2",
        "plan,rep,value/,,min/A,1,2.0/A,2,2.4/B,1,3.0/B,2,3.2||A 2 2.2; B 2 3.1",
        "rule,rep,value/mean,1,2.0/mean,2,2.5/max,1,3.1/max,2,3.3/all,1,1.1/all,2,1.3||mean 2 2.25; max 2 3.2; all 2 1.2",
        "Rep,A,B,B-A,ratio/1,1.0,2.0,1.0,2.0/2,1.4,2.6,1.2,1.86/3,1.5,2.3,0.8,1.53/Std. Dev.,.26,.3,,||A 3 1.3; B 3 2.3",
        "A,B/1.03,2.01/1.46,2.62/1.51,2.33/4.00,6.96||A 3 1.3333; B 3 2.32",
        "rep,A,B/1,10,12/2,11,13/3,9,17/,30,||A 3 10; B 3 14",
        "Rep,alpha,beta,delta/1,1.0,2.0,3.3/2,1.4,2.6,3.1||alpha 2 1.2; beta 2 2.3; delta 2 3.2",
        "time based,cost based/1.5,2.5/1.7,2.1||time based 2 1.6; cost based 2 2.3",
        "cost_A,cost_B/1.5,2.5/1.7,2.1||cost_A 2 1.6; cost_B 2 2.3",
        "Lauf,A,B/1,2.0,3.0/2,2.4,3.2/Итого,4.4,6.2||A 2 2.2; B 2 3.1",
        "plan,r1,r2/A,2.0,2.4/B,3.0,3.2/Totale,5.0,5.6||A 2 2.2; B 2 3.1",
        "plan,r1,r2,r3/A,2.01,2.93,1.12/B,3.03,4.27,2.4/Média,2.52,3.6,1.76||A 3 2.02; B 3 3.2333",
        NOISE + "|--column system=plan|A 8 4.5; B 8 5.5",
        "rep,All sites,A,B/1,5.5,2.0,3.5/2,5.6,3.4,2.2/3,4.8,1.5,3.3||A 3 2.3; B 3 3",
        "rep,A,B,Best/1,2.0,3.5,2.0/2,3.4,2.2,2.2/3,1.5,3.3,1.5||A 3 2.3; B 3 3",
        "plan,day,value/A,1,1.1/A,2,1.3/B,1,2.2/B,2,2.0||A 2 1.2; B 2 2.1",
        "plan,rep,time,value/A,1,3.2,1.1/A,2,2.9,1.3/B,1,4.1,2.2/B,2,4.4,2.0||A 2 1.2; B 2 2.1",
        "plan,time,value/A,0,9/A,10,1.1/A,0,9/A,10,1.3/B,0,9/B,10,2.2/B,0,9/B,10,2.0|--steps last|A 2 1.2; B 2 2.1",
        "plan,metric,n,mean,sd/A,w,9,5.1,1.2/A,c,9,50.3,1/B,w,9,6.3,1.1/B,c,9,60.1,1.4|--column value=w|A 9 5.1; B 9 6.3",
        "n,x,wait_mean,wait_sd/7,0,5.1,1.2/7,1,6.3,1.1||0 7 5.1; 1 7 6.3",
        AGENTS + "|--column value=y --steps mean|1 2 2.5; 2 2 3.5",
        AGENTS + "|--column value=y --steps last|1 2 4; 2 2 7",
        SPREADSHEET + "|--steps mean|1 2 3; 2 2 6.5",
        SPREADSHEET + "|--steps last|1 2 4.5; 2 2 7.5",
      })
  void reads(String table, String flags, String systems) throws IOException {
    assertThat(Tables.systems(Tables.read(write(table), flags)))
        .containsExactly(systems.split("; "));
  }

  /** Each refusal offers the flags in the second column, and they give the right reading. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        UNNAMED_STEPS + "|--column step=Czas --steps mean|A 2 3; B 2 5",
        "x,rep,customer,y/1,1,1,.1/1,1,2,.2/1,1,3,.6/1,2,1,.3/1,2,2,.4/1,2,3,.8/2,1,1,1.1/2,1,2,1.2/2,1,3,1.6/2,2,1,1.3/2,2,2,1.4/2,2,3,1.8|--steps mean|1 2 0.4; 2 2 1.4",
        "plan,rep,value/A,1,1/A,2,2/B,1,5/B,2,6/A,1,3/A,2,4/B,1,7/B,2,8|--column ignore=rep|A 4 2.5; B 4 6.5",
        "plan,rep,Data Item,value/A,1,use,1/A,1,wait,7/A,2,use,2/A,2,wait,8/B,1,use,3/B,1,wait,9/B,2,use,4/B,2,wait,6|--where 'Data Item=use'|A 2 1.5; B 2 3.5",
        "Scenario,1,2,3/A,1.1,1.2,1.3/B,2.1,2.2,2.6|--layout rows|A 3 1.2; B 3 2.3",
        "Scenario,1,2,3/A,1,2,3/B,4,5,9|--layout rows|A 3 2; B 3 6",
        "buffer,y1,y2/10,5.5,5.1/20,3.1,3.5/50,2.2,2.4|--layout rows|10 2 5.3; 20 2 3.3; 50 2 2.3",
        "no,A,B/1,1.5,2.5/2,1.7,2.1/3,1.3,2.6|--column replication=no|A 3 1.5; B 3 2.4",
        "plan,r1,r2,r3/A,2.01,2.93,1.12/B,3.03,4.27,2.4/Jumlah,5.04,7.2,3.52|--column system=plan|A 3 2.02; B 3 3.2333; Jumlah 3 5.2533",
        "plan,rep,ora,value/A,1,8:00,1/A,1,9:00,2/A,1,10:00,3/A,2,8:00,3/A,2,9:00,4/A,2,10:00,5/B,1,8:00,5/B,1,9:00,6/B,1,10:00,7/B,2,8:00,7/B,2,9:00,8/B,2,10:00,9|--column step=ora --steps mean|A 2 3; B 2 7",
        "a,b,r1,r2/x,1,1.1,1.3/x,2,2.2,2.4/x,,3.3,3.7/y,1,5.1,5.3|--column system=a --column system=b|a=x,b=1 2 1.2; a=x,b=2 2 2.3; a=x,b= 2 3.5; a=y,b=1 2 5.2",
        "rep,A,B/1,10,12/2,11,13/3,9,15/4,30,40|--layout wide|A 4 15; B 4 20",
        "1,2/5,6/7,9|--layout wide|1 2 6; 2 2 7.5",
        "rep,wait,cost/1,1.5,20.1/2,1.7,21.3|--layout wide|wait 2 1.6; cost 2 20.7",
      })
  void aSuggestedFlagLeadsToTheRightReading(String table, String flags, String systems)
      throws IOException {
    Path file = write(table);
    assertThatThrownBy(() -> Tables.read(file, "")).hasMessageContaining(flags);
    assertThat(Tables.systems(Tables.read(file, flags))).containsExactly(systems.split("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "policy,servers,value/a,1,5.5/a,2,3.1/a,3,4.2/b,1,6.5/b,2,4.1/b,3,2.0||one row for each setting",
        "policy,x,rep,value/a,1,1,5.5/,,2,5.1/,2,1,4.2/,,2,4.4/b,1,1,6.5/,,2,6.1/,2,1,2.0/,,2,2.2||first row of each block",
        "plan,rep,value/A,1,1.1/A,2,1.3/A,,7.7/B,1,2.2/B,2,2.0||:4: column \"rep\" has no number",
        "Time,A,B/0,1.0,2.0/10,1.4,2.6/20,1.5,2.3||\"Time\" is a time step",
        ",Rep 1,Rep 2/mean_wait,1.1,1.2/utilization,0.5,0.6||a single system",
        "Fixed wait,New wait,Fixed interval,New interval/1.5,1.2,9.5,8.1/1.7,1.1,9.9,8.3||a single system",
        "on,late,value/true,0,2.2/false,1,5.6/false,0,4.9/true,1,3.8/true,0,2.3/false,1,5.9||could give the system",
        ",A,B/count,5,5/mean,2.1,3.1/25%,1.5,2.5/50%,2.0,3.2/75%,2.6,3.7||the rows are statistics",
        "plan,world,value/A,1,1/A,2,3/A,3,5/A,4,6/A,5,7/A,6,6.5/A,7,6/A,8,5/B,1,2.1/B,2,3.9/B,3,6/B,4,7/B,5,8/B,6,7.5/B,7,7/B,8,6|--column system=plan|one row for each setting",
        "plan,r1,r2,r3/A,2.01,2.93,1.12/B,3.03,5.27,1.4/Saving,1.02,2.34,0.28||:4: \"Saving\" is the total, mean or difference",
        "plan,value/A,10.1/A,11.3/A,9.4/A,30.8/B,12.2/B,13.5/B,15.1/B,40.8||:5: one output of each system is the total",
        ",A,B/0,-10.1,-12.2/1,-11.4,-13.1/2,-9.2,-15.5/3,-30.7,-40.8/4,-10.2,-13.6||:5: one output of each system is the total",
        "a,b,n,mean,sd/x,1,9,10.1,1/x,2,9,12.2,1.1/x,,18,22.3,2.1/y,1,9,9.1,1/y,2,9,8.2,1.1||:4: \"a=x,b=\" is the total",
        "flag,rep,value/true,1,1.1/true,2,1.3||nothing to compare",
        "Customer ID,desk,value/1,a,1.1/2,a,1.3/3,b,2.2/4,b,2.0||customers of one run",
        "A,B/1.03,2.01/1.46,2.62/1.51,2.33/1.33,2.32||:5: the row seems to hold the means",
        "plan,rep,step,value/A,1,0,1/A,1,1,2/A,1,0,3/A,1,1,4|--column step=step --steps mean|:4: this run already had",
      })
  void refuses(String table, String flags, String cause) throws IOException {
    Path file = write(table);
    assertThatThrownBy(() -> Tables.read(file, flags))
        .isInstanceOf(WinnowException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,B/1,2/2,1/2,3/5,6|As on line 5, one output of each system is the total",
        "s,r1,r2,r3/2,10.1,11.3,9.4/5,12.2,13.5,15.1/7,22.3,24.8,24.5|\"7\" on line 4 has the total",
        "s,n,mean,sd/2,9,10.1,1/5,9,12.2,1.1/7,18,22.3,2.1|\"7\" on line 4 has the total",
        "a,b,r1,r2/x,1,1.1,1.3/x,2,3.3,3.5/x,,2.2,2.4/y,1,5.1,5.3|\"a=x,b=\" on line 4 has the total or mean"
      })
  void whatMayBeATotalOrDataIsNoted(String table, String note) throws IOException {
    assertThat(Tables.read(write(table), "").notes()).anyMatch(text -> text.contains(note));
  }

  @Test
  void aTotalFarDownAWideFileIsFound() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double[] a = random.doubles(MANY, 1, 2).toArray();
    double[] b = random.doubles(MANY, 1, 2).toArray();
    String rows =
        IntStream.range(0, MANY)
            .mapToObj(i -> "/" + a[i] + "," + b[i])
            .collect(Collectors.joining());
    Path file =
        write("A,B" + rows + "/" + DoubleStream.of(a).sum() + "," + DoubleStream.of(b).sum());
    assertThatThrownBy(() -> Tables.read(file, "")).hasMessageContaining(":60002: one output");
  }

  @Test
  void aFactorMayFirstChangeFarDownTheFile() throws IOException {
    Path file =
        many(
            "mode,x,value",
            row -> (row < MANY - 2000 ? "a," : "b,") + row % 2 + "," + row % 7 + ".5");

    assertThat(Tables.read(file, "").systems().count()).isEqualTo(4);
    assertThatThrownBy(() -> Tables.read(file, "--column system=x"))
        .hasMessageContaining("--column system=mode");
  }

  @Test
  void anOutputThatIsLongConstantIsNoFactor() throws IOException {
    Path file =
        many(
            "plan,lost,value",
            row ->
                "p" + row % 2 + "," + (row > MANY - 2000 && row % 5 == 0 ? 1 : 0) + "," + row % 7);

    assertThatThrownBy(() -> Tables.read(file, "")).hasMessageContaining("--column ignore=lost");
    assertThat(Tables.read(file, "--column ignore=lost").systems().count()).isEqualTo(2);
  }

  @Test
  void theFirstRowsMayShowOnlyOneRunOrOneReplication() throws IOException {
    Path run =
        many(
            "RunId,Step,gates,sick,value",
            row -> {
              int id = row < MANY - 30 ? 0 : 1 + (row - MANY + 30) / 10;
              return id
                  + ","
                  + (id == 0 ? row : row % 10)
                  + ","
                  + id / 2
                  + ","
                  + (row > 55_000 ? row % 3 : 0)
                  + ","
                  + id;
            });
    assertThat(Tables.systems(Tables.read(run, "--steps mean")))
        .containsExactly("0 2 0.5", "1 2 2.5");

    Path replication =
        many(
            "x,y,rep,value",
            row -> row % 55_000 / 100 + "," + row % 100 + "," + row / 55_000 + "," + row + ".5");
    assertThat(Tables.read(replication, "").systems().count()).isEqualTo(55_000);
  }

  @Test
  void keysAndReplicationsAgreeWithAMapAndASet() {
    Random random = new Random(1);
    KeyTable keys = new KeyTable();
    Map<List<String>, Integer> numbers = new HashMap<>();
    SeenReplications seen = new SeenReplications();
    Set<List<Object>> set = new HashSet<>();
    for (int i = 0; i < 20_000; i++) {
      List<String> key = List.of("\u00E9".repeat(random.nextInt(3)), "" + random.nextInt(300));
      int number = keys.add(key.get(0), key.get(1));
      assertThat(number).isEqualTo(numbers.computeIfAbsent(key, unseen -> numbers.size()));
      assertThat(List.of(keys.cell(number, 0), keys.cell(number, 1))).isEqualTo(key);
      String replication =
          (number % 5 == 0 ? "r" : "") + 3 * random.nextInt(number % 2 == 0 ? 5 : 40);
      assertThat(seen.add(number, replication)).isEqualTo(set.add(List.of(number, replication)));
    }
  }

  private Path many(String header, IntFunction<String> row) throws IOException {
    return write(
        IntStream.range(0, MANY).mapToObj(row).collect(Collectors.joining("/", header + "/", "")));
  }

  private Path write(String table) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), table.replace('/', '\n'));
  }
}
