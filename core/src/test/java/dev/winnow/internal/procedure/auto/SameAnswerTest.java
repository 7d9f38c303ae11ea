package dev.winnow.internal.procedure.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.procedure.budget.AimsTest;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.study.Result.StopReason;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every form gives one answer on any workers, and when it is saved and restored at any point. */
class SameAnswerTest {
  static Stream<Named<ResolvedStudy>> studies() {
    TestProblem closeFew = TestProblem.normal(3000, i -> i < 3 ? 0 : -8, i -> 1);
    TestProblem independent =
        new TestProblem(
            closeFew.means(),
            (design, random) ->
                closeFew.model().simulate(design, random.substream(design.index())));
    return Stream.concat(
        SeveralOutputsTest.cases(14)
            .filter(hard -> !hard.name().startsWith("a "))
            .map(hard -> Named.of(hard.name(), ResolvedStudy.of(hard.study(), hard.designs()))),
        Stream.of(
            Named.of(
                "revivals",
                ResolvedStudy.of(Shapes.study("oneTrap"), Shapes.problem("oneTrap", 30))),
            Named.of(
                "finalists in batches",
                ResolvedStudy.of(Trial.study("auto", "delta", 0.1), independent))));
  }

  static Stream<Named<ResolvedStudy>> budgets() {
    return AimsTest.cases().map(aim -> Named.of(aim.name(), ResolvedStudy.of(aim.study())));
  }

  @ParameterizedTest
  @MethodSource({"studies", "budgets"})
  void onUnrulyWorkersAndThroughCheckpoints(ResolvedStudy study) {
    Trial whole = Trial.run(study, InlineWorkers::orderly).succeeded();
    RunState state = new RunState(study.problem().systems().count());
    Ending ending;
    int legs = 0;
    do {
      state = legs == 0 ? state : SavedState.of(state).restore();
      long stopAt = state.table().used() + whole.table().used() / 9;
      try (Workers workers = InlineWorkers.unruly(study, 1 + legs % 3 * 20, 6_000_000, legs++)) {
        ending = new Coordinator(study, state, workers).run(run -> cancelAt(stopAt, run));
      }
    } while (ending.stoppedBy() == StopReason.CANCEL);

    assertThat(legs).isGreaterThan(2);
    assertThat(new Trial(study, state, ending).answer()).isEqualTo(whole.answer());
    assertThat(ending).isEqualTo(whole.ending());
  }

  private static void cancelAt(long replications, Coordinator run) {
    if (run.state().table().used() >= replications) {
      run.stop(StopReason.CANCEL);
    }
  }
}
