package dev.winnow.internal.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import dev.winnow.study.Result.Status;
import dev.winnow.study.Result.StopReason;
import dev.winnow.study.Study;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import dev.winnow.testing.Variant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every procedure must do, whatever its guarantee. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcedureContractTest {
  private static final String ALL = "dev.winnow.testing.Variant#all";
  private static final String DETERMINISTIC = "dev.winnow.testing.Variant#deterministic";

  /** Few and many, since some procedures treat them differently. */
  private static final int[] SIZES = {4, 60};

  /** Means spread from -4 to 0, then a best of 1; unequal variances. */
  private static TestProblem spread(int k, double origin) {
    return TestProblem.normal(
        k, i -> origin + (i == k - 1 ? 1 : -4.0 * i / k), i -> 0.6 + 0.2 * (i % 4));
  }

  private static Result sound(Trial trial) {
    Result result = trial.succeeded().result();
    assertThat(result.replications()).isLessThanOrEqualTo(Variant.LIMIT);
    assertThat(result.guarantee().statement()).endsWith(".");
    assertThat(result.constants().values()).allMatch(Double::isFinite);
    assertThat(result.survivors()).allMatch(s -> s.n() == 0 || Double.isFinite(s.mean()));
    return result;
  }

  private static int selected(Trial trial) {
    return sound(trial).selected().map(Candidate::index).orElseThrow();
  }

  private static List<String> fates(Trial trial) {
    return IntStream.range(0, trial.table().systems())
        .mapToObj(i -> trial.table().isAlive(i) + " " + trial.table().pooled(i).count())
        .toList();
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void keepsTheOnlySystem(Variant variant) {
    assertThat(selected(Trial.run(variant.study(), spread(1, 0)))).isZero();
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void findsAClearBestAndRulesOutTheWorst(Variant variant) {
    assertThat(selected(Trial.run(variant.study(), spread(2, 0)))).isEqualTo(1);
    for (int k : SIZES) {
      Trial trial = Trial.run(variant.study(), spread(k, 0));
      assertThat(selected(trial)).isEqualTo(k - 1);
      assertThat(trial.table().isAlive(k - 2)).isFalse();
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void copesWithExactTies(Variant variant) {
    for (int k : SIZES) {
      for (double sigma : new double[] {0, 1}) {
        Trial trial = Trial.run(variant.study(), TestProblem.normal(k, i -> 0.1, i -> sigma));
        assertThat(sound(trial).survivors()).isNotEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void findsTheBestOfDeterministicSystems(Variant variant) {
    for (int k : SIZES) {
      Trial trial = Trial.run(variant.study(), TestProblem.normal(k, i -> i == 2 ? 1 : -i, i -> 0));
      assertThat(selected(trial)).isEqualTo(2);
      assertThat(trial.table().isAlive(k - 1)).isFalse();
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void doesNotTakeARareEventForZeroVariance(Variant variant) {
    // The last system pays 100 one time in 50, so most first stages see nothing but zeros.
    TestProblem problem =
        new TestProblem(
            new double[] {0.5, 0.5, 2},
            (design, random) ->
                design.index() < 2
                    ? random.nextGaussian(0.5, 0.1)
                    : random.nextInt(50) == 0 ? 100 : 0);
    Study study = variant.study(2, 1);
    assertThat(Trial.average(study, problem, 20, trial -> trial.miss(1))).isLessThanOrEqualTo(0.15);
  }

  @ParameterizedTest
  @MethodSource(DETERMINISTIC)
  void meansNearABillionChangeNothing(Variant variant) {
    for (int k : SIZES) {
      Trial far = Trial.run(variant.study(1, 1e9), spread(k, 1e9));
      Trial near = Trial.run(variant.study(), spread(k, 0));
      assertThat(selected(far)).isEqualTo(k - 1);
      assertThat(far.table().survivors()).isEqualTo(near.table().survivors());
      assertThat(far.table().used())
          .isBetween(near.table().used() * 9 / 10, near.table().used() * 11 / 10);
    }
  }

  @ParameterizedTest
  @MethodSource(DETERMINISTIC)
  void theUnitOfTheOutputChangesNothing(Variant variant) {
    for (int k : SIZES) {
      Trial plain = Trial.run(variant.study(), spread(k, 0));
      for (double unit : new double[] {0x1p-30, 0x1p30}) {
        Trial scaled = Trial.run(variant.study(unit, 0), spread(k, 0).times(unit));
        assertThat(selected(scaled)).isEqualTo(k - 1);
        if (!variant.options().contains("published")) {
          assertThat(fates(scaled)).isEqualTo(fates(plain));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void minimisingMirrorsMaximising(Variant variant) {
    Trial max = Trial.run(variant.study(1, 5), spread(60, 5));
    Trial min =
        Trial.run(variant.study(1, -5).with("objective", "minimize"), spread(60, 5).times(-1));
    assertThat(fates(min)).isEqualTo(fates(max));
    assertThat(sound(min).selected().orElseThrow().mean())
        .isEqualTo(-sound(max).selected().orElseThrow().mean());
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void aRunCutShortClaimsNoSelection(Variant variant) {
    for (int k : SIZES) {
      TestProblem close = TestProblem.slippage(k, 0.1, i -> 3);
      long least = ResolvedStudy.of(variant.study(), close).newProcedure().minimumReplications();
      for (long limit : new long[] {least, 2 * least, 5 * least}) {
        Result result =
            Trial.run(variant.study().with("limits.replications", limit), close)
                .succeeded()
                .result();
        assertThat(result.replications()).isLessThanOrEqualTo(limit);
        if (result.status() == Status.STOPPED) {
          assertThat(result.stoppedBy()).contains(StopReason.REPLICATIONS);
          assertThat(result.guarantee().type()).isNotIn("pgs", "pcs");
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(DETERMINISTIC)
  void anyWorkersGiveTheSameAnswer(Variant variant) {
    for (int k : SIZES) {
      ResolvedStudy study = ResolvedStudy.of(variant.study(), spread(k, 0).times(2));
      Trial alone = Trial.run(study, InlineWorkers::orderly);
      for (int workers : new int[] {3, 200}) {
        long nanosEach = workers == 3 ? 100 : 50_000_000;
        Trial many = Trial.run(study, s -> InlineWorkers.unruly(s, workers, nanosEach, k));
        assertThat(many.answer()).isEqualTo(alone.answer());
        assertThat(many.ending()).isEqualTo(alone.ending());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void aNewInstanceContinuesAnywhere(Variant variant) {
    for (int k : SIZES) {
      ResolvedStudy study = ResolvedStudy.of(variant.study(), spread(k, 0).times(2));
      Trial whole = Trial.run(study, InlineWorkers::orderly);
      RunState state = new RunState(k);
      Ending ending;
      int legs = 0;
      do {
        long stopAt = state.table().used() + Math.max(1, whole.table().used() / 23);
        try (Workers workers = InlineWorkers.unruly(study, 2, 60_000_000, legs++)) {
          ending = new Coordinator(study, state, workers).run(run -> cancelAt(stopAt, run));
        }
        assertThat(ending.error()).isNull();
      } while (ending.stoppedBy() == StopReason.CANCEL);
      Trial pieced = new Trial(study, state, ending);
      assertThat(legs).isGreaterThan(2);
      assertThat(selected(pieced)).isEqualTo(k - 1);
      if (Variant.deterministic().anyMatch(variant::equals)) {
        assertThat(pieced.answer()).isEqualTo(whole.answer());
        assertThat(pieced.ending()).isEqualTo(whole.ending());
      }
    }
  }

  private static void cancelAt(long replications, Coordinator run) {
    if (run.state().table().used() >= replications) {
      run.stop(StopReason.CANCEL);
    }
  }
}
