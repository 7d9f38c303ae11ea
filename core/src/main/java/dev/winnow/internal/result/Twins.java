package dev.winnow.internal.result;

import dev.winnow.internal.table.Moments;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds systems that gave the very same outputs as a leader. Equal moments and extremes, to the
 * last bit, stand for equal outputs.
 */
final class Twins {
  private static final int LEAST_SAMPLE = 5;
  private static final int FEW_WHOLE_NUMBERS = 20;
  private static final int LEAST_OF_WHOLE_NUMBERS = 50;

  private Twins() {}

  /** Returns the first of the leaders that has twins, followed by them; or nothing. */
  static int[] of(Evidence evidence, int[] leaders, int[] outputs, boolean paired) {
    int[] telling =
        Arrays.stream(leaders)
            .filter(
                leader ->
                    Arrays.stream(outputs)
                        .anyMatch(output -> tells(evidence.samples().of(leader, output), paired)))
            .toArray();
    double[] means =
        Arrays.stream(telling)
            .mapToDouble(leader -> evidence.means(leader).applyAsDouble(0))
            .sorted()
            .toArray();
    int[] suspects =
        IntStream.range(0, evidence.systems().count())
            .filter(
                system -> Arrays.binarySearch(means, evidence.means(system).applyAsDouble(0)) >= 0)
            .toArray();
    for (int leader : telling) {
      int[] twins =
          Arrays.stream(suspects)
              .filter(other -> other != leader && agree(evidence, leader, other, outputs))
              .toArray();
      if (twins.length > 0) {
        return IntStream.concat(IntStream.of(leader), Arrays.stream(twins)).toArray();
      }
    }
    return new int[0];
  }

  /** Independent samples of a few whole numbers, such as 0 and 1, often agree by chance. */
  private static boolean tells(Moments.Sample sample, boolean paired) {
    double range = sample.greatest() - sample.least();
    boolean whole = sample.least() == Math.rint(sample.least()) && range == Math.rint(range);
    if (whole && range < FEW_WHOLE_NUMBERS) {
      return (paired || range == 0) && sample.count() >= LEAST_OF_WHOLE_NUMBERS;
    }
    return !Double.isNaN(range) && sample.count() >= LEAST_SAMPLE;
  }

  private static boolean agree(Evidence evidence, int one, int other, int[] outputs) {
    return Arrays.stream(outputs)
        .allMatch(
            output ->
                evidence.samples().of(one, output).equals(evidence.samples().of(other, output)));
  }
}
