package dev.winnow.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.model.RandomStream;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Objective;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.Warning;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssumptionsTest {
  private static final Set<String> OF_SHAPE = Set.of("skewed", "rare-events");

  /** System 0 leads by the gap, and each has its own random numbers. */
  private static TestProblem problem(String shape, int k, double gap) {
    return new TestProblem(
        new double[k],
        (design, common) -> {
          RandomStream own = common.substream(design.index());
          boolean best = design.index() == 0;
          double lead = best ? gap : 0;
          return switch (shape) {
            case "normal" -> lead + own.nextGaussian();
            case "shared" -> lead + common.nextGaussian() + 0.1 * own.nextGaussian();
            case "waits" -> -(1 - lead) * own.nextExponential();
            case "profits" -> (1 + lead) * Math.exp(own.nextGaussian() - 0.5);
            case "costs" -> -(1 - lead) * Math.exp(own.nextGaussian() - 0.5);
            case "successes" -> event(own, 0.02 + lead);
            case "failures" -> -event(own, 0.02 - lead);
            case "breakdowns" -> lead + 0.3 * own.nextGaussian() - 50 * event(own, 0.02);
            case "disaster" -> 0.3 * own.nextGaussian() + (best ? gap : 1 - 50 * event(own, 0.02));
            case "jackpot" ->
                0.3 * own.nextGaussian() + (best ? gap - 1 + 20 * event(own, 0.05) : 0);
            default -> throw new IllegalArgumentException(shape);
          };
        });
  }

  private static double event(RandomStream random, double probability) {
    return random.nextDouble() < probability ? 1 : 0;
  }

  private static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  private static Result run(Study study, TestProblem problem) {
    return Trial.run(study, problem).succeeded().result();
  }

  @ParameterizedTest
  @CsvSource({
    "waits, 0.25, skewed, long lower tail",
    "profits, 0.25, skewed, long upper tail",
    "successes, 0.01, rare-events, always 0 or 1",
    "failures, 0.01, rare-events, and -1 in only",
    "breakdowns, 0.5, rare-events, rare values far from the rest",
    "jackpot, 0.25, rare-events, for the system \"i=0\""
  })
  void namesWhatItSawInTheUsersSign(String shape, double gap, String code, String words) {
    for (Objective objective : Objective.values()) {
      Result result =
          run(Trial.study("sttb", "n0", 200).with("objective", objective), problem(shape, 5, gap));
      assertThat(result.warnings())
          .filteredOn(warning -> warning.code().equals(code))
          .anySatisfy(
              warning -> assertThat(warning.text()).contains(words, "auto").isIn(result.notes()));
    }
  }

  @Test
  void aRunThatStatesNoProbabilityIsNotWarnedAboutOne() {
    Study study = Trial.study("equal").with("limits.replications", 1000);
    assertThat(run(study, problem("waits", 5, 0.25)).warnings())
        .filteredOn(warning -> warning.code().equals("skewed"))
        .singleElement()
        .satisfies(
            warning -> assertThat(warning.text()).contains("less sure").doesNotContain("stated"));
  }

  @Test
  void undeclaredZerosAndOnesAreNoticedAndDeclaredOnesAreNot() {
    Study study = Trial.study("sttb", "n0", 40);
    TestProblem coins = TestProblem.bernoulli(0.4, 0.6);
    assertThat(run(study, coins).warnings()).isEmpty();
    assertThat(run(study, coins).notes()).anyMatch(note -> note.contains("kind: binary"));
    assertThat(run(study.with("outputs.won.kind", "binary"), coins).notes())
        .noneMatch(note -> note.contains("kind: binary"));
  }

  @Test
  void aSmallSampleSaysWhatItCouldHaveMissed() {
    TestProblem normal = problem("normal", 3, 5);
    assertThat(run(Trial.study("sttb", "n0", 30), normal).notes())
        .singleElement()
        .asString()
        .contains("sample of 30", "up to 10%", "rarest");
    assertThat(run(Trial.study("sttb", "n0", 300), normal).notes()).isEmpty();
  }

  @Test
  void twinsAreNamedWhetherOrNotTheStudyAsksForCommonNumbers() {
    TestProblem drawn =
        new TestProblem(
            new double[3],
            (design, random) -> random.nextGaussian() - (design.index() == 1 ? 9 : 0));
    Result paired = run(Trial.study("kn", "delta", 0.5, "crn", true), drawn);
    assertThat(codes(paired)).containsExactly("identical-systems");
    assertThat(paired.warnings().get(0).text()).contains("\"i=0\" and \"i=2\"");
    assertThat(codes(run(Trial.study("kn", "delta", 0.5), drawn))).isEmpty();

    TestProblem constant =
        new TestProblem(new double[3], (design, random) -> design.index() == 1 ? 0 : 7);
    assertThat(codes(run(Trial.study("kn", "delta", 0.5), constant))).contains("identical-systems");
  }

  @Test
  void twinsAmongTheLosersAreNamedToo() {
    TestProblem problem =
        new TestProblem(
            new double[3],
            (design, random) -> random.nextGaussian() + (design.index() == 0 ? 9 : 0));
    assertThat(run(Trial.study("sttb", "crn", true), problem).warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.text()).contains("\"i=1\" and \"i=2\""));
  }

  @Test
  void coinsThatMerelyTieAreNoTwins() {
    TestProblem coins =
        TestProblem.bernoulli(DoubleStream.generate(() -> 0.5).limit(500).toArray());
    for (int n : new int[] {10, 50, 200}) {
      assertThat(codes(run(Trial.study("sttb", "n0", n), coins))).isEmpty();
    }
  }

  @Test
  void autoSaysThatItWidenedItsBoundsUnlessTheyAreExact() {
    Study study = Trial.study("auto", "delta", 0.25);
    assertThat(run(study, problem("costs", 5, 0.25)).warnings())
        .anySatisfy(
            warning ->
                assertThat(warning.text())
                    .contains("widened", "approximate", "rarest", "kind", "range"));
    Result exact =
        run(
            study.with("procedure.delta", 0.05).with("outputs.won.kind", "binary"),
            problem("successes", 3, 0.05));
    assertThat(exact.basis()).contains(Guarantee.Basis.EXACT);
    assertThat(exact.warnings()).isEmpty();
  }

  @Test
  void aQuantileNeedsNoNormalOutputs() {
    Study study = Trial.study("bootstrap", "delta", 1, "statistic", "quantile", "level", 0.5);
    Result result = run(study, problem("profits", 3, 1));
    assertThat(result.statistic()).isEqualTo("0.5 quantile of the output");
    assertThat(result.warnings()).isEmpty();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "waits, 0.25, 0.95, 0.99", "profits, 0.25, 0.95, 0.99", "costs, 0.25, 0.95, 0.99",
        "successes, 0.01, 1, 1",
    "failures, 0.01, 1, 1", "breakdowns, 0.5, 0.5, 0.97", "disaster, 0.25, 0.5, 0.97",
        "jackpot, 0.25, 0.3, 0.3"
  })
  void firesOnOutputsThatAreFarFromNormal(
      String shape, double gap, double ofFive, double ofThirty) {
    Study study = Trial.study("kn", "delta", gap / 1.001).with("limits.replications", 30_000);
    assertThat(shareWarned(shape, study, problem(shape, 5, gap), 200))
        .isGreaterThanOrEqualTo(ofFive);
    assertThat(shareWarned(shape, study, problem(shape, 30, gap), 200))
        .isGreaterThanOrEqualTo(ofThirty);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "kn, false, 2, 4000",
    "kn, false, 30, 1000",
    "kn, true, 30, 2000",
    "kg, false, 30, 1000",
    "sttb, false, 5, 4000",
    "sttb, true, 200, 2000",
    "sttb, false, 1000, 1000",
    "sttb, false, 100000, 100"
  })
  void seldomFiresOnNormalOutputs(String procedure, boolean crn, int k, int runs) {
    Study study = Trial.study(procedure, "delta", 0.5).with("limits.replications", 50 * k + 10_000);
    double share =
        shareWarned(
            procedure + " on normal, crn " + crn,
            crn ? study.with("procedure.crn", true) : study,
            problem(crn ? "shared" : "normal", k, 0.5),
            runs);
    assertThat(share).isLessThanOrEqualTo(Trial.tolerated(0.003, runs));
  }

  private static double shareWarned(String label, Study study, TestProblem problem, int runs) {
    double share =
        Trial.average(
            study,
            problem,
            runs,
            trial -> codes(trial.result()).stream().anyMatch(OF_SHAPE::contains) ? 1 : 0);
    System.out.printf(
        "%s, k = %d: warned in %.4f of %d runs%n", label, problem.count(), share, runs);
    return share;
  }
}
