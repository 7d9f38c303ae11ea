package dev.winnow.internal.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best few of any number of systems, in one pass and in memory that does not grow with
 * them. Systems within the tolerances come first, by their first goal, or without a goal by their
 * room to the limits. Then come the others by how far they miss, and last those without a mean.
 * Ties keep the order in which they were offered.
 */
public final class Ranking<T> {
  private record Place<T>(double miss, double merit, T system) {}

  private final Goal goal;
  private final int most;
  private final List<Place<T>> kept = new ArrayList<>();

  /** The last of a full list, which a newcomer must beat. */
  private @Nullable Place<T> last;

  public Ranking(Goal goal, int most) {
    this.goal = goal;
    this.most = most;
  }

  /** Offers a system, whose means are as {@link Goal} takes them. */
  public void offer(IntToDoubleFunction means, T system) {
    double miss = goal.tolerates(means) ? 0 : goal.worstMiss(means);
    double merit = goal.goals() > 0 ? means.applyAsDouble(0) : -goal.worstMiss(means);
    if (Double.isNaN(miss) || Double.isNaN(merit)) {
      miss = Double.POSITIVE_INFINITY;
      merit = 0;
    }
    if (last == null || compare(miss, merit, last) < 0) {
      kept.add(new Place<>(miss, merit, system));
      if (kept.size() > 2L * most) {
        trim();
      }
    }
  }

  /** Returns the best so far, best first. */
  public List<T> best() {
    trim();
    return kept.stream().map(Place::system).toList();
  }

  private void trim() {
    kept.sort((one, other) -> compare(one.miss, one.merit, other));
    if (kept.size() > most) {
      kept.subList(most, kept.size()).clear();
      last = kept.get(most - 1);
    }
  }

  private static int compare(double miss, double merit, Place<?> other) {
    if (miss != other.miss) {
      return miss < other.miss ? -1 : 1;
    }
    return merit == other.merit ? 0 : merit > other.merit ? -1 : 1;
  }
}
