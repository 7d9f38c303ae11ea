package dev.winnow.internal.procedure.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The guarantee and the cost of auto with delta, and of screen-select. */
class GoodSelectionTest {
  private static final double DELTA = 0.4;

  /** The slippage configuration with noise of mean 0 and variance 1 from any distribution. */
  private static TestProblem slippage(int k, ToDoubleFunction<RandomStream> noise) {
    double[] means = TestProblem.slippage(k, DELTA, i -> 1).means();
    return new TestProblem(
        means, (design, random) -> means[design.index()] + noise.applyAsDouble(random));
  }

  private static Map<String, TestProblem> hardest(int k) {
    double[] chances = new double[k];
    java.util.Arrays.setAll(chances, i -> i == k - 1 ? 0.1 + DELTA / 4 : 0.1);
    return Map.of(
        "equal variances", TestProblem.slippage(k, DELTA, i -> 1),
        "noisy best", TestProblem.slippage(k, DELTA, i -> i == k - 1 ? 3 : 0.3),
        "quiet best", TestProblem.slippage(k, DELTA, i -> i == k - 1 ? 0.1 : 1),
        "a decoy", TestProblem.normal(k, i -> i == k - 1 ? DELTA : i == 0 ? 0.1 : 0, i -> 1),
        "skewed right", slippage(k, random -> random.nextExponential() - 1),
        "skewed left", slippage(k, random -> 1 - random.nextExponential()),
        "0/1", TestProblem.bernoulli(chances).times(4));
  }

  static Stream<Arguments> cases() {
    return Stream.of("auto 2", "auto 8", "auto 51", "screen-select 8")
        .flatMap(
            name ->
                hardest(Integer.parseInt(name.split(" ")[1])).entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(
                        e ->
                            argumentSet(
                                name + ", " + e.getKey(), name.split(" ")[0], e.getValue())));
  }

  private static void check(String procedure, TestProblem problem, double alpha, int runs) {
    Study study = Trial.study(procedure, "delta", DELTA, "alpha", alpha, "crn", false);
    ToDoubleFunction<Trial> miss =
        trial -> {
          assertThat(trial.table().survivorCount()).isEqualTo(1);
          assertThat(trial.ending().guarantee().type()).isEqualTo("pgs");
          return trial.miss(DELTA);
        };
    assertThat(Trial.average(study, problem, runs, miss)).isLessThan(Trial.tolerated(alpha, runs));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void selectsAGoodSystem(String procedure, TestProblem problem) {
    check(procedure, problem, 0.05, 200);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("cases")
  void selectsAGoodSystemOverManyRuns(String procedure, TestProblem problem) {
    check(procedure, problem, 0.05, 2000);
    check(procedure, problem, 0.3, 500);
  }

  @Tag("slow")
  @Test
  void selectsAGoodSystemAmongAThousand() {
    hardest(1000).values().forEach(problem -> check("auto", problem, 0.05, 150));
  }

  @ParameterizedTest
  @CsvSource({"8, 400", "51, 1500"})
  void aRunCutShortKeepsAGoodSystem(int k, int limit) {
    Study study =
        Trial.study("auto", "delta", DELTA, "crn", false).with("limits.replications", limit);
    TestProblem problem = hardest(k).get("noisy best");
    assertThat(Trial.run(study, problem).ending().guarantee().type()).isEqualTo("pgi");
    assertThat(Trial.average(study, problem, 500, trial -> trial.miss(DELTA)))
        .isLessThan(Trial.tolerated(0.05, 500));
  }

  @ParameterizedTest
  @CsvSource({"2", "5", "11", "50", "51", "500"})
  void independentTiesCostAutoLessThanTwiceRinott(int k) {
    TestProblem ties = TestProblem.slippage(k, 0, i -> 1);
    ToDoubleFunction<Trial> cost = trial -> trial.table().used();
    int runs = 1 + 500 / k;
    assertThat(Trial.average(Trial.study("auto", "delta", 0.2, "crn", false), ties, runs, cost))
        .isLessThan(2 * Trial.average(Trial.study("rinott", "delta", 0.2), ties, runs, cost));
  }

  @Test
  void autoTakesTheLeastAlpha() {
    Study study = Trial.study("auto", "delta", 1, "alpha", 1e-9);
    Trial trial = Trial.run(study, TestProblem.slippage(2, 1, i -> 1)).succeeded();
    assertThat(trial.table().survivors()).containsExactly(1);
  }

  @Test
  void screenSelectRefusesAnAlphaTooSmallToShare() {
    Study study = Trial.study("screen-select", "delta", 1, "alpha", 1e-9);
    assertThatThrownBy(() -> ResolvedStudy.of(study, TestProblem.slippage(2, 1, i -> 1)))
        .hasMessageContaining("at least 2e-9")
        .isInstanceOfSatisfying(
            StudyException.class, e -> assertThat(e.key()).isEqualTo("procedure.alpha"));
  }

  @Test
  void autoSaysWhyItOnlyScreens() {
    TestProblem problem = TestProblem.slippage(3, 5, i -> 1);

    assertThat(Trial.run(Trial.study("auto"), problem).result().notes())
        .anyMatch(note -> note.contains("bipass") && note.contains("because"))
        .anyMatch(note -> note.contains("stops at 10,000 replications"));
  }

  @Test
  void screenSelectStatesTheOverallConfidence() {
    Trial trial =
        Trial.run(Trial.study("screen-select", "delta", 0.5), TestProblem.slippage(5, 0, i -> 1));
    Guarantee guarantee = trial.ending().guarantee();
    assertThat(guarantee.confidence()).isEqualTo(0.95);
    assertThat(guarantee.statement()).contains("at least 95%");
  }

  @ParameterizedTest
  @CsvSource({
    "screen, pss, procedure.screen",
    "screen, rinott, procedure.screen",
    "select, sttb, procedure.select",
    "select.alpha, 0.1, procedure.select.alpha",
    "crn, true, procedure.screen.crn"
  })
  void screenSelectRefusesPartsThatWouldVoidItsGuarantee(String key, String value, String place) {
    Study study =
        Trial.study("screen-select", "delta", 1, key, value.equals("true") ? true : value);
    assertThatThrownBy(() -> ResolvedStudy.of(study, TestProblem.slippage(5, 0, i -> 1)))
        .isInstanceOfSatisfying(StudyException.class, e -> assertThat(e.key()).isEqualTo(place));
  }
}
