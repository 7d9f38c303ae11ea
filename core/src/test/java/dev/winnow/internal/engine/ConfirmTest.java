package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.result.Ending;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Confirmation;
import dev.winnow.study.Result;
import dev.winnow.study.Result.Status;
import dev.winnow.study.Result.StopReason;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfirmTest {
  private static final TestProblem PROBLEM = TestProblem.normal(40, i -> i * 0.01, i -> 1);

  private static Study study(String procedure, long limit, long confirm) {
    return Trial.study(procedure).with("limits.replications", limit).with("confirm", confirm);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bipass", "sttb", "halving", "kg"})
  void itComesOutOfTheLimitAndChangesNothingElse(String procedure) {
    Trial plain = Trial.run(study(procedure, 3000, 0), PROBLEM);
    Trial confirmed = Trial.run(study(procedure, 3500, 500), PROBLEM);
    assertThat(confirmed.answer()).isEqualTo(plain.answer());
    assertThat(confirmed.ending()).isEqualTo(plain.ending());
    assertThat(confirmed.result().selected()).isEqualTo(plain.result().selected());
    assertThat(confirmed.result().replications()).isEqualTo(plain.result().replications() + 500);
    assertThat(confirmed.result().confirmation().orElseThrow().n()).isEqualTo(500);
    assertThat(plain.result().confirmation()).isEmpty();
    for (int workers : new int[] {3, 100}) {
      Trial many =
          Trial.run(confirmed.study(), s -> InlineWorkers.unruly(s, workers, 1_000_000, workers));
      assertThat(many.result().confirmation()).isEqualTo(confirmed.result().confirmation());
    }
  }

  @Test
  void itIsUnbiasedAndCoversWhereTheWinnersMeanIsNot() {
    int runs = 600;
    TestProblem tied = TestProblem.normal(20, i -> 7, i -> 1);
    Study study = study("equal", 105, 5).with("objective", "minimize");
    List<Result> results =
        IntStream.range(0, runs)
            .mapToObj(s -> Trial.run(study.with("seed", s), tied).result())
            .toList();
    List<Confirmation> fresh = results.stream().map(r -> r.confirmation().orElseThrow()).toList();
    assertThat(results.stream().mapToDouble(r -> r.selected().orElseThrow().mean()).sum() / runs)
        .isLessThan(6.3);
    assertThat(fresh.stream().mapToDouble(Confirmation::mean).sum() / runs)
        .isCloseTo(7, within(3 / Math.sqrt(5.0 * runs)));
    assertThat((double) fresh.stream().filter(c -> c.low() > 7 || c.high() < 7).count() / runs)
        .isCloseTo(0.05, within(Trial.tolerated(0.05, runs) - 0.05));
  }

  @Test
  void aStoppedRunContinuesAsIfItHadNotBeenConfirmed() {
    Trial whole = Trial.run(study("bipass", 6000, 100), PROBLEM);
    Trial part = Trial.run(study("bipass", 1000, 100), PROBLEM);
    assertThat(part.result().stoppedBy()).contains(StopReason.REPLICATIONS);
    assertThat(part.result().confirmation()).isPresent();
    Trial resumed = Trial.resume(whole.study(), part.state(), InlineWorkers::orderly);
    assertThat(resumed.answer()).isEqualTo(whole.answer());
    assertThat(resumed.result().confirmation()).isEqualTo(whole.result().confirmation());
  }

  @Test
  void aPickThatChangesWithoutNewReplicationsIsConfirmedAnew() {
    TestProblem apart = TestProblem.normal(2, i -> i * 0.01, i -> 1);
    Trial first = Trial.run(study("bipass", 120, 100), apart);
    first.state().table().eliminate(first.result().selected().orElseThrow().index());
    Confirmation before = first.result().confirmation().orElseThrow();
    Trial resumed = Trial.resume(first.study(), first.state(), InlineWorkers::orderly);
    assertThat(resumed.state().table().used()).isEqualTo(20);
    assertThat(resumed.result().confirmation().orElseThrow()).isNotEqualTo(before);
  }

  @Test
  void aTimeLimitLeavesRoomForIt() {
    Study study = Trial.study("bipass").with("limits.time", "100ms").with("confirm", 4000);
    Result result = Trial.run(study, TestProblem.normal(40, i -> 0, i -> 1)).result();
    assertThat(result.stoppedBy()).contains(StopReason.TIME);
    assertThat(result.confirmation().orElseThrow().n()).isEqualTo(4000);
    assertThat(result.seconds()).isBetween(0.08, 0.1);
  }

  @Test
  void aCancelledConfirmationSaysSoAndAResumeDoesItInFull() {
    ResolvedStudy study = ResolvedStudy.of(study("equal", 100_400, 100_000), PROBLEM);
    RunState state = new RunState(40);
    try (Workers workers = InlineWorkers.orderly(study)) {
      Ending ending = new Coordinator(study, state, workers).run(r -> r.stop(StopReason.CANCEL));
      assertThat(new Trial(study, state, ending).result().notes())
          .anyMatch(note -> note.endsWith("of the 100,000 confirming replications."));
    }
    Result resumed = Trial.resume(study, state, InlineWorkers::orderly).result();
    assertThat(resumed.confirmation().orElseThrow().n()).isEqualTo(100_000);
  }

  @Test
  void itIsAStageWhoseWorkShowsAndThatASuccessorContinues() {
    Study study = Trial.study("bipass").with("limits.time", "10s").with("confirm", 400);
    ResolvedStudy timed = ResolvedStudy.of(study, TestProblem.normal(40, i -> 0, i -> 1));
    List<SavedState> saved = new ArrayList<>();
    List<Long> planned = new ArrayList<>();
    RunState state = new RunState(40);
    try (Workers workers = InlineWorkers.unruly(timed, 1, 2_000_000, 1)) {
      new Coordinator(timed, state, workers)
          .run(
              run -> {
                if (state.isConfirming()) {
                  saved.add(SavedState.of(state));
                  planned.add(run.progress().replications() + state.outstanding());
                }
              });
    }
    RunState taken = saved.get(saved.size() / 2).restore();
    long received = taken.totals().received;
    long done = taken.fresh().size();
    Trial successor = Trial.resume(timed, taken, InlineWorkers::orderly);

    assertThat(planned).hasSizeGreaterThan(5).containsOnly(state.table().used() + 400);
    assertThat(done).isBetween(100L, 300L);
    assertThat(taken.totals().received - received).isEqualTo(400 - done);
    assertThat(successor.result().stoppedBy()).contains(StopReason.TIME);
    assertThat(taken.fresh().ofPick()).isEqualTo(state.fresh().ofPick());
  }

  @Test
  void aFailedConfirmingReplicationFailsTheRun() {
    long replication = (1L << 48) + 3;
    long seed = RandomStream.of(1, 1, replication).seed();
    TestProblem faulty =
        new TestProblem(
            new double[] {0, 1},
            (design, random) -> random.seed() == seed ? Double.NaN : design.index());
    Result result = Trial.run(study("equal", 50, 10), faulty).result();
    assertThat(result.status()).isEqualTo(Status.FAILED);
    assertThat(result.error().orElseThrow()).contains("system 1 ", "replication " + replication);
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(() -> ResolvedStudy.of(study("halving", 100, 70), PROBLEM))
        .isInstanceOf(StudyException.class)
        .hasMessageContaining("confirm takes 70. Raise it to at least 110.");
    assertThatThrownBy(() -> ResolvedStudy.of(study("halving", 100, 1), PROBLEM))
        .isInstanceOf(StudyException.class)
        .hasMessageContaining("0, or from 2");
  }
}
