package dev.winnow.cli.internal.report;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.report.Folders.all;
import static dev.winnow.cli.internal.report.Folders.html;
import static dev.winnow.cli.internal.report.Folders.sections;
import static dev.winnow.cli.internal.report.Folders.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.console.ResultText;
import dev.winnow.library.RunFolders;
import dev.winnow.model.Design;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.Outputs;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Candidate;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import dev.winnow.study.Output;
import dev.winnow.study.OutputMean;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of answer, in the report and on the terminal. */
class KindsOfAnswerTest {
  static final String MARKUP = "<img src=x onerror=ran=6>";

  @TempDir Path folder;

  /** More staff cost more and shorten the wait. Desks cost more and shorten nothing. */
  public static final class Office implements MultiOutputModel {
    @Override
    public void simulate(Design design, RandomStream random, Outputs outputs) {
      RandomStream own = random.substream(design.index());
      int staff = design.getInt("staff");
      outputs.put("cost", 100 * staff + 10 * design.getInt("desks") + own.nextGaussian());
      outputs.put("wait", 12.0 / staff + design.getInt("desks") / 4.0 + 0.01 * own.nextGaussian());
      outputs.put(MARKUP, own.nextDouble());
    }
  }

  /** A hundred outputs of noise about their own numbers. */
  public static final class Hundred implements MultiOutputModel {
    @Override
    public void simulate(Design design, RandomStream random, Outputs outputs) {
      for (int output = 0; output < 100; output++) {
        outputs.put("o" + output, output + 0.01 * random.nextGaussian());
      }
    }
  }

  static Path office(Path parent, String outputs, String rest) throws IOException {
    return Folders.run(
        parent,
        "{model: {class: %s}, systems: {grid: {staff: 1..4, desks: 0..2}}, outputs: {%s}, seed: 1, %s}"
            .formatted(Office.class.getName(), outputs, rest));
  }

  private static String terminal(Path out) {
    return String.join("\n", ResultText.of(RunFolders.result(out), List.of()))
        .replaceAll(" +", " ");
  }

  private static String section(Path out, String id) throws IOException {
    return all("(?s)<section id=\"" + id + "\">(.*?)</section>", html(out)).get(0);
  }

  @Test
  void aLimitAndABaseline() throws IOException {
    Path out =
        office(
            folder,
            "cost: {goal: minimize, delta: 2, unit: EUR}, wait: {atMost: 5, tolerance: 0.1, unit: min}",
            "baseline: {staff: 4, desks: 2}");

    assertThat(text(out))
        .containsSubsequence(
            "Selected: staff=3,desks=0",
            "The aim was the lowest mean cost (EUR), with wait (min) at most 5.",
            "Compared with staff=4,desks=2: cost is better by 1",
            "wait (min) -0.",
            "worse",
            "wait (min) at most 5, with a tolerance of 0.1",
            "staff=4,desks=2 baseline",
            MARKUP,
            "Comparison with the baseline",
            "Pale: misses a limit")
        .doesNotContain("has the better sample mean");
    assertThat(section(out, "leaders")).contains("class=\"line limit\"");
    assertThat(section(out, "tradeoffs")).contains("class=\"line limit\"", "class=\"today\"");
    assertThat(terminal(out))
        .containsSubsequence(
            "rank system cost (EUR) wait (min) " + MARKUP + " n",
            "1 staff=3,desks=0 ",
            "Against the baseline, staff=4,desks=2",
            "cost is better by 1",
            "wait is worse by 0.",
            MARKUP + ": the change, ",
            "cannot be told from zero");

    String first = html(out);
    assertThat(first).doesNotContain("<img", "NaN");
    assertThat(winnow("report", out).err()).isEmpty();
    assertThat(html(out)).isEqualTo(first);
  }

  @Test
  void aParetoSetLeadsWithItsFrontAndHasNoRanks() throws IOException {
    Path out =
        office(folder, "cost: {goal: minimize, delta: 2}, wait: {goal: minimize, delta: 0.05}", "");

    assertThat(sections(out)).startsWith("tradeoffs", "leaders");
    assertThat(text(out))
        .contains("The Pareto set has 4 of the 12 systems")
        .doesNotContain("Selected", "The leader ");
    String front = all("specks kept\" d=\"([^\"]*)", html(out)).get(0);
    // Along the front, cost grows to the right, and the wait falls, which is down the page.
    assertThat(all("M(\\d+)", front).stream().map(Integer::valueOf).toList()).hasSize(4).isSorted();
    assertThat(all(" (\\d+)h", front).stream().map(Integer::valueOf).toList()).isSorted();
    assertThat(terminal(out))
        .contains("The Pareto set has 4 of the 12 systems:", "staff=4,desks=0")
        .doesNotContain("rank");
  }

  @Test
  void limitsAloneGiveTheFeasibleSystems() throws IOException {
    Path out = office(folder, "wait: {atMost: 3.7, tolerance: 0.05}", "");

    assertThat(List.of(text(out), terminal(out)))
        .allSatisfy(
            shown ->
                assertThat(shown)
                    .contains(
                        "3 of 12 systems meet the limits",
                        "every system with a mean wait at most 3.7"));
  }

