package dev.winnow.internal.procedure.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.winnow.internal.procedure.Procedures;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.study.Candidate;
import dev.winnow.study.Interval;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Short lists, selection without a delta, and the intervals from the best. */
class ShortListTest {
  private static final double DELTA = 0.5;
  private static final double ALPHA = 0.2;
  private static final int K = 6;
  private static final int RUNS = 400;

  /** Equal deviations, a noisy best, and a quiet one. The last system is the best. */
  private static final List<IntToDoubleFunction> SIGMAS =
      List.of(i -> 1, i -> i == K - 1 ? 1.5 : 0.3, i -> 1.5 - 0.26 * i);

  static Stream<String> listers() {
    return Stream.of("envelope", "iz-free", "bipass", "sttb", "dsttb");
  }

  private static void assertRarely(
      Study study, IntToDoubleFunction means, ToDoubleFunction<Trial> error) {
    for (IntToDoubleFunction sigma : SIGMAS) {
      TestProblem problem = TestProblem.normal(K, means, sigma);
      double rate = Trial.average(study.with("procedure.alpha", ALPHA), problem, RUNS, error);
      assertThat(rate).isLessThanOrEqualTo(Trial.tolerated(ALPHA, RUNS));
    }
  }

  private static void assertRefused(Study study, String words) {
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> ResolvedStudy.of(study, TestProblem.slippage(3, 1, i -> 1)))
        .withMessageContaining(words);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("listers")
  void aListOfAGivenSizeHoldsAGoodSystem(String name) {
    assertRarely(
        Trial.study(name, "delta", DELTA, "maxSurvivors", 2),
        i -> i == K - 1 ? DELTA : 0,
        trial -> {
          assertThat(trial.table().survivorCount()).isBetween(1, 2);
          return trial.miss(DELTA);
        });
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("listers")
  void anOnlyGoodListHoldsTheBestAndNoBadSystem(String name) {
    assertRarely(
        Trial.study(name, "delta", DELTA, "guarantee", "only-good"),
        i -> i == K - 1 ? DELTA : i == 0 ? 0.99 * DELTA : -0.001,
        trial -> {
          boolean allGood = Arrays.stream(trial.table().survivors()).allMatch(i -> i % 5 == 0);
          return allGood && trial.table().isAlive(K - 1) ? 0 : 1;
        });
  }

  @Tag("slow")
  @Test
  void izFreeKeepsTheBestHoweverSmallItsLead() {
    Study study = Trial.study("iz-free").with("limits.replications", 3000);
    assertRarely(study, i -> i == K - 1 ? 1e-6 : 0, trial -> trial.falseEliminations(0));
  }

  /** The limit stops the sequential ones while most systems are left. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"envelope, false", "iz-free, false", "sttb, false", "sttb, true", "dsttb, false"})
  void theIntervalsFromTheBestHoldTogether(String name, boolean crn) {
    IntToDoubleFunction means = i -> i == K - 1 ? 0.1 : 0;
    assertRarely(
        Trial.study(name, "delta", 0.1, "crn", crn).with("limits.replications", 600),
        means,
        trial -> {
          boolean hold = true;
          for (Candidate system : trial.result().survivors()) {
            Interval interval = system.distanceFromBest().orElseThrow();
            double truth = 0.1 - means.applyAsDouble(system.index());
            hold &= interval.low() <= truth && truth <= interval.high();
          }
          return hold ? 0 : 1;
        });
  }

  @ParameterizedTest
  @MethodSource("listers")
  void tiesAreCutToSizeOrAllListed(String name) {
    TestProblem tied = TestProblem.normal(8, i -> i < 5 ? 0 : 9, i -> 1);
    Study study = Trial.study(name, "delta", 1, "alpha", 0.001).with("objective", "minimize");
    Study onlyGood = study.with("procedure.guarantee", "only-good");

    Result cut = Trial.run(study.with("procedure.maxSurvivors", 3), tied).result();
    Result all = Trial.run(onlyGood, tied).result();
    Result both = Trial.run(onlyGood.with("procedure.maxSurvivors", 2), tied).result();

    assertThat(List.of(cut, all, both)).extracting(Result::survivorCount).containsExactly(3, 5, 2);
    assertThat(List.of(cut, all, both))
        .extracting(result -> result.guarantee().type())
        .containsExactly("pgi", "only-good", "only-good");
    assertThat(all.guarantee().confidence()).isEqualTo(0.999);
    for (Candidate system : all.survivors()) {
      Interval distance = system.distanceFromBest().orElseThrow();
      assertThat(distance.high()).isBetween(distance.mean(), 1.0);
      assertThat(distance.confidence()).isEqualTo(0.999);
    }
  }

  @ParameterizedTest
  @CsvSource({"iz-free, false, pgi", "bipass, false, efer", "bipass, true, efer"})
  void withoutDeltaTheRunEndsOnceTheListIsShortEnough(String name, boolean async, String type) {
    TestProblem three = TestProblem.normal(30, i -> i < 3 ? 0 : -0.3 * i, i -> 1);
    Study study = Trial.study(name, "maxSurvivors", 4);
    Result result =
        Trial.run(async ? study.with("procedure.asynchronous", true) : study, three).result();
    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(result.survivorCount()).isBetween(3, 4);
    assertThat(result.guarantee().type()).isEqualTo(type);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bipass", "sttb", "dsttb"})
  void aLongerFirstStageServesTheListToo(String name) {
    Study study = Trial.study(name, "delta", 9, "guarantee", "only-good", "n0", 120, "alpha", 1e-6);
    Trial trial = Trial.run(study, TestProblem.slippage(3, 0, i -> 1));
    assertThat(trial.table().count(0)).as("the sample after the screening").isEqualTo(120);
  }

  @Test
  void izFreeSaysWhatIsNotProven() {
    TestProblem twoTie = TestProblem.normal(3, i -> i < 2 ? 0 : -0.8, i -> 1);
    for (Study study :
        List.of(
            Trial.study("iz-free", "delta", 1),
            Trial.study("iz-free", "alpha", 1e-4).with("limits.replications", 3000),
            Trial.study("screen-select", "delta", 1, "select", "iz-free", "alpha", 1e-4))) {
      assertThat(Trial.run(study, twoTie).result().guarantee().statement())
          .endsWith("%. One step behind this is checked by computation, not proven.");
    }
  }

  @Test
  void izFreeOnTiesStopsAtAStatedLimit() {
    Study study = Trial.study("iz-free", "alpha", 1e-6, "batch", 1000);
    Result result = Trial.run(study, TestProblem.slippage(2, 0, i -> 1)).result();
    assertThat(result.stoppedBy()).contains(Result.StopReason.REPLICATIONS);
    assertThat(result.notes()).anyMatch(note -> note.contains("stops at 100,000 replications"));
  }

  @Test
  void envelopeGoesOnBeyondTheHorizonOfItsConstant() {
    Study study = Trial.study("envelope", "delta", 0.015);
    Trial trial = Trial.run(study, TestProblem.slippage(2, 0, i -> 1));
    assertThat(trial.table().count(0)).isGreaterThan(100_000);
    assertThat(trial.result().selected().orElseThrow().distanceFromBest().orElseThrow().high())
        .isLessThanOrEqualTo(0.015);
  }

  @Test
  void whatCannotBeHonouredIsRefusedWithTheReason() {
    for (ProcedureType type : Procedures.builtIn()) {
      if (listers().noneMatch(type.name()::equals)) {
        assertRefused(Trial.study(type.name(), "maxSurvivors", 2), "has no rule for stopping");
        assertRefused(Trial.study(type.name(), "guarantee", "only-good"), "its own guarantee");
      }
    }
    assertRefused(Trial.study("iz-free", "guarantee", "only-good"), "needs a delta above 0");
    assertRefused(Trial.study("dsttb", "guarantee", "only-good"), "needs a delta above 0");
    assertRefused(Trial.study("sttb", "maxSurvivors", 2), "sttb looks once");
    assertRefused(Trial.study("bipass", "maxSurvivors", 2, "top", 3), "top protects more");
    assertRefused(Trial.study("bipass", "maxSurvivors", 2, "nMax", 30), "nMax would end");
    assertRefused(Trial.study("envelope", "delta", 1, "maxSurvivors", 0), "at least 1");
    for (String name : listers().toList()) {
      assertRefused(Trial.study(name, "delta", 1, "maxSurvivors", 2, "crn", true), "would void");
    }
    for (Study study :
        List.of(
            Trial.study("bipass", "top", 2),
            Trial.study("bipass", "atLeast", 0),
            Trial.study("dsttb", "guarantee", "set-wise"))) {
      assertRefused(
          study.with("procedure.delta", 1).with("procedure.maxSurvivors", 2),
          "a short list leaves good systems out");
    }
  }
}
