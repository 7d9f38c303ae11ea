package dev.winnow.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DominanceIndexTest {
  @Test
  void findsWhatAScanFinds() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 1000; trial++) {
      int size = random.nextInt(40);
      double[][] points = new double[1 + random.nextInt(4)][];
      Arrays.setAll(points, c -> random.ints(size, 0, 6).asDoubleStream().toArray());
      double[] corner = random.ints(points.length, 0, 6).asDoubleStream().toArray();
      corner[0] = trial % 10 == 0 ? Double.NEGATIVE_INFINITY : corner[0];

      List<Integer> found = new ArrayList<>();
      assertThat(new DominanceIndex(points).find(corner, point -> !found.add(point))).isEqualTo(-1);
      assertThat(found)
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, size)
                  .filter(
                      i ->
                          IntStream.range(0, corner.length)
                              .allMatch(c -> points[c][i] >= corner[c]))
                  .boxed()
                  .toList());
    }
  }
}
