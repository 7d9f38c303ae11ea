package dev.winnow.internal.procedure.common;

import dev.winnow.internal.stats.Envelope;
import dev.winnow.internal.stats.Order;
import dev.winnow.study.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Multiple comparisons with the best (Hsu 1984; Hunter and Nelson, section 3.1).
 *
 * <p>All that is said here holds on one event: the best system b is among these, and is ahead of no
 * other i by more than {@link #mostAhead mostAhead(b, i)}. Methods take places in the arrays.
 *
 * @param systems ascending
 * @param pairwise whether two widths add as errors do, √(wi² + wj²), or as bands do, wi + wj
 */
public record Comparisons(int[] systems, double[] mean, double[] width, boolean pairwise) {
  /** Bounds how far j's true mean is ahead of i's. */
  public double mostAhead(int j, int i) {
    double noise =
        pairwise ? Math.sqrt(width[i] * width[i] + width[j] * width[j]) : width[i] + width[j];
    return mean[j] - mean[i] + noise;
  }

  /** Returns the comparisons without the systems that some other is surely ahead of. */
  public Comparisons unbeaten() {
    IntStream places = IntStream.range(0, systems.length);
    int[] kept;
    if (pairwise) {
      boolean[] beaten =
          Envelope.dominated(mean, Arrays.stream(width).map(w -> w * w).toArray(), 0);
      kept = places.filter(i -> !beaten[i]).toArray();
    } else {
      int surest = highest(-1, -1);
      kept = places.filter(i -> mostAhead(i, surest) >= 0).toArray();
    }
    return new Comparisons(
        Arrays.stream(kept).map(i -> systems[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> mean[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> width[i]).toArray(),
        pairwise);
  }

  /** Bounds how far each of these is behind the best: by the most that any other may be ahead. */
  public double[] mostBehind(int[] places) {
    int[] rivals = strongest();
    double[] most = new double[places.length];
    for (int p = 0; p < places.length; p++) {
      for (int j : rivals) {
        most[p] = j == places[p] ? most[p] : Math.max(most[p], mostAhead(j, places[p]));
      }
    }
    return most;
  }

  /** Returns intervals for these systems' distances from the best; each begins at 0. */
  public List<Interval> distances(int[] leaders, double confidence) {
    int[] places = Arrays.stream(leaders).map(i -> Arrays.binarySearch(systems, i)).toArray();
    double[] most = mostBehind(places);
    double top = mean[highest(0, -1)];
    return IntStream.range(0, places.length)
        .mapToObj(p -> Interval.of(top - mean[places[p]], 0, most[p], confidence))
        .toList();
  }

  /** Returns rivals that include, for every system, the other one that may be farthest ahead. */
  private int[] strongest() {
    if (!pairwise) {
      int first = highest(1, -1);
      return systems.length == 1 ? new int[0] : new int[] {first, highest(1, first)};
    }
    // A rival is needless if two others have both a larger mean and a larger width.
    IntStream.Builder rivals = IntStream.builder();
    double widest = -1;
    double second = -1;
    for (int j : Order.descending(mean)) {
      if (width[j] > second) {
        rivals.add(j);
        second = Math.min(widest, width[j]);
        widest = Math.max(widest, width[j]);
      }
    }
    return rivals.build().toArray();
  }

  /** Returns the first place, but for one, with the highest mean plus so many widths. */
  private int highest(int widths, int except) {
    int best = except == 0 ? 1 : 0;
    for (int i = best + 1; i < mean.length; i++) {
      if (i != except && mean[i] - mean[best] > widths * (width[best] - width[i])) {
        best = i;
      }
    }
    return best;
  }
}
