package dev.winnow.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopeConstantTest {
  /** Ma and Henderson's simulated values; a million degrees of freedom stand for a known σ. */
  @ParameterizedTest
  @CsvSource({
    "10, 1000000, 1, 10000, 3.69",
    "100, 1000000, 1, 10000, 4.30",
    "1000, 1000000, 1, 10000, 4.83",
    "100, 49, 50, 1000, 4.40",
    "1000, 49, 50, 1000, 5.18"
  })
  void agreesWithItsAuthorsOverTheirSampleSizes(int k, int df, int first, long last, double eta) {
    double ours = EnvelopeConstant.between(Quantiles.sidak(0.05, k), df, first, last);
    assertThat(ours).isCloseTo(eta, within(0.04));
  }

  @Test
  void isFiniteAndOrderedAtTheEndsOfItsRange() {
    for (int n0 : new int[] {2, 50, 1_000_000}) {
      for (double risk : new double[] {0.29, 1e-16}) {
        assertThat(EnvelopeConstant.early(risk, n0))
            .isGreaterThan(Quantiles.upperT(risk, n0 - 1))
            .isLessThan(EnvelopeConstant.late(risk, n0));
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 0.02", "5, 0.1", "10, 0.01", "50, 0.02"})
  void simulatedBandsMissAtTheirRisk(int n0, double risk) {
    int last = 1000;
    int walks = 100_000;
    double eta = EnvelopeConstant.between(risk, n0 - 1, n0, last);
    SplittableRandom random = new SplittableRandom(n0);
    int missed = 0;
    for (int walk = 0; walk < walks; walk++) {
      double sum = 0;
      double squares = 0;
      for (int n = 0; n < n0; n++) {
        double output = random.nextGaussian();
        sum += output;
        squares += output * output;
      }
      double limit = eta * eta * (squares - sum * sum / n0) / (n0 - 1);
      for (int n = n0; n <= last; n++, sum += random.nextGaussian()) {
        if (sum > 0 && sum * sum > limit * n) {
          missed++;
          break;
        }
      }
    }
    assertThat((double) missed / walks)
        .isCloseTo(risk, within(0.02 * risk + 3 * Math.sqrt(risk / walks)));
  }
}
