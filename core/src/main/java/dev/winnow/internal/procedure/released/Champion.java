package dev.winnow.internal.procedure.released;

import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.internal.stats.ErrorShares;
import dev.winnow.internal.stats.Quantiles;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;

/**
 * The system that {@link Challenge} is measuring on fresh outputs, and the best lower bound that
 * any champion has earned. A view of the procedure's state.
 *
 * <p>A champion is chosen for its past outputs, so only those that follow its promotion count. The
 * p-th champion's bound at its l-th rung has error rate alpha · share(p) · share(l).
 */
record Champion(Table table, State state, Ladder ladder, double alpha) {
  static final int NOBODY = -1;

  private static final int CHAMPION_SPREAD = 2;
  private static final int RUNG_SPREAD = 4;

  /** A fresh sample starts at this size, at which its deviation can be trusted. */
  private static final int LEAST_SAMPLE = 20;

  /** Returns the champion, or NOBODY. */
  int system() {
    int system = (int) state.get("system", NOBODY);
    return system != NOBODY && table.isAlive(system) ? system : NOBODY;
  }

  /** Returns the system, champion now or before, that earned {@link #bound}, or NOBODY. */
  int holder() {
    return (int) state.get("holder", NOBODY);
  }

  /** Returns the highest lower confidence bound so far. */
  double bound() {
    return state.get("bound", Double.NEGATIVE_INFINITY);
  }

  void promote(int system) {
    long count = table.count(system);
    state.set("promotions", state.get("promotions", 0) + 1);
    state.set("system", system);
    state.set("oldCount", (double) count);
    state.set("oldMean", table.mean(system));
    state.set("oldSquares", table.variance(system) * (count - 1));
    state.set("firstRung", ladder.rung(count + Math.max(LEAST_SAMPLE, count / 2)));
  }

  /**
   * Asks for a fresh sample of about this size and tells whether that takes more replications. It
   * climbs a few rungs at a time, because the eliminations in between lower what is wanted.
   */
  boolean grow(double wanted) {
    int system = system();
    int now = ladder.rung(table.count(system));
    int rung = Math.min(now + 4, ladder.rung((long) (state.get("oldCount", 0) + wanted / 1.25)));
    table.require(system, ladder.size(Math.max(rung, (int) state.get("firstRung", 0))));
    return table.target(system) > table.count(system);
  }

  /** Raises the bound, if the champion's fresh sample allows it. */
  void measure() {
    int system = system();
    int rung = system == NOBODY ? -1 : ladder.rung(table.count(system));
    int step = rung - (int) state.get("firstRung", 0);
    if (step < 0) {
      return;
    }
    double n = (double) table.count(system);
    double old = state.get("oldCount", 0);
    double fresh = n - old;
    double shift = (table.mean(system) - state.get("oldMean", 0)) * n / fresh;
    double squares =
        table.variance(system) * (n - 1)
            - state.get("oldSquares", 0)
            - shift * shift * old * fresh / n;
    double variance = Math.max(squares / (fresh - 1), table.variance(system));
    int promotion = (int) state.get("promotions", 0) - 1;
    double tail =
        alpha * ErrorShares.of(promotion, CHAMPION_SPREAD) * ErrorShares.of(step, RUNG_SPREAD);
    double width = Quantiles.upperT(tail, fresh - 1) * Math.sqrt(variance / fresh);
    double bound = state.get("oldMean", 0) + shift - width;
    if (bound > bound()) {
      state.set("bound", bound);
      state.set("holder", system);
    }
  }
}