  @Test
  void withNoneFeasibleTheNearestAreShown() throws IOException {
    Path out =
        office(folder, "cost: {goal: minimize, delta: 2}, wait: {atMost: 1, tolerance: 0.1}", "");

    assertThat(text(out))
        .containsSubsequence(
            "No system meets the limits",
            "Nearest to the limits is staff=4,desks=0",
            "The nearest to the limits");
    assertThat(terminal(out))
        .containsSubsequence("No system meets the limits. The nearest:", "1 staff=4,desks=0");
  }

  @Test
  void theTopFewAreNamedAsSuch() throws IOException {
    Path out = office(folder, "cost: {goal: maximize}", "procedure: {top: 3, delta: 2}");

    assertThat(text(out)).contains("The top 3 of 12 systems");
    assertThat(terminal(out))
        .containsSubsequence("The top 3 of 12 systems:", "1 staff=4,desks=2", "3 staff=4,desks=0");
  }

  @Test
  void aFixedBudgetCallsItsSetsEstimates() throws IOException {
    String budget = "limits: {replications: 600}";

    assertThat(text(office(folder, "cost: {goal: maximize}", "procedure: {top: 3}, " + budget)))
        .containsSubsequence("The estimated top 3 of 12 systems", "No guarantee");
    assertThat(text(office(folder, "cost: {goal: minimize}, wait: {goal: minimize}", budget)))
        .containsSubsequence("The estimated Pareto set has 4 of the 12 systems", "No guarantee");
  }

  @Test
  void outputsThatAreOnlyRecordedAreAllInTheReportAndTheFirstOnTheTerminal() throws IOException {
    String study = Folders.study(Hundred.class, Map.of("x", "1..3"));
    Path out =
        Folders.run(
            folder, study.replace("\"objective\":\"maximize\"", "outputs: {o7: {goal: maximize}}"));

    assertThat(text(out)).containsSubsequence("The other outputs", "o0", "o99", "x=1", " ± ");
    assertThat(terminal(out)).contains("system o7 o0 o1 ", "96 more outputs");
  }

  @Test
  void threeVariablesGetTheirEffectsLargestFirst() throws IOException {
    Map<String, Object> grid = new LinkedHashMap<>();
    // Ramp's mean is the index, so the slowest variable has the largest effect.
    List.of("z", "a", "m").forEach(name -> grid.put(name, "1..3"));
    Path out = Folders.run(folder, Folders.study(Folders.Ramp.class, grid));

    assertThat(all("class=\"axis x\">([^<]*)", section(out, "effects")))
        .containsExactly("z", "a", "m");
  }

  private static Candidate system(int index, double mean) {
    return Candidate.of(
        index, "s" + index, Map.of(), Map.of("value", OutputMean.of(100, mean, 0.5)));
  }

  private Path saved(Result.Builder result, Candidate... survivors) throws IOException {
    result.seed(1).systems(30).replications(200, 0).survivors(survivors.length, List.of(survivors));
    Files.writeString(
        folder.resolve("result.json"), result.selected(survivors[0]).build().toJson());
    RunFolders.report(folder);
    return folder;
  }

  private static Result.Builder result() {
    return Result.builder("id", "auto", List.of(Output.named("value").maximize()))
        .guarantee(new Guarantee("pgs", 0.95, 1, "It is good."), Guarantee.Basis.APPROXIMATE);
  }

  @Test
  void unsampledSystemsComeBeforeTheAnswerAndOtherWarningsStandAlone() throws IOException {
    Path out =
        saved(
            result()
                .stoppedBy(Result.StopReason.TIME)
                .warn(Warning.of("skewed", "Warning: the tail is long."))
                .warn(Warning.of("unsampled", "Warning: 24 were never tried.")),
            system(0, 10));

    assertThat(text(out))
        .containsSubsequence(
            "Stopped before an answer",
            "24 were never tried.",
            "Its sample mean",
            "It is good.",
            "Warning The tail is long.")
        .containsOnlyOnce("tail is long");
    assertThat(terminal(out))
        .startsWith("Warning: 24 were never tried.\n")
        .endsWith("\n\nWarning: the tail is long.");
  }

  @Test
  void simultaneousIntervalsComeFirstAndSayWhatTheyAreWorth() throws IOException {
    Path out =
        saved(
            result(),
            system(0, 10).withDistanceFromBest(Interval.of(0, 0, 0.5, 0.9)),
            system(1, 7).withDistanceFromBest(Interval.of(3, 1.25, 4.75, 0.9)));

    assertThat(text(out))
        .containsSubsequence(
            "How far behind the best",
            "s0 0.00 0.00 to 0.50 yes",
            "s1 3.00 1.25 to 4.75 no",
            "at least 90%",
            "all at once",
            "Their means");
    assertThat(terminal(out)).containsSubsequence("behind the best", "1.25 to 4.75", "all at once");
  }
}
