package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.ReleasedFolder.rewriteReport;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Users' folders outlive the release that wrote them. These were stopped in mid-run, most of them
 * within a stage. If one fails, mend the code: the folders never change.
 */
class ReleasedFoldersTest {
  private static final String THREADS = "--engine=threads";

  @TempDir Path copy;

  static Stream<ReleasedFolder> runs() {
    return ReleasedFolder.within("runs");
  }

  /** A later {@code auto} may choose better for a new run. */
  static Stream<ReleasedFolder> runsOfNamedProcedures() {
    return runs()
        .filter(run -> !"auto".equals(section(run.json("study.json"), "procedure").get("name")));
  }

  static Stream<ReleasedFolder> timed() {
    return ReleasedFolder.within("timed");
  }

  static Stream<ReleasedFolder> fleets() {
    return ReleasedFolder.named("fleet");
  }

  static Stream<ReleasedFolder> screenings() {
    return ReleasedFolder.named("screen");
  }

  static Stream<ReleasedFolder> plans() {
    return ReleasedFolder.named("plan");
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aStoppedRunGoesOnToTheReleasedAnswer(ReleasedFolder released) throws IOException {
    if (Files.exists(released.copyTo(copy).resolve("result.json"))) {
      assertThat(rewriteReport(copy)).contains(released.json("result.json").get("runId") + "");
    }

    Result result = resume(THREADS);

    released.answer().assertRepeatedIn(copy);
    assertThat(result.runId()).isEqualTo(released.answer().json("result.json").get("runId"));
    assertThat(rewriteReport(copy).replace("<wbr>", "")).contains(result.survivors().get(0).name());
  }

  @Test
  void theFirstReleasesAutoKeepsItsDelta() throws IOException {
    ReleasedFolder.named("runs/auto-few").findFirst().orElseThrow().copyTo(copy);
    String study = Files.readString(copy.resolve("study.json"));

    assertThat(winnow("resume", copy, THREADS, "--set", "procedure.delta=9").refusal())
        .contains("--set procedure.delta=9", "tied to its first delta");
    assertThat(copy.resolve("study.json")).hasContent(study);
  }

  @ParameterizedTest
  @MethodSource("runsOfNamedProcedures")
  void aNamedProcedureKeepsItsAnswerForASeed(ReleasedFolder released) throws IOException {
    Path study = released.copyTo(copy).resolve("study.json");

    winnow("run", study, THREADS, "--json", "--out", copy.resolve("again")).result();

    released.answer().assertRepeatedIn(copy.resolve("again"));
  }

  /** The release itself would not repeat these answers. */
  @ParameterizedTest
  @MethodSource("timed")
  void aRunThatDependsOnTheClockGoesOnToAnAnswer(ReleasedFolder released) throws IOException {
    released.copyTo(copy);

    Result result = resume(THREADS);

    assertThat(rewriteReport(copy)).contains(result.selected().orElseThrow().name());
    if (section(released.json("study.json"), "limits").containsKey("time")) {
      Map<String, Object> schedule = section(ReleasedFolder.json(copy, "result.json"), "schedule");
      section(released.json("result.json"), "schedule")
          .forEach((key, past) -> assertThat(items(schedule.get(key))).startsWith(items(past)));
    } else {
      assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    }
  }

  @Tag("slow")
  @Timeout(300)
  @ParameterizedTest
  @MethodSource("fleets")
  void aLedgerDatedAheadOfTheClockCountsInFullAndSaysSo(ReleasedFolder released)
      throws IOException {
    beginIn(86_400_000, released.copyTo(copy).resolve("ledger.json"));

    Result result = resume("--set=limits.money=10");

    released.answer().assertRepeatedIn(copy);
    assertThat(result.notes()).anyMatch(note -> note.contains("still open count in full"));
    assertThat(result.cost().orElseThrow().spent().doubleValue()).isBetween(4.99, 6.0);
  }

  @Tag("slow")
  @Timeout(300)
  @ParameterizedTest
  @MethodSource("fleets")
  void aKilledFleetRunSettlesItsLeaseAndGoesOnToTheReleasedAnswer(ReleasedFolder released)
      throws IOException {
    beginIn(-60_000, released.copyTo(copy).resolve("ledger.json"));

    Result result = resume("--set=limits.money=10");

    released.answer().assertRepeatedIn(copy);
    List<Map<String, Object>> leases = leases(ReleasedFolder.json(copy, "ledger.json"));
    assertThat(leases.get(0))
        .containsEntry("token", leases(released.json("ledger.json")).get(0).get("token"))
        .containsEntry("why", leases(released.answer().json("ledger.json")).get(0).get("why"));
    assertThat(leases).hasSizeGreaterThan(1).allMatch(lease -> lease.get("state").equals("ended"));
    assertThat(result.cost().orElseThrow().spent().doubleValue())
        .as("the time used, at 0.001 a second, and not the 5.00 that was prepaid")
        .isBetween(0.06, 1.0);
    assertThat(rewriteReport(copy)).contains(result.selected().orElseThrow().name());
  }

  @ParameterizedTest
  @MethodSource("fleets")
  void aFinishedFleetRunIsReported(ReleasedFolder released) throws IOException {
    assertThat(rewriteReport(released.answer().copyTo(copy))).contains("id=\"spend\"");
  }

  @ParameterizedTest
  @MethodSource("screenings")
  void aScreeningIsReportedAndRepeated(ReleasedFolder released) throws IOException {
    List<Object> words =
        new ArrayList<>(List.of(items(released.json("command.json").get("arguments"))));
    assertThat(rewriteReport(released.copyTo(copy)))
        .contains("winnow screen " + words.get(1) + " " + words.get(2));

    Path again = copy.resolve("again");
    words.set(1, copy.resolve(words.get(1).toString()));
    words.addAll(List.of("--json", "--out", again));
    winnow(words.toArray()).result();

    released.assertRepeatedIn(again);
  }

  @ParameterizedTest
  @MethodSource("plans")
  void aPlanIsReported(ReleasedFolder released) throws IOException {
    assertThat(rewriteReport(released.copyTo(copy))).contains("winnow plan fleet.yaml");
  }

  private Result resume(String flag) {
    Invocation resumed = winnow("resume", copy, "--json", flag);
    assertThat(resumed.err()).containsPattern("Resuming after [1-9]");
    return resumed.result();
  }

  /** Moves a ledger's times, so that its lease begins so far from now whatever today's date is. */
  private static void beginIn(long millis, Path ledger) throws IOException {
    String text = Files.readString(ledger);
    long ordered = (Long) leases(Json.readObject(text)).get(0).get("ordered");
    long shift = System.currentTimeMillis() + millis - ordered;
    Matcher times = Pattern.compile("(?<=: )\\d{13}").matcher(text);
    Files.writeString(
        ledger, times.replaceAll(time -> "" + (Long.parseLong(time.group()) + shift)));
  }

  private static Map<String, Object> section(Map<String, Object> tree, String name) {
    return Trees.asMap(tree.get(name));
  }

  private static Object[] items(Object list) {
    return ((List<?>) list).toArray();
  }

  private static List<Map<String, Object>> leases(Map<String, Object> ledger) {
    return ((List<?>) ledger.get("leases")).stream().map(Trees::asMap).toList();
  }
}
