package dev.winnow.internal.procedure.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.study.Estimate;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The allocation of evi, and stopping on the posterior. */
class BayesianRulesTest {
  private static final TestProblem CLOSE = TestProblem.normal(5, i -> 0.1 * i, i -> 0.5 * i);

  @Test
  void eviSharesByThePrintedFormula() {
    double[] gaps = {0, 0.05, 0.06};
    double[] variances = {1, 2, 4};
    long[] n = {100_000, 1000, 2000};
    double[] gamma = new double[3];
    for (int i = 1; i < 3; i++) {
      double own = variances[i] / n[i];
      double best = variances[0] / n[0];
      double nu = Math.pow(own + best, 2) / (own * own / (n[i] + 9) + best * best / (n[0] + 9));
      double root = 1 / Math.sqrt(own + best);
      double z = root * gaps[i];
      gamma[i] = root * (nu + z * z) / (nu - 1) * new TDistribution(nu).density(z);
    }
    Evi.allocate(new Beliefs(new int[3], 0, gaps, variances, n), 1500);
    // The best is far above its share, so the rivals divide the 4,500 that they then have.
    double ratio = Math.sqrt(variances[1] * gamma[1] / (variances[2] * gamma[2]));
    assertThat(n[0]).isEqualTo(100_000);
    assertThat((double) n[2]).isCloseTo(4500 / (1 + ratio), within(1.0));

    long[] even = {1000, 1000};
    Evi.allocate(
        new Beliefs(new int[2], 0, new double[] {0, 0.1}, new double[] {9, 4}, even), 1000);
    assertThat(even).containsExactly(1800, 1200);
  }

