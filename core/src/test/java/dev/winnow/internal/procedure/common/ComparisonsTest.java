package dev.winnow.internal.procedure.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonsTest {
  /** Small whole numbers make ties and zero widths common, and keep the sums exact. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void equalTheDoubleLoop(boolean pairwise) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      int k = 1 + random.nextInt(12);
      int[] all = IntStream.range(0, k).toArray();
      Comparisons field =
          new Comparisons(
              all,
              random.ints(k, 0, 9).asDoubleStream().toArray(),
              random.ints(k, 0, 6).asDoubleStream().toArray(),
              pairwise);
      double[] behind = new double[k];
      boolean[] beaten = new boolean[k];
      for (int i : all) {
        for (int j : all) {
          behind[i] = Math.max(behind[i], i == j ? 0 : field.mostAhead(j, i));
          beaten[i] |= field.mostAhead(i, j) < 0;
        }
      }
      assertThat(field.mostBehind(all)).isEqualTo(behind);
      assertThat(field.unbeaten().systems())
          .isEqualTo(IntStream.of(all).filter(i -> !beaten[i]).toArray());
    }
  }
}
