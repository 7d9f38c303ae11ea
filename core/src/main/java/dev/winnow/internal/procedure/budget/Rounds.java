package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.stats.Order;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The sampling in the rounds of a tournament. A round ends when a look finds its share of the
 * budget spent, so a budget that is revised meanwhile lengthens or shortens it. A share too small
 * to give every survivor one replication passes to later rounds, and the round is decided on the
 * samples at hand.
 */
record Rounds(boolean reuse, boolean byVariance) {
  static final Option<Boolean> REUSE =
      Option.flag("reuse", "keep earlier rounds' samples; the papers draw fresh ones")
          .byDefault(true);
  static final Option<Boolean> BY_VARIANCE =
      Option.flag("byVariance", "within a round, sample in proportion to variance");

  private static final String USED_BEFORE = "usedBeforeRound";
  private static final String EARLIER_SUMS = "earlierSums";
  private static final String EARLIER_COUNTS = "earlierCounts";

  static Rounds of(Options options) {
    if (options.get(BY_VARIANCE) && options.get(Common.CRN)) {
      throw options.error(
          BY_VARIANCE,
          "common random numbers need the same replications of every system in a round. Remove byVariance or crn.");
    }
    return new Rounds(options.get(REUSE), options.get(BY_VARIANCE));
  }

  /** Returns ⌈log2 players⌉, the rounds it takes to leave one. */
  static int toWin(int players) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(players - 1);
  }

  /** Returns the survivors, best mean first. */
  static int[] ranking(Table table) {
    return ranking(table, table::mean);
  }

  /** Returns the survivors, best first by the mean of all rounds' samples. */
  int[] seeding(Table table, State state) {
    if (reuse) {
      return ranking(table);
    }
    double[] sums = state.doubles(EARLIER_SUMS, table.systems());
    double[] counts = state.doubles(EARLIER_COUNTS, table.systems());
    return ranking(table, i -> (sums[i] + sum(table, i)) / (counts[i] + (double) table.count(i)));
  }

  private static double sum(Table table, int system) {
    return (double) table.count(system) * table.mean(system);
  }

  private static int[] ranking(Table table, IntToDoubleFunction mean) {
    int[] survivors = table.survivors();
    int[] order = Order.descending(Arrays.stream(survivors).mapToDouble(mean).toArray());
    Arrays.setAll(order, rank -> survivors[order[rank]]);
    return order;
  }

  /**
   * Advances a round and tells whether it is over.
   *
   * @param share the round's part of the budget that earlier rounds left
   */
  boolean play(Table table, State state, double share) {
    int[] players = table.survivors();
    long before = (long) state.get(USED_BEFORE, 0);
    long spent = table.used() - before;
    long due = (long) (share * (double) (table.budget() - before)) - spent;
    due = Math.min(due, FixedBudget.left(table));
    if (due < players.length) {
      state.set(USED_BEFORE, (double) table.used());
      return true;
    }
    long each = Math.max(1, Math.min(due, FixedBudget.largestStage(table)) / players.length);
    double[] weights = weights(table, players);
    boolean fresh = !reuse && spent == 0;
    long[] counts = new long[players.length];
    for (int i = 0; i < players.length; i++) {
      if (fresh) {
        setAside(table, state, players[i]);
      }
      counts[i] = fresh ? 1 : table.count(players[i]);
    }
    Shares.fill(counts, weights, (fresh ? each - 1 : each) * players.length);
    for (int i = 0; i < players.length; i++) {
      table.require(players[i], counts[i]);
    }
    return false;
  }

  private static void setAside(Table table, State state, int system) {
    state.doubles(EARLIER_SUMS, table.systems())[system] += sum(table, system);
    state.doubles(EARLIER_COUNTS, table.systems())[system] += (double) table.count(system);
    table.restart(system);
  }

  private double[] weights(Table table, int[] players) {
    Variances variances = byVariance ? Variances.of(table, players) : new Variances(0);
    return variances.pooled() > 0
        ? Beliefs.of(table, players, variances).variances()
        : Shares.even(players.length);
  }
}
