package dev.winnow.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.testing.Trial;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundedMeansTest {
  @Test
  void clopperPearsonHasTheReferenceValues() {
    assertThat(BoundedMeans.clopperPearson(0, 1000, 0.001)).isCloseTo(0.006884, within(1e-6));
    assertThat(BoundedMeans.clopperPearson(10, 10_000, 0.001)).isCloseTo(0.002412, within(1e-6));
    assertThat(BoundedMeans.clopperPearson(7, 7, 0.001)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 0.97})
  void theBoundSeldomFailsAtAnySize(double chance) {
    BoundedMeans bounds = new BoundedMeans(0.4);
    SplittableRandom random = new SplittableRandom(1);
    int runs = 400;
    int failed = 0;
    for (int run = 0; run < runs; run++) {
      double events = 0;
      boolean fails = false;
      for (int n = 1; n <= 400 && !fails; n++) {
        events += random.nextDouble() < chance ? 1 : 0;
        double mean = events / n;
        double variance = n == 1 ? 0 : mean * (1 - mean) * n / (n - 1);
        fails = 5 * mean + bounds.width(n, 25 * variance, 5 - 5 * mean, 5) < 5 * chance;
      }
      failed += fails ? 1 : 0;
    }
    assertThat((double) failed / runs).isPositive().isLessThan(Trial.tolerated(0.4, runs));
  }

  @Test
  void theWidthIsNearTheNormalOneInALargeSample() {
    double width = new BoundedMeans(0.001).width(1_000_000, 0.01, 0.5, 1);
    assertThat(width / (0.1 / 1000)).isBetween(Quantiles.upperNormal(0.001), 5.0);
  }
}
