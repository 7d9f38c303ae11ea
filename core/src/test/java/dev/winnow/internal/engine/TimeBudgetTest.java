package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.study.Result;
import dev.winnow.study.Result.Status;
import dev.winnow.study.Result.StopReason;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeBudgetTest {
  private static final TestProblem PROBLEM = TestProblem.normal(200, i -> i * 0.005, i -> 1);

  /** Workers whose number, and whose milliseconds per replication, depend on the second. */
  private static final class Changing implements Workers {
    private final Workers inner;
    private final DoubleToIntFunction count;
    private final DoubleUnaryOperator millisEach;
    private long clock;

    Changing(ResolvedStudy study, DoubleToIntFunction count, DoubleUnaryOperator millisEach) {
      this.inner = InlineWorkers.orderly(study);
      this.count = count;
      this.millisEach = millisEach;
    }

    @Override
    public int count() {
      return count.applyAsInt(clock / 1e9);
    }

    @Override
    public void submit(Task task) {
      inner.submit(task);
    }

    @Override
    public Reply poll(long timeoutNanos) throws InterruptedException {
      Reply reply = inner.poll(timeoutNanos);
      if (reply == null) {
        return null;
      }
      long nanos = (long) (1e6 * reply.outputs().size() * millisEach.applyAsDouble(clock / 1e9));
      clock += nanos / count();
      return new Reply(reply.taskId(), reply.outputs(), nanos, reply.failure());
    }

    @Override
    public long nanoTime() {
      return clock;
    }

    @Override
    public void close() {
      inner.close();
    }
  }

  private static Study timed(String procedure) {
    return Trial.study(procedure).with("limits.time", "20s");
  }

  private static Trial run(Study study, DoubleToIntFunction count, DoubleUnaryOperator millis) {
    return Trial.run(ResolvedStudy.of(study, PROBLEM), s -> new Changing(s, count, millis));
  }

  private static void assertReplays(Trial trial) {
    Map<String, Object> schedule = trial.result().schedule().orElseThrow();
    assertThat((List<?>) schedule.get("used")).hasSizeBetween(1, 30);
    Study replay = trial.study().study().with("limits.time", null).with("schedule", schedule);
    ResolvedStudy again = ResolvedStudy.of(ResolvedStudy.of(replay, PROBLEM).study(), PROBLEM);
    Trial replayed = Trial.run(again, s -> InlineWorkers.unruly(s, 7, 100, 1));
    assertThat(replayed.answer()).isEqualTo(trial.answer());
    assertThat(replayed.result().schedule()).contains(schedule);
    assertThat(replayed.result().confirmation()).isEqualTo(trial.result().confirmation());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "equal", "ocba", "cei", "kg", "halving", "fbkt"})
  void theLastRoundEndsJustInsideTheLimitWhateverChanges(String procedure) {
    Study study = timed(procedure);
    for (Trial trial :
        List.of(
            run(study, second -> 2, second -> 2),
            run(study, second -> second < 9 ? 1 : 6, second -> 2),
            run(study, second -> second < 15 ? 3 : 2, second -> 2),
            run(study, second -> 2, second -> second < 0.5 ? 40 : 2),
            run(study.with("confirm", 2000), second -> 2, second -> 1 + second / 10))) {
      Result result = trial.result();
      assertThat(result.status()).isEqualTo(Status.COMPLETED);
      assertThat(result.survivorCount()).isOne();
      assertThat(result.seconds()).isBetween(17.0, 20.0);
      assertReplays(trial);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "ocba", "halving"})
  void manyWorkersAndLongRandomReplicationsKeepTheLimit(String procedure) {
    Timing timing =
        Timing.of(ReplicationTime.exponential(Duration.ofMillis(100)))
            .withMessageDelay(Duration.ofMillis(1));
    for (int seed = 0; seed < 5; seed++) {
      Result result =
          Trial.run(
                  ResolvedStudy.of(timed(procedure).with("seed", seed), PROBLEM),
                  study -> new VirtualWorkers(PROBLEM, study.streams(), 50, timing))
              .result();
      assertThat(result.status()).isEqualTo(Status.COMPLETED);
      assertThat(result.seconds()).isBetween(17.0, 20.0);
    }
  }

  @Test
  void aSlowStartDoesNotStarveTheEarlyRounds() {
    Trial steady = run(timed("halving"), second -> 2, second -> 1);
    Trial slow = run(timed("halving"), second -> 2, second -> second == 0 ? 3000 : 1);
    assertThat(slow.table().count(0)).isGreaterThan(steady.table().count(0) * 3 / 4);
  }

  @Test
  void theNearerOfTwoLimitsDecides() {
    Study both = timed("kg").with("limits.replications", 3000);
    assertThat(run(both, second -> 2, second -> 1).result().replications()).isEqualTo(3000);
    assertThat(run(both, second -> 2, second -> 20).result().replications())
        .isBetween(1700L, 2000L);
  }

  @Test
  void workerTimeBoundsTheBudgetLikeTime() {
    ResolvedStudy study =
        ResolvedStudy.of(Trial.study("halving").with("limits.replications", 1e9), PROBLEM);
    RunState state = new RunState(200);
    try (Workers workers = new Changing(study, second -> second < 2 ? 2 : 5, second -> 2)) {
      Coordinator coordinator = new Coordinator(study, state, workers);
      coordinator.limitWorkerTime(() -> 30e9 - state.totals().workerNanos);
      Trial trial = new Trial(study, state, coordinator.run(running -> {}));
      assertThat(trial.ending().status()).isEqualTo(Status.COMPLETED);
      assertThat(state.totals().workerNanos).isBetween(27e9, 30e9);
      assertReplays(trial);
    }
  }

  @Test
  void theScheduleSurvivesAResume() {
    ResolvedStudy study = ResolvedStudy.of(timed("kg"), PROBLEM);
    RunState state = new RunState(200);
    try (Workers workers = new Changing(study, second -> 1, second -> 2)) {
      new Coordinator(study, state, workers)
          .run(
              running -> {
                if (state.totals().elapsedNanos > 8e9) {
                  running.stop(StopReason.CANCEL);
                }
              });
    }
    Trial resumed = Trial.resume(study, state, s -> new Changing(s, second -> 4, second -> 2));
    assertThat(resumed.result().seconds()).isBetween(17.0, 20.0);
    assertReplays(resumed);
  }

  @Test
  void aRunThatReadsNoForecastHasNoSchedule() {
    assertThat(run(timed("bipass"), second -> 1, second -> 5).result().schedule()).isEmpty();
    Study counted = Trial.study("kg").with("limits.replications", 1000);
    assertThat(Trial.run(counted, PROBLEM).result().schedule()).isEmpty();
  }

  @Test
  void tooLittleTimeToSeeEverySystemSaysHowMuchWouldDo() {
    Result result = run(timed("halving"), second -> 1, second -> 500).result();
    assertThat(result.stoppedBy()).contains(StopReason.TIME);
    assertThat(result.estimate()).isEmpty();
    assertThat(result.notes()).anyMatch(note -> note.endsWith("takes about 100s."));
  }

  @Test
  void aFinishedRunRefusesAHigherLimitButCanBeReadAgain() {
    Study study = Trial.study("auto").with("limits.replications", 2000);
    Trial done = Trial.run(study, PROBLEM);
    List<String> answer = done.answer();
    for (Object limit : new Object[] {4000, null}) {
      Study raised = study.with("limits.replications", limit).with("limits.time", "1h");
      assertThatThrownBy(
              () ->
                  Trial.resume(
                      ResolvedStudy.of(raised, PROBLEM), done.state(), InlineWorkers::orderly))
          .isInstanceOf(StudyException.class)
          .hasMessageContaining("Start a new run");
    }
    assertThat(Trial.resume(done.study(), done.state(), InlineWorkers::orderly).answer())
        .isEqualTo(answer);
  }

  @Test
  void aMalformedScheduleIsRefused() {
    Map.of(
            Map.of("used", List.of(1, 2), "budget", List.of(900)), "differ in length",
            Map.of("used", List.of(2, 2), "budget", List.of(9, 9)), "must rise",
            Map.of("used", List.of(), "budget", List.of()), "one or more whole numbers",
            Map.of("used", List.of(1), "budget", List.of(0.5)), "one or more whole numbers",
            Map.of("used", List.of(1)), "needs schedule.budget")
        .forEach(
            (schedule, message) ->
                assertThatThrownBy(
                        () ->
                            ResolvedStudy.of(Trial.study("kg").with("schedule", schedule), PROBLEM))
                    .isInstanceOf(StudyException.class)
                    .hasMessageContaining(message));
  }
}
