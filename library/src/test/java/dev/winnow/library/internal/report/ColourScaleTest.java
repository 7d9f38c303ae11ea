package dev.winnow.library.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.study.Objective;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColourScaleTest {
  /** Crowded near the best, as the means around an optimum are. */
  private static DoubleStream bowl() {
    return IntStream.range(0, 1000).mapToDouble(i -> 57.5 + i * i / 1e4);
  }

  @Test
  void coloursGoByValueAndNotByRank() {
    ColourScale colours = new ColourScale(bowl().toArray(), Objective.MINIMIZE);

    assertThat(colours.step(57.54)).isEqualTo(colours.step(57.56)).isZero();
    assertThat(colours.step(76) - colours.step(63)).isEqualTo(4);
    assertThat(colours.step(157.3)).isEqualTo(ColourScale.STEPS - 1);
  }

  @Test
  void oneDisasterDoesNotFlattenTheRest() {
    double[] means = DoubleStream.concat(bowl(), DoubleStream.of(1e9)).map(x -> -x).toArray();
    ColourScale colours = new ColourScale(means, Objective.MAXIMIZE);

    assertThat(colours.step(-76)).isGreaterThan(colours.step(-63));
    assertThat(colours.step(-1e9)).isEqualTo(ColourScale.STEPS - 1);
    assertThat(colours.legend("Mean").toString()).contains("share the last colour");
  }

  @Test
  void equalMeansAreAllBest() {
    assertThat(new ColourScale(new double[] {3, 3}, Objective.MAXIMIZE).step(3)).isZero();
  }
}
