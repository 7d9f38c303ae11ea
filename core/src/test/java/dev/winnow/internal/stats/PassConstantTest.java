package dev.winnow.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.stats.PassWalks.Estimate;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PassConstantTest {
  @ParameterizedTest
  @CsvSource({
    "10, 0.1, 4.1", "10, 0.05, 7.6", "10, 0.025, 11.6", "10, 0.01, 18.2",
    "20, 0.1, 2.2", "20, 0.05, 4.5", "20, 0.025, 6.9", "20, 0.01, 10.3",
    "50, 0.1, 0.8", "50, 0.05, 2.6", "50, 0.025, 4.4", "50, 0.01, 6.8"
  })
  void matchesMonteCarloCalibrations(int n0, double alpha, double c) {
    assertThat(PassConstant.unitFree(alpha, n0)).isCloseTo(c, within(0.4));
  }

  @ParameterizedTest
  @CsvSource({"2, 0.05", "2, 1e-9", "3, 0.3", "10, 0.05", "50, 0.1"})
  void unitFreeSpendsAlpha(int n0, double alpha) {
    assertSpends(unitFreeRate(n0, alpha, 15_000), alpha);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 0.45", "5, 1e-9", "10, 0.01", "10, 1e-6", "20, 0.05", "200, 0.025"})
  void unitFreeSpendsAlphaClosely(int n0, double alpha) {
    assertSpends(unitFreeRate(n0, alpha, 500_000), alpha);
  }

  @Tag("slow")
  @Test
  void aSlightlySmallerConstantOverspends() {
    Estimate found = PassWalks.simulate(PassWalks.unitFree(17.8), 10, shrink(10, 17.8), 300_000);

    assertThat(found.rate()).isGreaterThan(0.01 + 3 * found.error());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 1, 30, 1000})
  void publishedHoldsInAnyUnit(double sigma) {
    Estimate found = publishedRate(10, 0.05, sigma, 15_000);

    assertThat(found.rate()).isLessThan(0.05 + 3 * found.error());
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 3", "10, 6", "50, 25"})
  void publishedSpendsAlphaNearTheWorstSigma(int n0, double sigma) {
    assertSpends(publishedRate(n0, 0.05, sigma, 400_000), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.05", "5, 1e-6", "10, 0.05", "50, 0.4", "1000, 0.01"})
  void publishedIsTheLargestCalibrationOverSigma(int n0, double alpha) {
    double c = PassConstant.published(alpha, n0);
    PassConstant solver = new PassConstant(alpha, n0);
    double largest = 0;
    for (double logVariance = -10; logVariance < 30; logVariance += 0.5) {
      largest = Math.max(largest, solver.solvePublished(logVariance, c));
    }

    assertThat(c).isCloseTo(largest, within(0.01 + 0.005 * c));
  }

  /** Rates too small to simulate: carries the density of the sum forward one step at a time. */
  @ParameterizedTest
  @CsvSource({"50, 67, 0.65", "20, 180, 0.3", "200, 40, 0.95", "2, 1000, 0.03"})
  void crossingMatchesTheExactRecursion(int n0, double c, double s) {
    int horizon = 400;
    double step = 0.125;
    double[] density = new double[2400]; // at distances (i + 1/2) step inside the boundary
    double boundary = PassWalks.unitFree(c).applyAsDouble(n0, s);
    double exact = tail(boundary / Math.sqrt(n0));
    for (int i = 0; i < density.length; i++) {
      density[i] = gauss((boundary - (i + 0.5) * step) / Math.sqrt(n0)) / Math.sqrt(n0);
    }
    for (int n = n0 + 1; n <= horizon; n++) {
      double rise = PassWalks.unitFree(c).applyAsDouble(n, s) - boundary;
      boundary += rise;
      double[] next = new double[density.length];
      for (int move = -56; move <= 56; move++) {
        double chance = gauss(move * step - rise) * step;
        for (int i = Math.max(0, -move); i < density.length - Math.max(0, move); i++) {
          next[i + move] += density[i] * chance;
        }
      }
      for (int i = 0; i < 56; i++) {
        exact += density[i] * step * tail((i + 0.5) * step + rise);
      }
      density = next;
    }

    assertThat(new PassCrossing(n0, horizon).withinHorizon(c, s, 1) / exact).isBetween(0.99, 1.03);
  }

  /** The step that iz-free does not prove: two systems' variances are safer than one system's. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 10, 20, 100, 5000})
  void noiseThatTwoSystemsShareLowersTheRisk(int n0) {
    for (double alpha : new double[] {0.49, 0.05, 1e-3, 1e-8}) {
      double ofOne = riskOfAPair(n0, alpha, 0);
      for (double share : new double[] {0.001, 0.03, 0.2, 0.5}) {
        assertThat(riskOfAPair(n0, alpha, share)).isLessThan(ofOne).isLessThan(alpha);
      }
    }
  }

  /** Averages the chance of a crossing over both first stages; one has this share of the noise. */
  private static double riskOfAPair(int n0, double alpha, double share) {
    double c = PassConstant.unitFree(alpha, n0);
    PassCrossing crossing = new PassCrossing(n0, PassConstant.HORIZON);
    SdGrid grid = SdGrid.of(n0 - 1, 0.9, Math.log(alpha) - 10);
    double[] sd = grid.sd();
    double risk = 0;
    for (int i = 0; i < sd.length; i++) {
      for (int j = 0; j < sd.length; j++) {
        double s = Math.sqrt(share * sd[i] * sd[i] + (1 - share) * sd[j] * sd[j]);
        risk += grid.weight()[i] * grid.weight()[j] * crossing.withinHorizon(c, s, 1);
      }
    }
    return risk;
  }

  @Test
  void tightensWithAlphaAndRelaxesWithTheFirstStage() {
    double[] alphas = {0.499, 0.1, 1e-3, 1e-9, 1e-30};
    for (int n0 : new int[] {2, 3, 10, 100, 5000, 999_999, 1_000_000, 50_000_000}) {
      double previous = 0;
      for (double alpha : alphas) {
        double c = PassConstant.unitFree(alpha, n0);
        assertThat(c).isFinite().isGreaterThanOrEqualTo(previous);
        assertThat(PassConstant.unitFree(alpha, 2 * n0)).isLessThanOrEqualTo(c);
        previous = c;
      }
    }
    assertThat(PassConstant.unitFree(0.4, 50)).isZero();
  }

  @Test
  void namesTheBadArgument() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PassConstant.unitFree(0.5, 10))
        .withMessageContaining("alpha");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PassConstant.published(0.05, 1))
        .withMessageContaining("n0");
  }

  private static Estimate unitFreeRate(int n0, double alpha, int walks) {
    double c = PassConstant.unitFree(alpha, n0);
    return PassWalks.simulate(PassWalks.unitFree(c), n0, shrink(n0, c), walks);
  }

  private static Estimate publishedRate(int n0, double alpha, double sigma, int walks) {
    double c = PassConstant.published(alpha, n0);
    return PassWalks.simulate(PassWalks.published(c, sigma), n0, shrink(n0, c), walks);
  }

  private static double shrink(int n0, double c) {
    return Math.min(1, Math.sqrt((n0 + 2) / (n0 + c)));
  }

  private static void assertSpends(Estimate found, double alpha) {
    assertThat(found.error()).isLessThan(0.05 * alpha);
    assertThat(found.rate()).isBetween(0.96 * alpha - 3 * found.error(), alpha + 3 * found.error());
  }

  private static double gauss(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  private static double tail(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }
}
