package dev.winnow.internal.procedure.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.model.Model;
import dev.winnow.study.Estimate;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PickEstimateTest {
  /** How far the estimate may be off on average, beside the binomial error. It leans low. */
  private static final double TOO_HIGH = 0.05;

  private static final double TOO_LOW = 0.15;

  private record Outcome(double estimate, double hit) {}

  /** Among problems with random means, runs with a low and with a high estimate bear it out. */
  private static void assertCalibrated(String name, int k, int each, double delta, int runs) {
    assertCalibrated(Trial.study(name, "delta", delta), 0, k, each, delta, runs);
  }

  private static void assertCalibrated(
      Study base, double shared, int k, int each, double delta, int runs) {
    List<Outcome> outcomes = new ArrayList<>();
    Study study = base.with("limits.replications", k * each).with("record", 0);
    Random random = new Random(k);
    for (int run = 0; run < runs; run++) {
      TestProblem problem = TestProblem.normal(k, i -> 0.3 * random.nextGaussian(), i -> 1);
      Trial trial = Trial.run(study.with("seed", run), sharing(problem.means(), shared));
      double estimate = trial.result().estimate().orElseThrow().probability();
      outcomes.add(new Outcome(estimate, 1 - trial.miss(delta)));
    }
    outcomes.sort(Comparator.comparingDouble(Outcome::estimate));
    for (List<Outcome> half :
        List.of(outcomes.subList(0, runs / 2), outcomes.subList(runs / 2, runs))) {
      double expected = half.stream().mapToDouble(Outcome::estimate).average().orElseThrow();
      double error = Math.sqrt(expected * (1 - expected) / half.size());
      assertThat(half.stream().mapToDouble(Outcome::hit).average().orElseThrow())
          .isBetween(expected - TOO_HIGH - 3 * error, expected + TOO_LOW + 3 * error);
    }
  }

  /** Each system has noise of its own, and this deviation of noise that common numbers share. */
  private static TestProblem sharing(double[] means, double shared) {
    return new TestProblem(
        means,
        (design, common) ->
            common.substream(design.index()).nextGaussian(means[design.index()], 1)
                + shared * common.nextGaussian());
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"auto, 5, 30, 0", "auto, 60, 15, 3", "halving, 30, 15, 3"})
  void itIsAtMostFivePointsHighOrFifteenLowUnderCommonRandomNumbers(
      String name, int k, int each, double shared) {
    assertCalibrated(Trial.study(name, "crn", true), shared, k, each, 0, 200);
  }

  /**
   * The worst cases known, where the estimate is not calibrated and docs/validation.md says by how
   * much: too high among a few near ties, and too low for one leader among many equals.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "auto, 0, 5, 0.002, 0, 0.3",
    "auto, 3, 5, 0.002, 0, 0.3",
    "kg, 0, 5, 0.002, 0, 0.3",
    "auto, 3, 2, 0.002, 0, 0.25",
    "equal, 0, 100, 0.002, 0, 0.1",
    "auto, 3, 100, 0, -0.15, 0",
    "halving, 0, 100, 0, -0.15, 0",
    "equal, 0, 100, 0, -0.4, 0"
  })
  void itsWorstErrorsAreThoseThatTheManualStates(
      String name, double shared, int k, double step, double least, double most) {
    double[] means =
        IntStream.range(0, k).mapToDouble(i -> step > 0 ? i * step : i == 50 ? 0.4 : 0).toArray();
    Study study = Trial.study(name).with("limits.replications", 50 * k).with("record", 0);
    int runs = 300;
    double excess =
        Trial.average(
            study,
            sharing(means, shared),
            runs,
            trial ->
                trial.result().estimate().orElseThrow().probability() - (1 - trial.miss(1e-9)));
    double error = 0.5 / Math.sqrt(runs);
    assertThat(excess).isBetween(least - 2 * error, most + 2 * error);
  }

  /** Random means, as above. Deviations run from 0.1 to 10 where their spread is 10. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "equal, 2000, 5, 1, false, 0.1",
    "equal, 20, 5, 10, false, 0.14",
    "kg, 20, 30, 10, false, -0.2",
    "auto, 20, 5, 10, true, 0.33"
  })
  void smallSamplesAndUnequalVariancesMisleadItAsTheManualStates(
      String name, int k, int each, double spread, boolean sameNoise, double stated) {
    Study study = Trial.study(name).with("limits.replications", k * each).with("record", 0);
    SplittableRandom random = new SplittableRandom(1);
    int runs = 300;
    double excess = 0;
    for (int run = 1; run <= runs; run++) {
      double[] means = random.doubles(k).map(unused -> random.nextGaussian(0, 0.3)).toArray();
      double[] sds = random.doubles(k, -1, 1).map(power -> Math.pow(spread, power)).toArray();
      Model model =
          (design, common) ->
              (sameNoise ? common : common.substream(design.index()))
                  .nextGaussian(means[design.index()], sds[design.index()]);
      Trial trial = Trial.run(study.with("seed", run), new TestProblem(means, model));
      excess += trial.result().estimate().orElseThrow().probability() - (1 - trial.miss(1e-9));
    }
    System.out.printf("| %s | %d | %d | %s | %.3f |%n", name, k, each, spread, excess / runs);
    assertThat(excess / runs).isCloseTo(stated, within(1 / Math.sqrt(runs)));
  }

  @ParameterizedTest
  @CsvSource({"equal, 5, 30, 0", "kg, 5, 30, 0", "kg, 60, 15, 0.1", "halving, 60, 30, 0"})
  void itIsAtMostFivePointsHighOrFifteenLowAmongFewSystems(
      String name, int k, int each, double delta) {
    assertCalibrated(name, k, each, delta, 300);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "equal, 30, 0",
    "ocba, 10, 0",
    "cei, 10, 0",
    "kg, 5, 0",
    "kg, 5, 0.1",
    "halving, 5, 0",
    "halving, 30, 0",
    "fbkt, 30, 0"
  })
  void itIsAtMostFivePointsHighOrFifteenLowAmongThousandsUnlessSamplesAreTinyAndEqual(
      String name, int each, double delta) {
    assertCalibrated(name, 2000, each, delta, 400);
  }

  @Test
  void itIsLowWhenThePickIsOneOfManyEquals() {
    Study study = Trial.study("kg").with("limits.replications", 20_000);
    Trial trial = Trial.run(study, TestProblem.normal(2000, i -> i * 1e-9, i -> 1));
    assertThat(trial.result().estimate().orElseThrow().probability()).isLessThan(0.1);
  }

  @Test
  void itIsLabelledAndApartFromTheGuarantee() {
    Study study = Trial.study("ocba", "delta", 0.5).with("limits.replications", 500);
    Result result = Trial.run(study, TestProblem.normal(3, i -> i, i -> 1)).result();
    Estimate estimate = result.estimate().orElseThrow();
    assertThat(estimate.delta()).isEqualTo(0.5);
    assertThat(estimate.statement())
        .isEqualTo(
            "An estimate, not a guarantee: the chance that the selected system is within 0.5 of the best is above 99%. It can be far too high if systems are nearly equal, or if samples are small and some much noisier than others.");
    assertThat(result.guarantee().confidence()).isZero();
  }

  @Test
  void thereIsNoneWithoutAVarianceOrForOtherProcedures() {
    Study study = Trial.study("kg").with("limits.replications", 500);
    Result constant = Trial.run(study, TestProblem.normal(3, i -> i, i -> 0)).result();
    assertThat(constant.estimate()).isEmpty();
    assertThat(constant.notes()).anyMatch(note -> note.contains("cannot be estimated"));
    Study screening = study.with("procedure.name", "bipass");
    assertThat(Trial.run(screening, TestProblem.normal(3, i -> i, i -> 1)).result().estimate())
        .isEmpty();
  }
}
