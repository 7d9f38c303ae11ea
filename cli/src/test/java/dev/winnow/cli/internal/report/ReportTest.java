package dev.winnow.cli.internal.report;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.report.Folders.all;
import static dev.winnow.cli.internal.report.Folders.command;
import static dev.winnow.cli.internal.report.Folders.html;
import static dev.winnow.cli.internal.report.Folders.sections;
import static dev.winnow.cli.internal.report.Folders.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.library.internal.report.CommandRecord;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  private static final Path FROZEN = Path.of("src/test/resources/frozen");

  @TempDir Path folder;

  private Path run(String parameters, String rest) throws IOException {
    return Folders.run(
        folder,
        "{model: {builtin: normal, parameters: {%s}}, seed: 1, %s}".formatted(parameters, rest));
  }

  private Path frozen() throws IOException {
    for (String name : List.of("result.json", "study.json", "systems.csv")) {
      Files.copy(FROZEN.resolve(name), folder.resolve(name));
    }
    return folder;
  }

  private void edit(String name, String from, String to) throws IOException {
    String text = Files.readString(folder.resolve(name));
    assertThat(text).contains(from);
    Files.writeString(folder.resolve(name), text.replace(from, to));
  }

  private static Result result(Path out) throws IOException {
    return Result.fromJson(Files.readString(out.resolve("result.json")));
  }

  @Test
  void anOlderFolderWithoutAHistoryGetsEverythingElse() throws IOException {
    Invocation report = winnow("report", frozen());

    assertThat(report.out().strip()).isEqualTo(folder.resolve("report.html").toString());
    assertThat(report.err()).isEmpty();
    assertThat(sections(folder)).containsExactly("leaders", "spread", "effort", "map", "reproduce");
    assertThat(text(folder))
        .containsSubsequence(
            "4 of 9 systems are still in contention",
            "The leader is s=3,S=6, with a sample mean of 195.9. The aim was the lowest mean.",
            "The best system is among the survivors with probability at least 95%.",
            "does not rank the survivors",
            "lower is better",
            // 195.913 ± 2.2622 × 3.2485, by a table of Student's t with 9 degrees of freedom.
            "s=3,S=6 195.9 188.6 to 203.3 10",
            "s=3,S=4 ruled out 208.7",
            "for that one system",
            "optimistic",
            "Error of the mean Spread (SD) s=3,S=6 195.9 3.2 10.3",
            "The leader 10 replications 11%",
            "3 other survivors 10 replications each 33%",
            "5 ruled out 10 replications each 56%",
            "winnow run study.json",
            "\"builtin\" : \"inventory\"")
        .doesNotContain("/studies");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "k: 20|procedure: {name: kn, delta: 0.5}|Selected: i=|it is the selected one|leaders spread survivors effort map",
        "k: 1|procedure: sttb|is the only system|The aim was the highest|leaders spread effort",
        "k: 5, gap: 50|procedure: sttb|One system is left|ruled out|leaders spread survivors effort map",
        "k: 5, gap: 0, sigma: 0|procedure: sttb|None of the 5 systems|0 to 0|leaders effort map",
        "k: 20|procedure: ocba, limits: {replications: 900}|No guarantee|An estimate, not a|leaders spread survivors effort map",
        "k: 20, gap: 3|procedure: sttb, confirm: 50|On 50 fresh replications|Confirmation 50 replications 20%|leaders spread survivors effort map",
        "k: 99, delay: 50ms|procedure: sttb, limits: {time: 1ms}|Stopped before an answer|ends at another point|''",
        "means: [1e130, -1e130, 3e129]|procedure: sttb|1.000000e+130|5e129|leaders survivors effort map",
      })
  void everyKindOfResultSaysWhatItIs(
      String parameters, String rest, String first, String then, String parts) throws IOException {
    Path out = run(parameters, rest);

    assertThat(text(out)).containsSubsequence(first, then);
    assertThat(html(out)).doesNotContain("NaN", "Infinity", "null");
    assertThat(String.join(" ", sections(out))).isEqualTo((parts + " reproduce").strip());
  }

  @Test
  void aFailedRunShowsItsErrorAndClaimsNothing() throws IOException {
    Path out = Folders.run(folder, Folders.study(Folders.Broken.class, Map.of("x", "1..3")));

    assertThat(text(out))
        .containsSubsequence("The run failed", "<b>no luck</b>", "No guarantee")
        .doesNotContain("Selected", "The guarantee");
  }

  @Test
  void withoutASurvivorTheBestOfTheRestAreShown() throws IOException {
    frozen();
    edit("systems.csv", "true", "false");
    edit("result.json", "\"survivorCount\" : 4", "\"survivorCount\" : 0, \"survivors\" : []");
    edit("result.json", "\"survivors\" : [ {", "\"former\" : [ {");
    edit("result.json", "\"selected\"", "\"selected\" : null, \"leader\"");

    assertThat(winnow("report", folder).err()).isEmpty();
    assertThat(text(folder))
        .containsSubsequence("No system survived", "s=3,S=6 ruled out", "9 ruled out");
  }

  @Test
  void aBetterMeanAmongThoseRuledOutIsExplained() throws IOException {
    winnow("report", frozen());
    assertThat(text(folder)).doesNotContain("has the better sample mean");
    edit("systems.csv", "221.76", "121.76");
    winnow("report", folder);
    assertThat(text(folder))
        .containsSubsequence("s=1,S=2 ruled out 121.8", "has the better sample mean");
  }

  @Test
  void writingItAgainGivesTheSameBytes() throws IOException {
    Path out = run("k: 30, gap: 9", "procedure: bipass, limits: {replications: 2000}");
    String first = html(out);
    Files.delete(out.resolve("report.html"));

    assertThat(winnow("report", out).exitCode()).isZero();
    assertThat(html(out)).isEqualTo(first);
    assertThat(text(out)).contains("From 30 systems to " + result(out).survivorCount() + " in");
  }

  @Test
  void theCommandReplaysABudgetOfTime() throws Exception {
    Path out = run("k: 20, gap: 0.01", "procedure: halving, limits: {time: 500ms}");
    List<Object> words = new ArrayList<>(splitByShell(command(out)));
    words.set(words.indexOf("study.json"), out.resolve("study.json"));
    words.addAll(List.of("--engine", "threads", "--json", "--out", folder.resolve("again")));
    Result again = winnow(words.toArray()).result();

    assertThat(again.schedule()).isPresent();
    if (result(out).status() == Result.Status.COMPLETED) {
      assertThat(again.survivors()).isEqualTo(result(out).survivors());
      assertThat(again.schedule()).isEqualTo(result(out).schedule());
    } else { // On a machine that stalled.
      assertThat(text(out)).contains("ends at another point");
    }
  }

  @Test
  void aScreeningsCommandSurvivesAShell() throws Exception {
    Path data = Files.copy(Path.of("../examples/waits.csv"), folder.resolve("it's $(a) `b`;.csv"));
    Path out = folder.resolve("out");
    winnow("screen", "--minimize", "--out", out, data, "--alpha=0.1", "--json").json();

    assertThat(splitByShell(command(out)))
        .containsExactly("screen", data.toString(), "--minimize", "--alpha", "0.1");
    assertThat(sections(out)).containsExactly("leaders", "spread", "effort", "reproduce");
    assertThat(text(out)).doesNotContain("Utilization", "seed");
  }

  @Test
  void theFrozenCommandIsReadAndWrittenAlike() throws IOException {
    String frozen = Files.readString(FROZEN.resolve("command.json"));
    CommandRecord command = CommandRecord.read(FROZEN.resolve("command.json"));

    assertThat(command.forShell()).isEqualTo("winnow screen 'my waits.csv' --minimize --alpha 0.1");
    assertThat(command.toJson()).isEqualToIgnoringWhitespace(frozen);
  }

  @Test
  void labelsStayTextAndShort() throws IOException {
    List<String> labels =
        List.of("<script>a()</script>", "a&b \"c\" {}", "x\u202Ey", "z".repeat(9999));
    Path out = Folders.screen(folder, "data.csv", labels);

    assertThat(html(out)).doesNotContain("<script").contains("default-src 'none'");
    assertThat(all("<th scope=\"row\"><bdi>([^<]*)", html(out)))
        .startsWith(
            "z".repeat(119) + "…",
            "x\uFFFDy",
            "a&amp;b &quot;c&quot; {}",
            "&lt;script&gt;a()&lt;/script&gt;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "index,name,|index;name;|its first line is not",
        "true,10,206.49|true,ten,206.49|the row after index 3 is damaged",
        "true,10,206.49|true,11,206.49|its counts differ",
        "true,10,206.49|false,10,206.49|its counts differ",
      })
  void aChangedTableIsLeftOutAndNamed(String from, String to, String reason) throws IOException {
    frozen();
    edit("systems.csv", from, to);
    Invocation report = winnow("report", folder);

    assertThat(report.exitCode()).isZero();
    assertThat(report.err()).contains("systems.csv", reason);
    assertThat(text(folder)).contains(reason);
    assertThat(sections(folder)).containsExactly("leaders", "spread", "reproduce");
  }

  @Test
  void aFolderWithoutASoundResultIsRefused() throws IOException {
    assertThat(winnow("report", folder).refusal()).contains("has no result.json");
    frozen();
    edit("result.json", "\"guarantee\"", "\"promise\"");
    assertThat(winnow("report", folder).refusal()).contains("result.json", "\"guarantee\"");
    Files.delete(folder.resolve("result.json"));
    assertThat(winnow("report", folder).refusal()).contains("winnow resume");
  }

  @Test
  void aReportThatCannotBeWrittenLosesNothingAndLeavesNoOldOne() throws IOException {
    Path out = run("k: 5, gap: 0", "procedure: bipass, limits: {replications: 100}");
    Files.createDirectories(out.resolve("report.html.partial/in the way"));
    Invocation resume =
        winnow("resume", out, "--engine", "threads", "--json", "--set", "limits.replications=900");

    assertThat(resume.result().replications()).isGreaterThan(100);
    assertThat(resume.err()).contains("The result is saved, but not its report", "winnow report");
    assertThat(out.resolve("result.json")).hasContent(resume.out());
    assertThat(out.resolve("report.html")).doesNotExist();
  }

  private static List<String> splitByShell(String command) throws Exception {
    Process shell =
        new ProcessBuilder("sh", "-c", "winnow() { printf '%s\\n' \"$@\"; }; " + command).start();
    List<String> words = new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(shell.waitFor()).isZero();
    return words;
  }
}
