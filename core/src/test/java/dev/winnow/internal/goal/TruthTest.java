package dev.winnow.internal.goal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.goal.Truth.Score;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Output;
import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TruthTest {
  private static final Study BIPASS = Trial.study("bipass");

  private static final Output COST = Output.named("cost").minimize();
  private static final Output LATE = Output.named("late").atMost(0.1).tolerance(0.02);

  private static Truth truth(Study study, double delta, double... means) {
    ResolvedStudy resolved =
        ResolvedStudy.of(study, TestProblem.normal(means.length, i -> means[i], i -> 1));
    return truth(resolved.newProcedure(), resolved.outputs(), delta, means);
  }

  private static Truth truth(int top, List<Output> outputs, double delta, double[]... means) {
    DetailedProcedure procedure =
        ResolvedStudy.of(BIPASS.with("procedure.top", top), TestProblem.slippage(9, 1, i -> 1))
            .newProcedure();
    return truth(procedure, outputs, delta, means);
  }

  private static Truth truth(
      DetailedProcedure procedure, List<Output> outputs, double delta, double[]... means) {
    double[][] oriented = new double[means.length][];
    Arrays.setAll(oriented, o -> Arrays.stream(means[o]).map(outputs.get(o)::orient).toArray());
    return new Truth(new Goal(outputs), oriented, (goal, best) -> delta, procedure);
  }

  private static double[] means(double... values) {
    return values;
  }

  private static Score score(Truth truth, String type, double delta, int... answer) {
    return truth.score(answer, new Guarantee(type, 0.95, delta, ""));
  }

  @Test
  void aPickWithLimitsIsComparedWithTheBestThatMeetsThem() {
    Truth truth =
        truth(1, List.of(COST, LATE), 1, means(1, 2, 5, 5.5, 6), means(0.13, 0.11, 0.1, 0, 0));
    assertThat(score(truth, "feasible-pgs", 1, 0)).isEqualTo(new Score(false, false, 1));
    assertThat(score(truth, "feasible-pgs", 1, 1)).isEqualTo(new Score(false, true, 1));
    assertThat(score(truth, "feasible-pgs", 1, 2)).isEqualTo(new Score(true, true, 0));
    assertThat(score(truth, "feasible-pgs", 1, 3).good()).isTrue();
    assertThat(score(truth, "feasible-pgs", 1, 4).good()).isFalse();
    assertThat(score(truth, "feasible-pgi", 1, 0, 3).good()).isTrue();
    assertThat(score(truth, "feasible-pgi", 1, 0, 4).good()).isFalse();
    assertThat(score(truth, "feasible-set", 0)).isEqualTo(new Score(false, false, 1));
  }

  @Test
  void whenNoneIsFeasibleItIsRightToSaySoAndGoodToPickWithinTheTolerance() {
    Truth truth = truth(1, List.of(COST, LATE), 1, means(1, 9), means(0.13, 0.11));
    assertThat(score(truth, "feasible-set", 0)).isEqualTo(new Score(true, true, 0));
    assertThat(score(truth, "feasible-pgs", 1, 1)).isEqualTo(new Score(false, true, 0));
    assertThat(score(truth, "feasible-pgs", 1, 0).good()).isFalse();
  }

  @Test
  void aFeasibleSetHoldsAllThatMeetTheLimitsAndNoneBeyondTheTolerance() {
    Truth truth = truth(1, List.of(LATE), 0, means(0.13, 0.11, 0.1, 0));
    assertThat(score(truth, "feasible-set", 0, 2, 3)).isEqualTo(new Score(true, true, 0));
    assertThat(score(truth, "feasible-set", 0, 1, 2, 3)).isEqualTo(new Score(false, true, 0));
    assertThat(score(truth, "feasible-set", 0, 0, 2, 3).good()).isFalse();
    assertThat(score(truth, "feasible-subset", 0, 0, 2, 3).good()).isTrue();
    assertThat(score(truth, "feasible-set", 0, 1, 3)).isEqualTo(new Score(false, false, 0.5));
  }

  @Test
  void aParetoSetMatchesEveryFeasibleSystemAndHoldsNoneThatIsClearlyBeaten() {
    List<Output> outputs = List.of(COST, Output.named("speed").maximize(), LATE);
    Truth truth =
        truth(
            1,
            outputs,
            1,
            means(1, 5, 5.5, 7, 0, 1),
            means(2, 9, 8.5, 7, 20, 1.5),
            means(0, 0, 0, 0, 0.2, 0));
    assertThat(score(truth, "pareto", 1, 0, 1)).isEqualTo(new Score(true, true, 0));
    assertThat(score(truth, "pareto", 1, 2, 5)).isEqualTo(new Score(false, true, 1));
    assertThat(score(truth, "pareto", 1, 1, 2).good()).isFalse();
    assertThat(score(truth, "pareto", 1, 0, 1, 3).good()).isFalse();
    assertThat(score(truth, "pareto", 1, 0, 1, 4).good()).isFalse();
    assertThat(score(truth, "pareto-subset", 1, 0, 1, 3)).isEqualTo(new Score(true, true, 0));
  }

  @Test
  void theTopFewAreEachNearTheLastOfTheTrueOnes() {
    Truth truth = truth(2, List.of(COST), 1, means(1, 5, 5.5, 6));
    assertThat(score(truth, "top", 1, 0, 1)).isEqualTo(new Score(true, true, 0));
    assertThat(score(truth, "top", 1, 1, 2)).isEqualTo(new Score(false, true, 0.5));
    assertThat(score(truth, "top", 1, 0, 3).good()).isFalse();
    assertThat(score(truth, "top", 1, 0).good()).isFalse();
    assertThat(score(truth, "top-subset", 1, 0, 2, 3).good()).isTrue();
  }

  @Test
  void oneBadSurvivorSpoilsAListOfOnlyGoodOnes() {
    Truth truth = truth(1, List.of(COST), 1, means(1, 1.5, 2));
    assertThat(score(truth, "only-good", 1, 0, 1).good()).isTrue();
    assertThat(score(truth, "only-good", 1, 0, 2).good()).isFalse();
    assertThat(score(truth, "pgi", 1, 0, 2).good()).isTrue();
  }

  @Test
  void aGapOfExactlyDeltaIsProtectedButNotGood() {
    for (double origin : new double[] {0, 0.2, 0.7, 1e9}) {
      Truth truth = truth(BIPASS, 0.1, origin, origin + 0.001, origin + 0.1, origin - 0.001);
      assertThat(score(truth, "pgs", 0.1, 0)).isEqualTo(new Score(false, false, 1));
      assertThat(score(truth, "pgs", 0.1, 1)).isEqualTo(new Score(false, true, 1));
      assertThat(score(truth, "pgs", 0.1, 2)).isEqualTo(new Score(true, true, 0));
      assertThat(score(truth, "efer", 0.1, 1, 2)).isEqualTo(new Score(true, true, 1 / 3.0));
    }
  }

  @Test
  void anyOfTheTiedBestIsCorrectAndAllAreProtected() {
    Truth truth = truth(BIPASS, 0, 0.1 + 0.2, 0.3, 0);
    assertThat(score(truth, "efer", 0, 1, 2)).isEqualTo(new Score(true, true, 0.5));
    assertThat(score(truth, "efer", 0, 2)).isEqualTo(new Score(false, false, 1));
  }

  @Test
  void topProtectsTheLeadersTheirTiesAndThoseWithinDeltaOfTheLast() {
    Truth truth = truth(BIPASS.with("procedure.top", 2), 0, 9, 5, 5, 4, 0);
    assertThat(score(truth, "efer", 0, 0).eliminated()).isEqualTo(2 / 3.0);
    assertThat(score(truth, "efer", 1, 0).eliminated()).isEqualTo(3 / 4.0);
    assertThat(score(truth(BIPASS.with("procedure.top", 9), 0, 1, 2), "efer", 0, 1).eliminated())
        .isEqualTo(0.5);
  }

  @Test
  void atLeastAddsToTheBestInTheUsersSign() {
    Study study = BIPASS.with("objective", "minimize").with("procedure.atLeast", 4);
    assertThat(score(truth(study, 0, 9, 5, 4, 1), "efer", 0, 3))
        .isEqualTo(new Score(true, true, 0.5));
    assertThat(score(truth(study, 0, 9, 5), "efer", 0, 0)).isEqualTo(new Score(false, false, 1));
  }

  @Test
  void pssProtectsOnlyWhatMeetsItsStandard() {
    Study study = Trial.study("pss", "standard", 4);
    assertThat(score(truth(study, 0, 9, 4, 3), "efer", 0, 1))
        .isEqualTo(new Score(false, false, 0.5));
    assertThat(truth(study, 0, 4, 3).isScorable()).isTrue();
    assertThat(truth(study, 0, 3.9, 3).isScorable()).isFalse();
  }
}
