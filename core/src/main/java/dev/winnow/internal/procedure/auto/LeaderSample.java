package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.procedure.Table;
import java.util.Arrays;

/**
 * Sizes the leaders' samples. They keep level with their rivals where pairing may help, and go
 * further as long as the higher bound that this promises would spare the rivals more than it costs.
 */
record LeaderSample(Table table, Ladder ladder, Comparison goal) {
  private static final int RUNGS_AHEAD = 8;
  private static final int MOST_RUNGS_AT_ONCE = 4;

  /** A rival that stays costs more than its next rung, and the leaders' sample serves again. */
  private static final double WORTH = 2;

  private static final double NOISIER = 3;
  private static final double WIDER = 4;

  /** Asks for the leaders' replications that pay best, and tells whether any do. */
  boolean grow(int[] leaders, int[] open) {
    int rung = ladder.rung(Arrays.stream(leaders).mapToLong(table::count).min().orElseThrow());
    double[] passes = new double[RUNGS_AHEAD];
    Arrays.setAll(passes, i -> expectedBound(leaders, ladder.size(rung + i + 1)) + goal.delta());
    double[] spared = new double[RUNGS_AHEAD];
    for (int rival : open) {
      double atMost = goal.rivalAtMost(rival);
      long count = table.count(rival);
      for (int i = RUNGS_AHEAD - 1; i >= 0 && atMost < passes[i]; i--) {
        spared[i] += WORTH * (double) count / 2;
      }
    }
    int rungs = 0;
    double bestGain = 0;
    for (int i = 0; i < RUNGS_AHEAD; i++) {
      long size = ladder.size(rung + i + 1);
      double cost =
          Arrays.stream(leaders)
              .mapToDouble(j -> (double) Math.max(0, size - table.count(j)))
              .sum();
      if (spared[i] - cost > bestGain) {
        bestGain = spared[i] - cost;
        rungs = Math.min(MOST_RUNGS_AT_ONCE, i + 1);
      }
    }
    for (int leader : leaders) {
      table.require(leader, ladder.size(rung + rungs));
    }
    return table.outstanding() > 0;
  }

  /**
   * Keeps the leaders level with the rivals that climb, so that they can be paired.
   *
   * @param waitedFor whether some rival rests until the leaders' own noise is less
   */
  void follow(int[] leaders, int[] climbers, long reached, boolean waitedFor) {
    for (int leader : leaders) {
      if (!Arrays.stream(climbers).allMatch(rival -> dwarfs(rival, leader))) {
        table.require(leader, reached);
      }
    }
    if (waitedFor) {
      table.require(leaders[0], ladder.next(table.count(leaders[0])));
    }
  }

  /**
   * Tells whether one system is so much noisier than another that pairing cannot help, and the
   * other's sample is not what keeps their comparison open.
   */
  boolean dwarfs(int noisy, int quiet) {
    return table.variance(noisy) > NOISIER * NOISIER * table.variance(quiet)
        && spread(noisy) > WIDER * spread(quiet);
  }

  private double spread(int system) {
    return goal.rivalAtMost(system) - goal.leaderAtLeast(system);
  }

  /** Returns the lowest of the leaders' lower bounds, as it would be at this size. */
  private double expectedBound(int[] leaders, long size) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int leader : leaders) {
      lowest = Math.min(lowest, goal.expectedAtLeast(leader, Math.max(size, table.count(leader))));
    }
    return lowest;
  }
}
