package dev.winnow.internal.procedure.released;

import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.internal.stats.Order;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;
import java.util.Arrays;

/**
 * What {@code auto} runs for many systems: screen everyone against a champion whose mean is
 * measured on fresh outputs, until only one system is left.
 *
 * <p>Guarantee: for normal outputs the selected system is within delta of the best with probability
 * at least 1 − alpha. Let L be the highest lower bound that a champion has earned. Its holder is
 * never eliminated, and another system is once its upper bound is below L + δ. Suppose that every
 * champion's lower bounds are true, and the best system's upper bounds; these fail with probability
 * at most α_L and α_U, which add up to alpha. If the best is eliminated then μ_best < L + δ; L only
 * rises, and the last holder's mean is at least L. No other system's bounds need to hold, so k does
 * not enter the widths, and ties cost a fixed multiple of σ²/δ² each.
 *
 * <p>How champions are found affects only the cost: each round, a short race among the leaders.
 */
final class Challenge implements DetailedProcedure {
  private static final double CHAMPION_ALPHA_SHARE = 0.3;
  private static final int RACE_ENTRY = 32;
  private static final int RACE_CUT = 4;
  private static final int RACE_CLIMB = 2;

  private final int systems;
  private final double alpha;
  private final double delta;
  private final FirstStage firstStage;
  private final Ladder ladder;
  private final Bounds upper;

  Challenge(int systems, double alpha, double delta, FirstStage firstStage) {
    this.systems = systems;
    this.alpha = alpha;
    this.delta = delta;
    this.firstStage = firstStage;
    this.ladder = new Ladder(firstStage.n0());
    this.upper = new Bounds(ladder, alpha * (1 - CHAMPION_ALPHA_SHARE));
  }

  @Override
  public void look(Table table, State state) {
    if (!firstStage.runUnequal(table, state)) {
      return;
    }
    Champion champion =
        new Champion(table, state.child("champion"), ladder, alpha * CHAMPION_ALPHA_SHARE);
    champion.measure();
    screen(table, champion);
    while (table.survivorCount() > 1 && table.outstanding() == 0) {
      int round = (int) state.get("round", 0);
      State race = state.child("race");
      if (race.get("size", -1) != 0) {
        race(table, race, round, champion);
      } else if (champion.system() == Champion.NOBODY) {
        champion.promote(champion.holder());
      } else if (!champion.grow(championSample(table, round))) {
        state.set("round", round + 1);
        race.clear();
        climb(table, table.survivors(), round + 1, champion);
      }
    }
    table.stage("screening");
  }

  private void screen(Table table, Champion champion) {
    int holder = champion.holder();
    if (holder == Champion.NOBODY) {
      return;
    }
    double bound = champion.bound();
    double reference = Math.sqrt(table.variance(holder));
    for (int system : table.survivors()) {
      double width = upper.width(table.count(system), Math.sqrt(table.variance(system)), reference);
      if (system != holder && table.mean(system) - bound + width < delta) {
        table.eliminate(system);
      }
    }
  }

  /** One heat: the leaders of the last heat climb further, and the winner may become champion. */
  private void race(Table table, State race, int round, Champion champion) {
    int heat = (int) race.get("heat", 0);
    int[] field = heat == 0 ? table.survivors() : race.ints("field", (int) race.get("size", 0));
    int[] entrants =
        Arrays.stream(field).filter(i -> table.isAlive(i) && i != champion.system()).toArray();
    int[] order = Order.descending(Arrays.stream(entrants).mapToDouble(table::mean).toArray());
    int size = entrants.length / (heat == 0 ? RACE_ENTRY : RACE_CUT);
    if (size < 2) {
      race.set("size", 0);
      if (entrants.length > 0 && beats(table, entrants[order[0]], champion.system())) {
        champion.promote(entrants[order[0]]);
      }
      return;
    }
    int[] leaders = race.ints("field", size);
    Arrays.setAll(leaders, rank -> entrants[order[rank]]);
    race.set("size", size);
    race.set("heat", heat + 1);
    climb(table, leaders, round + RACE_CLIMB * (heat + 1), champion);
  }

  /** A new champion's sample starts from nothing, so a lead within the noise is not worth it. */
  private static boolean beats(Table table, int challenger, int champion) {
    if (champion == Champion.NOBODY) {
      return true;
    }
    double noise =
        table.variance(challenger) / table.count(challenger)
            + table.variance(champion) / table.count(champion);
    return table.mean(challenger) - table.mean(champion) > Math.sqrt(noise);
  }

  private void climb(Table table, int[] challengers, int rung, Champion champion) {
    int excused = champion.system();
    for (int system : challengers) {
      if (system != excused) {
        table.require(system, ladder.size(rung));
      }
    }
  }

  /** With m challengers at n each, n·m^(2/3) minimises the cost of a given sum of two widths. */
  private double championSample(Table table, int round) {
    double challengers = table.survivorCount() - 1;
    return ladder.size(round) * StrictMath.cbrt(challengers * challengers);
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return completed
        ? Guarantees.goodSelection(alpha, delta)
        : Guarantees.goodInclusion(alpha, delta);
  }

  @Override
  public long minimumReplications() {
    return (long) firstStage.n0() * systems;
  }
}
