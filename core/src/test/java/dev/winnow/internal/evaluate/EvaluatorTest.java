package dev.winnow.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.study.Study;
import dev.winnow.study.WinnowException;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
  private static final Timing TIMING = Timing.of(ReplicationTime.exponential(Duration.ofMillis(1)));
  private static final TestProblem TIES = TestProblem.normal(20, i -> 0, i -> 1);
  private static final Study SCREEN =
      Trial.study("bipass", "alpha", 0.3).with("limits.replications", 2_000);

  private static EvaluationSummary evaluate(Study study, Problem problem, int runs, int threads)
      throws InterruptedException {
    return new Evaluator(ResolvedStudy.of(study, problem), 4, TIMING, null)
        .evaluate(runs, threads, done -> {});
  }

  @Test
  void theEvaluationDependsOnTheSeedAndNotOnTheThreads() throws Exception {
    Study study = SCREEN.with("procedure.asynchronous", true);
    EvaluationSummary alone = evaluate(study, TIES, 30, 1);
    assertThat(evaluate(study, TIES, 30, 5)).isEqualTo(alone);
    assertThat(evaluate(study.with("seed", 2), TIES, 30, 1).estimates())
        .isNotEqualTo(alone.estimates());
  }

  @Test
  void amongTiesEveryEliminationIsFalse() throws Exception {
    EvaluationSummary evaluation = evaluate(SCREEN, TIES, 50, 2);
    double survivors = evaluation.estimates().get(Measure.SURVIVORS).value();
    assertThat(evaluation.estimates().get(Measure.EFER).value())
        .isPositive()
        .isCloseTo(1 - survivors / 20, within(1e-12));
    assertThat(evaluation.estimates().get(Measure.PCS).value()).isEqualTo(1);
    assertThat(evaluation.stoppedRuns()).isEqualTo(50);
    assertThat(evaluation.subsetRuns()).isEqualTo(50);
  }

  /** With two systems that tie, Welch's test at these sizes has very nearly its nominal level. */
  @Test
  void aKnownErrorRateAndEffortAreRecovered() throws Exception {
    Study study = Trial.study("sttb", "alpha", 0.2, "n0", 50);
    EvaluationSummary evaluation = evaluate(study, TestProblem.normal(2, i -> 0, i -> 1), 2_000, 2);
    assertThat(evaluation.estimates().get(Measure.EFER).value()).isCloseTo(0.2, within(0.02));
    assertThat(evaluation.estimates().get(Measure.SET_WISE).value()).isCloseTo(0.6, within(0.04));
    assertThat(evaluation.estimates().get(Measure.REPLICATIONS))
        .isEqualTo(new Estimate(100, 100, 100));
  }

  /** Equal allocation eliminates nothing, so its survivors would always hold the best. */
  @Test
  void aFixedBudgetIsJudgedOnItsPickAndCountsItsConfirmation() throws Exception {
    Study study = Trial.study("equal").with("limits.replications", 21).with("confirm", 5);
    EvaluationSummary evaluation = evaluate(study, TestProblem.slippage(2, 0.5, i -> 1), 500, 2);
    assertThat(evaluation.estimates().get(Measure.PCS).value()).isCloseTo(0.8413, within(0.05));
    assertThat(evaluation.estimates().get(Measure.REPLICATIONS).value()).isEqualTo(21);
  }

  @Test
  void aBuiltInDelayIsNotSlept() throws Exception {
    Study study =
        Trial.study("sttb").with("model.builtin", "san").with("model.parameters.delay", "1h");
    Timing hours = Timing.of(ReplicationTime.constant(Duration.ofHours(1)));
    EvaluationSummary evaluation =
        new Evaluator(ResolvedStudy.of(study), 5, hours, null).evaluate(2, 1, done -> {});
    assertThat(evaluation.estimates().get(Measure.MAKESPAN).value()).isEqualTo(36_000);
    assertThat(evaluation.estimates().get(Measure.UTILIZATION).value()).isEqualTo(1);
  }

  @Test
  void withoutExactMeansOnlyEffortIsReported() throws Exception {
    Problem unknown =
        new Problem() {
          @Override
          public Systems systems() {
            return TIES;
          }

          @Override
          public Simulator newSimulator(Streams streams) {
            return TIES.newSimulator(streams);
          }
        };
    EvaluationSummary evaluation = evaluate(SCREEN.with("objective", "maximize"), unknown, 3, 1);
    assertThat(evaluation.document()).containsEntry("pcs", null).containsEntry("efer", null);
    assertThat(evaluation.estimates().get(Measure.REPLICATIONS).value()).isGreaterThan(1_000);
    assertThat(evaluation.notes()).singleElement().asString().contains("cannot be scored");
  }

  @Test
  void aSelectionByQuantileIsNotScoredAgainstMeans() throws Exception {
    Study study = Trial.study("bootstrap", "delta", 5, "statistic", "quantile", "level", 0.5);
    EvaluationSummary evaluation = evaluate(study, TestProblem.slippage(2, 1, i -> 1), 1, 1);
    assertThat(evaluation.estimates()).doesNotContainKey(Measure.PCS);
    assertThat(evaluation.notes()).singleElement().asString().contains("does not compare means");
  }

  /**
   * Rinott's first stage meets so wide a delta, and the gap is a standard error of the difference.
   */
  @Test
  void aSelectionIsJudgedOnTheSelectedSystem() throws Exception {
    Study study = Trial.study("rinott", "delta", 100, "n0", 8);
    EvaluationSummary evaluation = evaluate(study, TestProblem.slippage(2, 0.5, i -> 1), 1_000, 2);
    assertThat(evaluation.subsetRuns()).isZero();
    assertThat(evaluation.estimates().get(Measure.PCS).value()).isCloseTo(0.8413, within(0.035));
    assertThat(evaluation.estimates().get(Measure.PGS).value()).isEqualTo(1);
  }

  @Test
  void theFirstFailedRunIsReportedOnAnyThreads() {
    TestProblem flaky =
        new TestProblem(
            TIES.means(),
            (design, random) -> random.nextDouble() < 1e-4 ? Double.NaN : random.nextGaussian());
    Throwable alone = catchThrowable(() -> evaluate(SCREEN, flaky, 200, 1));
    assertThat(alone).isInstanceOf(WinnowException.class).hasMessageContaining("returned NaN");
    assertThatThrownBy(() -> evaluate(SCREEN, flaky, 200, 7)).hasMessage(alone.getMessage());
  }
}
