package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Totals;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Packing and running ahead, judged in virtual time, so that no figure depends on the machine. */
class UtilizationTest {
  private static final Timing TENTHS = exponential(100);

  private static Timing exponential(long millis) {
    return Timing.of(ReplicationTime.exponential(Duration.ofMillis(millis)));
  }

  private static Totals run(int systems, long replications, int workers, Timing timing) {
    TestProblem problem = TestProblem.slippage(systems, 0.1, i -> 1);
    Study study = Trial.study("bipass").with("limits.replications", replications);
    return Trial.run(
            ResolvedStudy.of(study, problem),
            resolved -> new VirtualWorkers(problem, resolved.streams(), workers, timing))
        .succeeded()
        .state()
        .totals();
  }

  @Test
  void moreWorkersThanAStageHasWorkStayBusy() {
    assertThat(run(10, 100_000, 500, TENTHS).utilization()).isGreaterThan(0.9);
  }

  @Test
  void autoKeepsEightWorkersBusyWithTwentySlowSystems() {
    TestProblem problem =
        new TestProblem(
            new double[20],
            (design, random) ->
                random.substream(design.index()).nextGaussian(0.2 * design.index(), 1));
    Timing second = Timing.of(ReplicationTime.constant(Duration.ofSeconds(1)));
    for (int seed = 1; seed <= 10; seed++) {
      Study study = Trial.study("auto", "delta", 0.5).with("seed", seed);
      Trial trial =
          Trial.run(
              ResolvedStudy.of(study, problem),
              resolved -> new VirtualWorkers(problem, resolved.streams(), 8, second));
      assertThat(trial.state().totals().utilization()).isGreaterThan(0.9);
    }
  }

  @Test
  void littleIsWastedOnAQuickModelWhoseSystemsGoFast() {
    Study study = Trial.study("bipass").with("model.builtin", "inventory");
    Timing quick =
        Timing.of(ReplicationTime.constant(Duration.ofNanos(300)))
            .withMessageDelay(Duration.ofMillis(2));
    Result result =
        Trial.run(
                ResolvedStudy.of(study.with("limits.replications", 1_200_000)),
                resolved -> new VirtualWorkers(resolved.problem(), resolved.streams(), 2, quick))
            .result();
    assertThat(result.wastedReplications()).isLessThan(result.replications() / 10);
  }

  @Test
  void aSlowNetworkIsCoveredByMoreTasksInFlight() {
    Timing distant = exponential(1).withMessageDelay(Duration.ofMillis(20));
    assertThat(run(100, 100_000, 20, distant).utilization()).isGreaterThan(0.9);
  }

  @Test
  void workersGoOnWhileAStageWaitsForAFailureThatNobodyHasNoticed() {
    Timing silent = TENTHS.withFailures(Duration.ofMinutes(12), Duration.ofSeconds(20));
    Totals totals = run(100, 100_000, 100, silent);
    assertThat(totals.reissued).isGreaterThan(5);
    assertThat(totals.utilization()).isGreaterThan(0.9);
  }

  @Test
  void tasksGrowWhenSendingThemWouldSaturateTheCoordinator() {
    Timing costly = TENTHS.withCoordinatorCosts(Duration.ofMillis(1), Duration.ZERO);
    assertThat(run(1_000, 200_000, 200, costly).utilization()).isGreaterThan(0.9);
  }

  @Test
  void aCoordinatorThatFallsBehindSendsNoCopies() {
    Timing swamped = TENTHS.withCoordinatorCosts(Duration.ZERO, Duration.ofMillis(10));
    assertThat(run(1_000, 20_000, 1_000, swamped).reissued).isZero();
  }

  @Test
  @Tag("slow")
  void tenThousandWorkersStayBusy() {
    Timing real =
        TENTHS
            .withMessageDelay(Duration.ofMillis(1))
            .withCoordinatorCosts(Duration.ofNanos(20_000), Duration.ofNanos(50));
    assertThat(run(100_000, 5_000_000, 10_000, real).utilization()).isGreaterThan(0.9);
  }
}
