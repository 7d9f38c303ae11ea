package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.model.RandomStream;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Systems come and go at random, while workers run ahead, lose tasks and reply in any order. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RevivalTest {
  private static final int K = 7;
  private static final int LOOKS = 60;
  private static final TestProblem PROBLEM = TestProblem.normal(K, i -> i, i -> 1);

  @Test
  void aRevivedSystemGoesOnAtItsNextReplication() {
    for (int seed = 0; seed < 40; seed++) {
      RunState state = restoredAfter(LOOKS / 2, seed);
      assertThat(run(state, PROBLEM, LOOKS, seed)).isNull();

      StatisticsTable table = state.table();
      for (int system = 0; system < K; system++) {
        double mean = 0;
        for (int r = 0; r < table.count(system); r++) {
          mean += (RandomStream.of(1, system, r).nextGaussian(system, 1) - mean) / (r + 1);
        }
        assertThat(table.count(system)).isGreaterThan(LOOKS / 2);
        assertThat(table.mean(system)).isEqualTo(mean);
      }
    }
  }

  @Test
  void aFailureThatWasDroppedWithItsSystemCountsOnceItIsNeeded() {
    long bad = RandomStream.of(1, 3, 25).seed();
    TestProblem faulty =
        new TestProblem(PROBLEM.means(), (design, random) -> random.seed() == bad ? Double.NaN : 1);
    for (int seed = 0; seed < 40; seed++) {
      assertThat(run(new RunState(K), faulty, LOOKS, seed))
          .contains("system 3 ", "replication 25,");
    }
  }

  private static RunState restoredAfter(int looks, int seed) {
    RunState state = new RunState(K);
    run(state, PROBLEM, looks, seed + 1_000);
    return SavedState.of(state).restore();
  }

  /** Returns the error that ended it, if any. */
  private static String run(RunState state, TestProblem problem, int looks, int seed) {
    ResolvedStudy study = ResolvedStudy.of(Trial.study("sttb"), problem);
    StatisticsTable table = state.table();
    SplittableRandom random = new SplittableRandom(seed);
    try (Workers workers = InlineWorkers.unruly(study, 1 + seed % 9, 1_000_000, seed)) {
      Dispatcher dispatcher = new Dispatcher(study, state, workers);
      for (int look = 0; look < looks; look++) {
        table.look(() -> shuffle(table, random));
        dispatcher.startStage(table);
        while (table.outstanding() > 0) {
          if (dispatcher.failure() != null) {
            return dispatcher.failure().error();
          }
          dispatcher.dispatch(workers.nanoTime(), () -> false);
          dispatcher.accept(workers.poll(1));
        }
      }
      return null;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static void shuffle(StatisticsTable table, SplittableRandom random) {
    for (int system = 0; system < K; system++) {
      if (random.nextInt(4) == 0) {
        table.eliminate(system);
      }
      if (random.nextInt(3) == 0) {
        table.revive(system);
      }
      table.require(system, table.count(system) + 1 + random.nextInt(3));
    }
    assertThat(table.survivors()).hasSize(table.survivorCount()).isSorted();
  }
}
