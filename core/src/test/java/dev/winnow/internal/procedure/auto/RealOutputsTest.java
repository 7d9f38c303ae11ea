package dev.winnow.internal.procedure.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Good selection on outputs that are skewed, 0/1 or correlated, and what it costs. */
class RealOutputsTest {
  /** Checks the share of wrong picks, and returns the mean number of replications. */
  private static double check(Study study, String shape, int k, int runs, double alpha) {
    LongAdder used = new LongAdder();
    double wrong =
        Trial.average(
            study,
            Shapes.problem(shape, k),
            runs,
            trial -> {
              used.add(trial.table().used());
              assertThat(trial.ending().guarantee().type()).isEqualTo("pgs");
              assertThat(trial.table().survivorCount()).isEqualTo(1);
              return trial.table().isAlive(0) ? 0 : 1;
            });
    System.out.printf(
        "| %s | %d | %s | %d | %.3f | %,.0f |%n",
        shape, k, study.toMap().get("procedure"), runs, 1 - wrong, used.doubleValue() / runs);
    assertThat(wrong).as("%s, k = %d", shape, k).isLessThan(Trial.tolerated(alpha, runs));
    return used.doubleValue() / runs;
  }

  private static double check(String shape, int k, int runs) {
    return check(Shapes.study(shape), shape, k, runs, 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"normal", "costs", "failures", "breakdowns", "rareDifference", "opposed"})
  void holdsAmongFive(String shape) {
    check(shape, 5, 100);
  }

  /** The costs are those that docs/validation.md states. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "normal, 736, 4747, 23900",
    "waits, 759, 4149, 19800",
    "profits, 2284, 15200, 75900",
    "costs, 1558, 7146, 33200",
    "successes, 13800, 91700, 432100",
    "failures, 9370, 67900, 351000",
    "breakdowns, 9850, 62700, 288000",
    "rareDifference, 816, 7342, 44300"
  })
  void holdsUndeclaredAtTheStatedCost(String shape, int few, int some, int many) {
    assertThat(check(shape, 5, 1000)).isLessThan(1.1 * few);
    assertThat(check(shape, 30, 200)).isLessThan(1.1 * some);
    assertThat(check(shape, 200, 80)).isLessThan(1.1 * many);
  }

  /** The worst cases known, with the rates that docs/validation.md states. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"jackpot, 0.42", "storm, 0.7"})
  void withoutRarestAnEventThatNoSampleHintsAtIsOftenMissed(String shape, double stated) {
    int runs = 300;
    double right =
        Trial.average(
            Shapes.study(shape), Shapes.problem(shape, 5), runs, t -> t.table().isAlive(0) ? 1 : 0);
    System.out.printf("| %s | 5 | %d | %.3f |%n", shape, runs, right);
    assertThat(right).isCloseTo(stated, within(1.5 / Math.sqrt(runs)));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "powerLaw",
        "wildCosts",
        "wildProfits",
        "bothWays",
        "mostlyZero",
        "noisyBest",
        "quietBest",
        "opposed",
        "alike"
      })
  void holdsOnOtherShapes(String shape) {
    check(shape, 2, 500);
    check(shape, 5, 300);
    check(shape, 30, 100);
  }

  /** At 5% the bounds' slack would hide a slip in how the error rate is shared out. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"normal", "noisyBest", "quietBest", "opposed"})
  void holdsAtALargeAlpha(String shape) {
    Study study = Shapes.study(shape).with("procedure.alpha", 0.45);
    check(study, shape, 2, 1000, 0.45);
    check(study, shape, 300, 100, 0.45);
  }

  @Tag("slow")
  @Test
  void aLossThatSomeSystemsShowIsFearedInAll() {
    check("disaster", 5, 300);
    check("disaster", 30, 100);
    check("disaster", 200, 20);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"storm", "oneTrap"})
  void aLossThatOnlyALongSampleShowsIsFoundInThePick(String shape) {
    check(shape, 30, 100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"disaster", "jackpot", "storm"})
  void rarestFindsWhatNoSampleHintsAt(String shape) {
    check(Shapes.study(shape).with("procedure.rarest", 0.02), shape, 5, 30, 0.05);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"disaster", "jackpot", "storm", "oneTrap"})
  void rarestHoldsOverManyRuns(String shape) {
    Study study = Shapes.study(shape).with("procedure.rarest", 0.02);
    check(study, shape, 5, 300, 0.05);
    check(study, shape, 30, 60, 0.05);
  }

  @Test
  void aDeclaredRangeIsExactEvenForAJackpot() {
    TestProblem problem =
        new TestProblem(
            new double[] {1, 0.75, 0.75},
            (design, random) ->
                design.index() == 0 ? 50 * Shapes.event(random, 0.02) : 1.5 * random.nextDouble());
    Study study = Shapes.study("normal").with("outputs.value.range", List.of(0, 50));
    assertThat(Trial.run(study, problem).result().toJson()).contains("\"basis\" : \"exact\"");
    assertThat(Trial.average(study, problem, 60, trial -> trial.miss(0.25)))
        .isLessThan(Trial.tolerated(0.05, 60));
  }

  @Tag("slow")
  @Test
  void declaredEventsHold() {
    Study study = Shapes.study("successes").with("outputs.value.kind", "binary");
    check(study, "successes", 5, 300, 0.05);
    check(study, "successes", 30, 60, 0.05);
  }

  /** No sample varies at first, and a thousand zeros would say little about one in 2,000. */
  @Test
  void undeclaredEventsAreSoughtEvenIfNoneHasBeenSeen() {
    TestProblem problem = TestProblem.bernoulli(0, 0.0005);
    Study study = Trial.study("auto", "delta", 0.0004).with("record", 0);
    assertThat(Trial.average(study, problem, 60, trial -> trial.miss(0.0004)))
        .isLessThan(Trial.tolerated(0.05, 60));
  }
}
