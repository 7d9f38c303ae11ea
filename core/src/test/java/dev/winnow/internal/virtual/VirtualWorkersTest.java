package dev.winnow.internal.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Totals;
import dev.winnow.study.Result.StopReason;
import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class VirtualWorkersTest {
  private static final long MS = 1_000_000;
  private static final long FOREVER = Long.MAX_VALUE;
  private static final Duration TENTH = Duration.ofMillis(100);
  private static final Timing STEADY = Timing.of(ReplicationTime.constant(TENTH));
  private static final Timing RANDOM = Timing.of(ReplicationTime.exponential(TENTH));
  private static final Streams STREAMS = new Streams(1, false);
  private static final TestProblem PROBLEM = TestProblem.normal(200, i -> i * 0.002, i -> 1);
  private static final Study STUDY = Trial.study("bipass").with("limits.replications", 20_000);

  private static VirtualWorkers workers(int count, Timing timing, int... taskSizes) {
    VirtualWorkers workers = new VirtualWorkers(PROBLEM, STREAMS, count, timing);
    for (int id = 0; id < taskSizes.length; id++) {
      workers.submit(task(id, taskSizes[id]));
    }
    return workers;
  }

  private static Task task(int id, int size) {
    return new Task(id, new int[] {0}, new long[] {100L * id}, new int[] {size}, size);
  }

  private static void assertNext(VirtualWorkers workers, long id, long millis) throws Exception {
    assertThat(workers.poll(FOREVER).taskId()).isEqualTo(id);
    assertThat(workers.nanoTime()).isEqualTo(millis * MS);
  }

  private static Trial run(Study study, int count, Timing timing, Consumer<VirtualWorkers> script) {
    return Trial.run(
            ResolvedStudy.of(study, PROBLEM),
            resolved -> {
              VirtualWorkers workers =
                  new VirtualWorkers(PROBLEM, resolved.streams(), count, timing);
              script.accept(workers);
              return workers;
            })
        .succeeded();
  }

  @Test
  void tasksQueueForTheFirstFreeWorkerAndMessagesTakeTime() throws Exception {
    VirtualWorkers workers = workers(2, STEADY.withMessageDelay(Duration.ofMillis(7)), 5, 1, 2);
    assertThat(workers.poll(113 * MS)).isNull();
    assertThat(workers.nanoTime()).isEqualTo(113 * MS);
    assertNext(workers, 1, 114);
    assertNext(workers, 2, 314);
    assertNext(workers, 0, 514);
    assertThatThrownBy(() -> workers.poll(FOREVER)).hasMessageContaining("cannot come");
  }

  @Test
  void workersGoOnWhileTheCoordinatorPaysItsCosts() throws Exception {
    Timing costly = STEADY.withCoordinatorCosts(Duration.ofMillis(1), Duration.ofMillis(150));
    VirtualWorkers workers = workers(1, costly, 2, 1);
    assertNext(workers, 0, 1 + 200 + 300);
    assertNext(workers, 1, 501 + 150);
  }

  @Test
  void shrinkingLosesTheNewestTaskAndGrowingStartsNoneInThePast() throws Exception {
    VirtualWorkers workers = workers(2, STEADY, 9, 2, 1);
    workers.poll(50 * MS);
    workers.resize(1);
    assertThat(workers.poll(0)).matches(Reply::isLost).extracting(Reply::taskId).isEqualTo(1L);
    workers.poll(250 * MS);
    workers.resize(2);
    assertNext(workers, 2, 400);
    assertNext(workers, 0, 900);
  }

  @Test
  void failuresArePoissonInWorkingTime() throws Exception {
    VirtualWorkers workers = workers(1, STEADY.withFailures(TENTH, Duration.ofSeconds(1)));
    int tasks = 10_000;
    double lost = 0;
    for (int id = 0; id < tasks; id++) {
      workers.submit(task(id, 1));
      lost += workers.poll(FOREVER).isLost() ? 1 : 0;
    }
    double chance = 1 - Math.exp(-1);
    assertThat(lost / tasks).isCloseTo(chance, within(0.015));
    assertThat(workers.nanoTime() / 1e9)
        .isCloseTo(0.1 * chance * tasks + lost, withinPercentage(0.2));
  }

  @Test
  void runsThatCouldNeverEndAreRefused() {
    Timing frail = STEADY.withFailures(Duration.ofMillis(1), Duration.ZERO);
    assertThatThrownBy(() -> workers(1, frail, 1).poll(FOREVER))
        .hasMessageContaining("a task of 0.1s would hardly ever finish");
    Timing ages = Timing.of(ReplicationTime.constant(Duration.ofDays(3650)));
    assertThatThrownBy(() -> workers(1, ages, 50).poll(FOREVER)).hasMessageContaining("146 years");
  }

  @Test
  void theRealClockDoesNotCutATaskShort() throws Exception {
    Task task = new Task(0, new int[] {3, 4}, new long[] {0, 7}, new int[] {2, 3}, 5);
    try (WholeTasks runner = new WholeTasks(PROBLEM, STREAMS)) {
      double[] expected = runner.run(task).outputs().column(0);
      Thread.currentThread().interrupt(); // The runner now hands back after every replication.
      double[] pieced = runner.run(task).outputs().column(0);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(pieced).hasSize(5).isEqualTo(expected);
    }
  }

  @Test
  void theAnswerIsTheSameInAnyClusterAndTheTimingRepeats() {
    Timing rough =
        Timing.of(ReplicationTime.lognormal(TENTH, 3, -0.8, PROBLEM))
            .withMessageDelay(Duration.ofMillis(5))
            .withFailures(Duration.ofSeconds(20), Duration.ofSeconds(3))
            .withCoordinatorCosts(Duration.ofNanos(20_000), Duration.ofNanos(50));
    Trial reference = Trial.run(STUDY, PROBLEM);
    for (int count : new int[] {1, 48, 3_000}) {
      Trial trial = run(STUDY, count, rough, workers -> {});
      assertThat(trial.answer()).isEqualTo(reference.answer());
      assertThat(trial.state().totals().reissued).isPositive();
      assertThat(run(STUDY, count, rough, workers -> {}).state().totals())
          .usingRecursiveComparison()
          .isEqualTo(trial.state().totals());
    }
  }

  @Test
  void aChangingFleetIsAccountedToTheNanosecond() {
    Trial trial =
        run(
            STUDY,
            0,
            RANDOM,
            workers -> {
              workers.at(1_000 * MS, () -> workers.resize(300));
              workers.at(2_000 * MS, () -> workers.resize(0));
              workers.at(60_000 * MS, () -> workers.resize(10));
            });
    Totals totals = trial.state().totals();
    assertThat(trial.answer()).isEqualTo(Trial.run(STUDY, PROBLEM).answer());
    assertThat(totals.workerNanos)
        .isEqualTo(300.0 * 1_000 * MS + 10.0 * (totals.elapsedNanos - 60_000 * MS));
  }

  @Test
  void aTimeLimitIsInVirtualTime() {
    Trial trial = run(Trial.study("bipass").with("limits.time", "10m"), 2, STEADY, workers -> {});
    assertThat(trial.ending().stoppedBy()).isEqualTo(StopReason.TIME);
    assertThat(trial.state().totals().elapsedNanos).isEqualTo(600_000 * MS);
    assertThat(trial.table().used()).isBetween(11_500L, 12_000L);
  }
}
