package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import java.util.Arrays;

/**
 * One round of a tournament: the survivors are dealt into groups like cards, so that neighbouring
 * designs meet late, and all groups play {@link Kn} with marginal variances at once. A group's
 * winner rests until the round is over, and a look costs time only for those still playing.
 */
record GroupRound(FirstStage firstStage, double delta) {
  /** Completes "common random numbers would void the guarantee, because ...". */
  static final String NO_CRN_REASON =
      "groups end at different replications, so a later round would meet random numbers that decided an earlier one";

  private static final String PLAYING = "playing";

  /** Makes way for another round, on samples that are independent of those that chose its field. */
  static void startAfresh(Table table, State round) {
    round.clear();
    for (int system : table.survivors()) {
      table.restart(system);
    }
  }

  /**
   * Advances the round and tells whether every group has its winner.
   *
   * @param groups how many, at most the survivors at the start; read at the first look only
   * @param alpha the error probability of each group
   */
  boolean play(Table table, State round, int groups, double alpha) {
    int k = Contest.entrants(table, round);
    if (!firstStage.runEqual(table, round)) {
      return false;
    }
    int[] players = round.ints("players", k);
    int[] group = round.ints("group", k);
    if (round.get(PLAYING, -1) < 0) {
      deal(table.survivors(), groups, players, group);
      int largestGroup = (k + groups - 1) / groups;
      round.set("size", largestGroup);
      round.set(PLAYING, keepUndecided(table, players, group, k));
    }
    int playing = (int) round.get(PLAYING, 0);
    if (playing == 0) {
      return true;
    }

    long n = table.count(players[0]);
    double h2 = Kn.squaredConstant((int) round.get("size", 0), alpha, firstStage.n0());
    int[] systems = Arrays.copyOf(players, playing);
    double[] mean = Contest.each(systems, table::mean);
    double[] w = Contest.each(systems, i -> h2 / (2 * delta * n) * table.firstVariance(i));
    Contest.eliminate(
        table, systems, Triangle.beaten(mean, w, delta / 2, Arrays.copyOf(group, playing)));

    playing = keepUndecided(table, players, group, playing);
    round.set(PLAYING, playing);
    for (int place = 0; place < playing; place++) {
      table.require(players[place], n + 1);
    }
    return playing == 0;
  }

  /** Lists the players group by group, each group in ascending order. */
  private static void deal(int[] survivors, int groups, int[] players, int[] group) {
    int place = 0;
    for (int number = 0; number < groups; number++) {
      for (int i = number; i < survivors.length; i += groups) {
        players[place] = survivors[i];
        group[place++] = number;
      }
    }
  }

  /**
   * Moves the survivors of the groups that still have two to the front, numbers those groups from
   * 0, and returns how many players that leaves.
   */
  private static int keepUndecided(Table table, int[] players, int[] group, int count) {
    int kept = 0;
    int groups = 0;
    int place = 0;
    while (place < count) {
      int first = kept;
      for (int number = group[place]; place < count && group[place] == number; place++) {
        if (table.isAlive(players[place])) {
          players[kept++] = players[place];
        }
      }
      if (kept - first > 1) {
        Arrays.fill(group, first, kept, groups++);
      } else {
        kept = first;
      }
    }
    return kept;
  }
}
