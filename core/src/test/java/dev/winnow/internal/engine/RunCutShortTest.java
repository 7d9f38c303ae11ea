package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.study.Progress;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.Warning;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a slow run shows while it goes and when a time limit ends it, in virtual time. */
class RunCutShortTest {
  private static final TestProblem THIRTY = TestProblem.normal(30, i -> i, i -> 1);
  private static final Duration SECOND = Duration.ofSeconds(1);

  private static Workers twoWorkers(ResolvedStudy study, Duration each) {
    Timing timing = Timing.of(ReplicationTime.constant(each));
    return new VirtualWorkers(study.problem(), study.streams(), 2, timing);
  }

  private static Trial runUntil(String time, Study study, RunState state) {
    ResolvedStudy limited = ResolvedStudy.of(study.with("limits.time", time), THIRTY);
    return Trial.resume(limited, state, s -> twoWorkers(s, SECOND));
  }

  private static LongSummaryStatistics counts(Trial trial) {
    return IntStream.range(0, trial.table().systems())
        .mapToLong(trial.table()::count)
        .summaryStatistics();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "rinott", "kn"})
  void everySystemIsLookedAtOnceBeforeAnyTwiceAlsoAcrossResumes(String procedure) {
    RunState state = new RunState(30);
    for (String time : List.of("10500ms", "21s", "31500ms", "52s")) {
      Trial trial = runUntil(time, Trial.study(procedure, "delta", 1), state);
      assertThat(counts(trial).getMax() - counts(trial).getMin()).isLessThanOrEqualTo(1);
      assertThat(trial.result().remaining().orElseThrow().replications())
          .isGreaterThanOrEqualTo(state.table().outstanding());
    }
    assertThat(
            runUntil("53s", Trial.study(procedure, "delta", 1), state)
                .result()
                .survivors()
                .get(0)
                .index())
        .isGreaterThan(27);
  }

  @Test
  void aQuickModelGoesRoundItsSystemsTooIfTheLimitIsShort() {
    TestProblem many = TestProblem.normal(20_000, i -> 0, i -> 1);
    Study study = Trial.study("sttb").with("limits.time", "40ms");
    Trial trial =
        Trial.run(ResolvedStudy.of(study, many), s -> twoWorkers(s, Duration.ofNanos(1_000)));
    assertThat(counts(trial).getMin()).isGreaterThanOrEqualTo(2);
    assertThat(counts(trial).getMax()).isLessThanOrEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "rinott", "equal"})
  void aResultLeadsWithTheSystemsThatWereNeverSampled(String procedure) {
    Result result =
        runUntil("5500ms", Trial.study(procedure, "delta", 1), new RunState(30)).result();
    Warning first = result.warnings().get(0);

    assertThat(first.code()).isEqualTo("unsampled");
    assertThat(first.text()).contains("20 of the 30 systems").isEqualTo(result.notes().get(0));
    assertThat(result.estimate()).isEmpty();
    assertThat(result.reachedDelta()).isEmpty();
    assertThat(result.guarantee().statement()).doesNotContain("%");
  }

  @Test
  void progressNamesTheLeaderAndForeseesTheEndOfALastStage() {
    ResolvedStudy study = ResolvedStudy.of(Trial.study("sttb").with("confirm", 100), THIRTY);
    List<Progress> seen = new ArrayList<>();
    Coordinator coordinator;
    try (Workers workers = twoWorkers(study, SECOND)) {
      coordinator = new Coordinator(study, new RunState(30), workers);
      coordinator.run(running -> seen.add(running.progress()));
    }
    Progress last = coordinator.progress();

    assertThat(last.leader()).contains("i=29");
    assertThat(last.replications()).isEqualTo(400);
    assertThat(seen)
        .filteredOn(progress -> progress.stage().equals("confirming"))
        .hasSizeGreaterThan(40)
        .allMatch(p -> Math.abs(p.seconds() + p.secondsLeft().orElseThrow() - last.seconds()) < 4);
    assertThat(seen.get(50).secondsLeftInStage().orElseThrow() + seen.get(50).seconds())
        .isBetween(135.0, 165.0);
  }
}
