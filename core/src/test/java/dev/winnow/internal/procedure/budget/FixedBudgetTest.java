package dev.winnow.internal.procedure.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.table.StoredState;
import dev.winnow.procedure.Procedure;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixedBudgetTest {
  private static final TestProblem PROBLEM = TestProblem.normal(37, i -> i * 0.05, i -> 1);

  static Stream<String> names() {
    return Stream.of("auto", "equal", "ocba", "cei", "kg", "evi", "score", "halving", "fbkt");
  }

  private static Study study(String name, long budget, Object... options) {
    return Trial.study(name, options).with("limits.replications", budget);
  }

  private static List<Long> counts(Trial trial) {
    return IntStream.range(0, trial.table().systems())
        .mapToObj(i -> trial.table().pooled(i).count())
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyBudgetFromTheLeastIsSpentAndEndsInAPick(String name) {
    long least = ResolvedStudy.of(study(name, 1000), PROBLEM).newProcedure().minimumReplications();
    for (long budget = least; budget < 3000; budget += 1 + budget / 6) {
      Result result = Trial.run(study(name, budget), PROBLEM).result();
      assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
      assertThat(result.survivorCount()).isOne();
      assertThat(result.guarantee().type()).isEqualTo("none");
      assertThat(result.replications()).isBetween(budget - (name.equals("equal") ? 36 : 1), budget);
    }
    assertThatThrownBy(() -> ResolvedStudy.of(study(name, least - 1), PROBLEM))
        .isInstanceOf(StudyException.class)
        .hasMessageContaining("at least " + least + ".");
  }

  @Test
  void noBudgetIsRefusedWithTheRemedy() {
    assertThatThrownBy(() -> ResolvedStudy.of(Trial.study("ocba", "n0", 5), PROBLEM))
        .isInstanceOf(StudyException.class)
        .hasMessageContaining("Set limits.time, or limits.replications to at least 185.");
  }

  @ParameterizedTest
  @MethodSource("names")
  void awkwardOutputsGiveAPickAndAProbability(String name) {
    for (TestProblem problem :
        List.of(
            TestProblem.bernoulli(0, 0.2, 0.2, 0.9, 0.001),
            TestProblem.normal(5, i -> i == 3 ? 1e130 : -1e130 * i, i -> 1e120),
            TestProblem.normal(5, i -> i == 3 ? 1e100 : i * 1e-100, i -> i == 0 ? 1e-100 : 0),
            TestProblem.normal(5, i -> i == 3 ? 1e-140 : 0, i -> 1e-141))) {
      Result result = Trial.run(study(name, 1000), problem).succeeded().result();
      assertThat(result.selected().orElseThrow().index()).isEqualTo(3);
      assertThat(result.estimate().orElseThrow().probability()).isBetween(0.95, 1.0);
    }
  }

  @Test
  void halvingGivesEachRoundAnEqualShare() {
    // 3 rounds of 80: 10 each for 8, 20 more for 4, 40 more for 2.
    TestProblem eight = TestProblem.normal(8, i -> i, i -> 1);
    for (boolean reuse : new boolean[] {true, false}) {
      Trial trial = Trial.run(study("halving", 240, "reuse", reuse), eight);
      assertThat(counts(trial)).containsExactly(10L, 10L, 10L, 10L, 30L, 30L, 70L, 70L);
      assertThat(trial.table().count(7)).isEqualTo(reuse ? 70 : 40);
    }
  }

  @Test
  void halvingCanSampleInProportionToVariance() {
    TestProblem two = TestProblem.normal(2, i -> 0, i -> 2 + i);
    Trial trial = Trial.run(study("halving", 20_000, "byVariance", true), two);
    assertThat(trial.table().count(1) / 20_000.0).isCloseTo(9.0 / 13, within(0.02));
  }

  @Test
  void fbktFollowsItsSharesAndPairsTheStrongestWithTheWeakest() {
    // Seeding and two rounds weigh 2/3, 2/3 and 8/9: 600, 600 and 800 of 2,000.
    Trial trial = Trial.run(study("fbkt", 2000), TestProblem.normal(4, i -> -i, i -> 0.1));
    for (int system = 0; system < 4; system++) {
      assertThat(trial.table().count(system)).isCloseTo(system < 2 ? 700 : 300, within(3L));
    }
  }

  @Test
  void freshRoundsAreSeededOnAllSamples() {
    RunState state = new RunState(2);
    StatisticsTable table = state.table();
    table.setBudget(() -> 40);
    Rounds rounds = new Rounds(false, false);
    for (double[] outputs : new double[][] {{9, 0}, {0, 1}}) {
      while (!rounds.play(table, state.memory(), 0.5)) {
        for (int system = 0; system < 2; system++) {
          while (table.need(system) > 0) {
            table.fold(system, outputs, system, 1);
          }
        }
      }
    }
    assertThat(Rounds.ranking(table)).containsExactly(1, 0);
    assertThat(rounds.seeding(table, state.memory())).containsExactly(0, 1);
  }

  @Test
  void autoSaysWhatItChoseAndIsScoreOnCommonRandomNumbers() {
    Trial auto = Trial.run(study("auto", 500), PROBLEM);
    assertThat(auto.result().notes().get(0)).contains("spend the whole limit");
    assertThat(auto.answer())
        .isEqualTo(Trial.run(study("score", 500, "crn", true), PROBLEM).answer());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ocba", "cei", "kg"})
  void theNumberOfLooksDoesNotGrowWithTheProblem(String name) {
    int k = 10_000;
    TestProblem problem = TestProblem.normal(k, i -> 2.0 * i / k, i -> 1);
    Procedure procedure = ResolvedStudy.of(study(name, 20L * k), problem).newProcedure();
    StatisticsTable table = new StatisticsTable(k);
    table.setBudget(() -> 20L * k);
    StoredState state = new StoredState();
    SplittableRandom random = new SplittableRandom(1);
    int looks = 0;
    for (; table.survivorCount() > 1; looks++) {
      table.look(() -> procedure.look(table, state));
      for (int i = 0; i < k; i++) {
        while (table.need(i) > 0) {
          table.fold(i, new double[] {problem.means()[i] + random.nextDouble(-2, 2)}, 0, 1);
        }
      }
    }
    assertThat(looks).isLessThan(60);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ocba", "cei", "kg", "halving", "fbkt"})
  void itPicksTheBestFarMoreOftenThanEqualAllocation(String name) {
    // Equal allocation misses with probability 0.51 here.
    TestProblem problem = TestProblem.slippage(100, 0.55, i -> 1);
    assertThat(Trial.average(study(name, 2000), problem, 150, trial -> trial.miss(0.5)))
        .isLessThan(0.4);
  }

  @Test
  @Tag("slow")
  void autoFindsABestFlowLineInThreeRunsOfFour() {
    Study line =
        study("auto", 50 * 21_660)
            .with("model.builtin", "flowline")
            .with("model.parameters.standIn", true)
            .with("model.parameters.correlation", 0);
    var problem = ResolvedStudy.of(line).problem();
    assertThat(Trial.average(line, problem, 50, trial -> trial.miss(1e-6))).isLessThan(0.25);
    Study equal = line.with("procedure.name", "equal");
    assertThat(Trial.average(equal, problem, 50, trial -> trial.miss(1e-6))).isGreaterThan(0.6);
  }
}
