package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.internal.stats.Batches;
import dev.winnow.internal.table.History;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.procedure.Table;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Pairs two systems' outputs by replication. It lasts for one look. */
final class Differences {
  /** Kept for all systems together before batching begins, unless that is under 256 each. */
  private static final int SINGLES = 1 << 20;

  private static final int LEAST_SINGLES = 256;

  /** With more systems the first stage is not kept, to spare memory. */
  private static final int MOST_KEPT_FROM_THE_START = 1 << 21;

  private static final int MOST_CACHED = 64;

  /**
   * The differences between two systems.
   *
   * @param count the rung that both have reached
   * @param used the number of paired replications behind the moments
   * @param df the degrees of freedom of the variance
   * @param variance of one difference
   * @param jump the third cumulant of one difference over its variance
   * @param leader the leader's outputs in the same replications
   */
  record Sample(
      long count, long used, long df, double mean, double variance, double jump, Prefix leader) {}

  /** A system's first so many outputs, as batch means, and the moments and range of one output. */
  record Prefix(double[] means, double mean, double variance, double range) {
    static Prefix of(double[] means, long size) {
      DoubleSummaryStatistics all = new DoubleSummaryStatistics();
      for (double x : means) {
        all.accept(x);
      }
      double mean = all.getAverage();
      double squares = 0;
      for (double x : means) {
        squares += (x - mean) * (x - mean);
      }
      double variance = squares * (double) size / Math.max(1, means.length - 1);
      return new Prefix(means, mean, variance, (all.getMax() - all.getMin()) * (double) size);
    }
  }

  private final Table table;
  private final int output;
  private final Ladder ladder;
  private final Batches batches;
  private final long skipped;
  private final Map<Long, Prefix> cached = new HashMap<>();

  Differences(Question question, int output, Table table) {
    this.table = table;
    this.output = output;
    this.ladder = question.ladder();
    this.batches = batches(question.systems());
    this.skipped = skipped(question);
  }

  /** Call at every look, before asking for replications. */
  static void keep(Question question, Table table) {
    for (int goal = 0; goal < question.goals(); goal++) {
      if (Question.varies(question.outputs().get(goal))
          && (table.used() > 0 || skipped(question) == 0)) {
        stored(table).keepHistory(goal, batches(question.systems()));
      }
    }
  }

  /** Histories are no part of the public interface. */
  private static StatisticsTable stored(Table table) {
    return (StatisticsTable) table;
  }

  private static Batches batches(int systems) {
    return new Batches(Math.max(LEAST_SINGLES, Integer.highestOneBit(SINGLES / systems)));
  }

  private static long skipped(Question question) {
    return question.systems() > MOST_KEPT_FROM_THE_START ? question.firstStage() : 0;
  }

  /**
   * Returns a rival's outputs less a leader's, over the replications that both have.
   *
   * @param from the number of the first replication to use
   * @param unbatched whether to stop where batching begins
   */
  Sample between(int rival, int leader, long from, boolean unbatched) {
    long count = ladder.reached(Math.min(table.count(rival), table.count(leader)));
    long kept = Math.max(0, count - skipped);
    kept = unbatched ? Math.min(kept, batches.singles()) : kept;
    long size = batches.sizeFor(kept);
    int passed = (int) ((Math.max(0, from - skipped) + size - 1) / size);
    if (kept / size - passed < 2) {
      return new Sample(count, 0, 0, 0, 0, 0, new Prefix(new double[0], 0, 0, 0));
    }
    Prefix prefix = prefix(leader, kept);
    double[] ours = prefix.means;
    double[] theirs = history().means(rival, kept);
    int n = ours.length - passed;
    double first = theirs[passed] - ours[passed];
    double sum = 0;
    for (int i = 0; i < n; i++) {
      theirs[i] = theirs[passed + i] - ours[passed + i] - first;
      sum += theirs[i];
    }
    double mean = sum / n;
    double squares = 0;
    for (int i = 0; i < n; i++) {
      theirs[i] -= mean;
      squares += theirs[i] * theirs[i];
    }
    double ratio = 0;
    double perSquare = squares > 0 ? 1 / squares : 0;
    for (int i = 0; i < n; i++) {
      ratio += theirs[i] * theirs[i] * perSquare * theirs[i];
    }
    double jump = n < 3 ? 0 : ratio * (double) size * n / (n - 2);
    return new Sample(
        count, n * size, n - 1, first + mean, squares / (n - 1) * (double) size, jump, prefix);
  }

  /** Returns how far a system's first so many outputs lie above its mean: their luck. */
  double luck(int system, long count) {
    long kept = Math.min(count, table.count(system)) - skipped;
    return kept < 1 ? 0 : prefix(system, kept).mean - table.mean(system, output);
  }

  private History history() {
    return Objects.requireNonNull(stored(table).history(output));
  }

  private Prefix prefix(int system, long kept) {
    if (cached.size() > MOST_CACHED) {
      cached.clear();
    }
    long key = kept * table.systems() + system;
    Prefix prefix = cached.get(key);
    if (prefix == null) {
      prefix = Prefix.of(history().means(system, kept), batches.sizeFor(kept));
      cached.put(key, prefix);
    }
    return prefix;
  }
}
