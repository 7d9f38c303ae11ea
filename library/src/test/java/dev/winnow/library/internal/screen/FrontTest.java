package dev.winnow.library.internal.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrontTest {
  /** Few distinct values, so that ties are common. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void agreesWithComparingEveryPoint(int goals) {
    Random random = new Random(goals);
    for (int trial = 0; trial < 2000; trial++) {
      int size = random.nextInt(12);
      double[][] points = new double[goals][];
      Arrays.setAll(points, goal -> random.ints(size, -2, 3).asDoubleStream().toArray());
      double[] point = random.ints(goals, -2, 3).asDoubleStream().toArray();

      boolean beaten =
          IntStream.range(0, size)
              .anyMatch(
                  at ->
                      IntStream.range(0, goals).allMatch(g -> points[g][at] >= point[g])
                          && IntStream.range(0, goals).anyMatch(g -> points[g][at] > point[g]));
      assertThat(new Front(points).beats(point)).isEqualTo(beaten);
    }
  }
}
