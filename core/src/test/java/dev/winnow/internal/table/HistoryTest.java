package dev.winnow.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.stats.Batches;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HistoryTest {
  @Test
  void anyFirstPartGivesThePlainBatchMeansHoweverTheValuesCame() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      Batches batches = new Batches(2 << random.nextInt(4));
      double[] values = random.doubles(1 + random.nextInt(600)).toArray();
      History history = new History(2, batches);
      history.add(0, values, 0, values.length);
      for (int from = 0; from < values.length; ) {
        int length = Math.min(values.length - from, 1 + random.nextInt(20));
        history.add(1, values, from, length);
        history.set(1, history.row(1));
        from += length;
      }

      int count = 1 + random.nextInt(values.length);
      int size = (int) batches.sizeFor(count);
      double[] plain = new double[count / size];
      Arrays.setAll(plain, b -> Arrays.stream(values, b * size, b * size + size).sum() / size);
      assertThat(plain.length).isBetween(Math.min(count, batches.singles() / 2), batches.singles());
      assertThat(history.means(0, count)).containsExactly(plain, within(1e-12));
      assertThat(history.means(1, count)).containsExactly(history.means(0, count));
    }
  }
}
