package dev.winnow.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MomentsTest {
  @Test
  void foldedAndMergedSamplesAgreeWithTwoPasses() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double origin = trial % 2 == 0 ? 0 : 1e6;
      double[] values =
          random.doubles(3 + random.nextInt(60)).map(u -> origin - Math.log(u)).toArray();
      int cut = random.nextInt(values.length);
      Moments moments = new Moments(4);
      moments.add(0, values, 0, values.length);
      moments.add(1, values, 0, cut);
      moments.add(1, values, cut, values.length - cut);
      moments.add(2, values, 0, cut);
      moments.add(3, values, cut, values.length - cut);
      double mean = Arrays.stream(values).average().orElseThrow();
      double second = Arrays.stream(values).map(x -> Math.pow(x - mean, 2)).average().orElseThrow();
      double third = Arrays.stream(values).map(x -> Math.pow(x - mean, 3)).average().orElseThrow();

      assertThat(moments.get(1)).isEqualTo(moments.get(0));
      for (Moments.Sample sample :
          Arrays.asList(moments.get(0), moments.get(2).plus(moments.get(3)))) {
        assertThat(sample.skewness()).isCloseTo(third / Math.pow(second, 1.5), within(1e-6));
        assertThat(sample.least()).isEqualTo(Arrays.stream(values).min().orElseThrow());
        assertThat(sample.greatest()).isEqualTo(Arrays.stream(values).max().orElseThrow());
      }
    }
  }

  @Test
  void whatIsUnknownStaysUnknown() {
    Moments moments = new Moments(1);
    moments.set(0, new Moments.Sample(2, 1, 2));
    moments.add(0, new double[] {4}, 0, 1);

    assertThat(moments.get(0)).isEqualTo(new Moments.Sample(3, 2, 8));
    assertThat(moments.get(0).skewness()).isNaN();
  }
}
