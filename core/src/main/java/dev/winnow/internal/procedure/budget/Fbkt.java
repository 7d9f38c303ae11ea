package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Options;
import java.util.List;

/**
 * The fixed-budget knockout tournament of Hong, Jiang and Zhong, with seeding. Systems meet in
 * pairs, the strongest so far against the weakest, and the larger mean advances. Round r's share of
 * the budget is in proportion to r((φ−1)/φ)^r.
 */
public final class Fbkt extends FixedBudget {
  public static final ProcedureType TYPE =
      new BuiltinProcedure(
          "fbkt",
          "spends a budget on a seeded knockout tournament",
          List.of(Rounds.REUSE, Rounds.BY_VARIANCE, Common.CRN, DELTA),
          Fbkt::new);

  private static final double PHI = 3;
  private static final String ROUND = "round";

  private final Rounds rounds;

  private Fbkt(Options options, Setting setting) {
    super("fbkt", 1, options, setting);
    rounds = Rounds.of(options);
  }

  @Override
  void spend(Table table, State state) {
    while (table.survivorCount() > 1) {
      int round = (int) state.get(ROUND, 0);
      int last = Math.max(0, round - 1) + Rounds.toWin(table.survivorCount());
      table.stage(round == 0 ? "seeding" : "round " + round + " of " + last);
      if (!rounds.play(table, state, share(round, last))) {
        return;
      }
      if (round > 0) {
        knockOut(table, state.ints("seeds", table.survivorCount()));
      }
      int[] seeds = rounds.seeding(table, state);
      System.arraycopy(seeds, 0, state.ints("seeds", seeds.length), 0, seeds.length);
      state.set(ROUND, round + 1);
    }
  }

  /** With an odd number of players, the first seed has a bye. */
  private static void knockOut(Table table, int[] seeds) {
    for (int high = seeds.length % 2, low = seeds.length - 1; high < low; high++, low--) {
      table.eliminate(table.mean(seeds[low]) > table.mean(seeds[high]) ? seeds[high] : seeds[low]);
    }
  }

  private static double share(int round, int last) {
    double toCome = 0;
    for (int r = round; r <= last; r++) {
      toCome += weight(r);
    }
    return weight(round) / toCome;
  }

  /** Seeding, round 0, weighs as much as round 1. */
  private static double weight(int round) {
    int r = Math.max(1, round);
    return r * StrictMath.pow((PHI - 1) / PHI, r);
  }
}