  @Tag("slow")
  @Test
  void eviBeatsEqualShares() {
    TestProblem problem = TestProblem.normal(20, i -> 0.15 * i, i -> 1 + i % 3);
    double[] misses =
        List.of("equal", "evi").stream()
            .map(name -> Trial.study(name).with("limits.replications", 2000))
            .mapToDouble(study -> Trial.average(study, problem, 500, trial -> trial.miss(0)))
            .toArray();
    assertThat(misses[1]).isLessThan(misses[0] - 3 * Math.sqrt(0.5 / 500));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 4})
  void thePosteriorAgreesWithAPlainIntegral(int pick) {
    Study study = Trial.study("kg", "stopAt", 0.9999).with("limits.replications", 1200);
    StatisticsTable table = Trial.run(study, CLOSE).table();
    TDistribution[] errors = new TDistribution[5];
    Arrays.setAll(errors, i -> new TDistribution(table.count(i) - 1.0));
    // The integral again, by Student's own distribution and evenly spaced probabilities.
    int nodes = 400;
    double expected = 0;
    for (int node = 0; node < nodes; node++) {
      double x =
          table.mean(pick)
              + error(table, pick)
                  * errors[pick].inverseCumulativeProbability((node + 0.5) / nodes);
      double chance = 1;
      for (int i = 0; i < 5; i++) {
        double t = (x + 0.2 - table.mean(i)) / error(table, i);
        chance *=
            i == pick
                ? 1
                : Double.isInfinite(t) ? (t > 0 ? 1 : 0) : errors[i].cumulativeProbability(t);
      }
      expected += chance / nodes;
    }
    assertThat(new Posterior(table, pick, 0.2).chanceOfGoodPick(0))
        .isCloseTo(expected, within(0.002));
  }

  private static double error(StatisticsTable table, int system) {
    return Math.sqrt(table.variance(system) / table.count(system));
  }

  /**
   * A flat prior cannot be drawn from. Means spread over ten standard errors of a first stage, and
   * variances over a factor of 16, are flat as far as the data can tell.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"kg, 0.05", "ocba, 0.05", "cei, 0.05", "evi, 0.05", "evi, 0"})
  void stopAtIsCalibratedOnMeansFromAWidePrior(String name, double delta) {
    int runs = 2000;
    Study study =
        Trial.study(name, "stopAt", 0.8, "delta", delta).with("limits.replications", 5000);
    Rates rates =
        rates(
            study,
            delta,
            runs,
            random ->
                TestProblem.normal(
                    10,
                    i -> random.nextGaussian(0, 3),
                    i -> Math.pow(2, random.nextDouble(-1, 1))));
    assertThat(rates.good).isCloseTo(rates.claimed, within(3 * error(rates.claimed, runs)));
  }

  /**
   * The figures of docs/validation.md. Without a deviation, one system leads by just over delta.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"10, 0.1, 600, 0.9", "2, 0, 200, 0.67", "10, 0, 200, 0.51", "50, 0, 200, 0.59"})
  void stopAtClaimsTooMuchWhereMeansAreClose(int k, double deviation, int runs, double good) {
    Rates rates =
        rates(
            Trial.study("kg", "stopAt", 0.9, "delta", 0.1).with("record", 0),
            0.1,
            runs,
            random ->
                deviation > 0
                    ? TestProblem.normal(k, i -> random.nextGaussian(0, deviation), i -> 1)
                    : TestProblem.slippage(k, 0.101, i -> 1));
    System.out.printf("| %d | %s | %.3f | %.3f |%n", k, deviation, rates.claimed, rates.good);
    assertThat(rates.claimed).isBetween(0.91, 0.94);
    assertThat(rates.good).isCloseTo(good, within(2 * error(good, runs)));
  }

  private record Rates(double claimed, double good) {}

  private static Rates rates(
      Study study, double delta, int runs, Function<SplittableRandom, TestProblem> problems) {
    SplittableRandom random = new SplittableRandom(1);
    double claimed = 0;
    double good = 0;
    for (int run = 1; run <= runs; run++) {
      Trial trial = Trial.run(study.with("seed", run), problems.apply(random));
      Result result = trial.result();
      int pick = result.selected().orElseThrow().index();
      claimed += result.estimate().orElseThrow().probability();
      good += Arrays.stream(trial.good(delta, true)).anyMatch(i -> i == pick) ? 1 : 0;
    }
    return new Rates(claimed / runs, good / runs);
  }

  private static double error(double share, int runs) {
    return Math.sqrt(share * (1 - share) / runs);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kg", "ocba", "cei", "evi"})
  void stopAtEndsWhateverTheLimitAndSaysThatItIsBayesian(String name) {
    Study study = Trial.study(name, "stopAt", 0.95, "delta", 0.2);
    Result result = Trial.run(study, CLOSE).result();
    Estimate estimate = result.estimate().orElseThrow();
    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(result.guarantee().type()).isEqualTo("none");
    assertThat(estimate.probability()).isBetween(0.95, 1.0);
    assertThat(estimate.statement())
        .startsWith("A Bayesian statement, not a guarantee")
        .contains("runs high when many means are close");
    assertThat(Trial.run(study.with("limits.replications", 1e12), CLOSE).result().replications())
        .isEqualTo(result.replications());

    Result cut =
        Trial.run(study.with("limits.replications", result.replications() - 1), CLOSE).result();
    assertThat(cut.status()).isEqualTo(Result.Status.STOPPED);
    assertThat(cut.estimate().orElseThrow().probability()).isLessThan(0.95);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kg", "ocba", "cei", "evi"})
  void aConstantSystemDoesNotHoldUpTheStop(String name) {
    TestProblem problem = TestProblem.normal(4, i -> i == 0 ? -1 : 0, i -> i == 0 ? 0 : 2);
    Study study = Trial.study(name, "stopAt", 0.99, "delta", 0.5).with("limits.replications", 9000);
    assertThat(Trial.run(study, problem).result().status()).isEqualTo(Result.Status.COMPLETED);
  }

  @ParameterizedTest
  @CsvSource({
    "kg, 0.9, may never be reached",
    "kg, 95, for 95% use 0.95",
    "halving, 0.9, halving keeps no posterior",
    "auto, 0.9, auto keeps no posterior"
  })
  void stopAtIsRefusedWhereItCannotWork(String name, double stopAt, String words) {
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> ResolvedStudy.of(Trial.study(name, "stopAt", stopAt), CLOSE))
        .withMessageContaining(words);
  }

  @Test
  void stopAtRefusesAShortFirstStageButNotItsOwnStoredStudy() {
    Study study = Trial.study("kg", "stopAt", 0.9, "delta", 1);
    Study stored = ResolvedStudy.of(study, CLOSE).study();
    assertThat(ResolvedStudy.of(stored, CLOSE).newProcedure().minimumReplications())
        .isEqualTo(10L * CLOSE.count());
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> ResolvedStudy.of(study.with("procedure.n0", 5), CLOSE))
        .withMessageContaining("n0 of at least 10");
  }
}
