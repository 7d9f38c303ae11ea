package dev.winnow.procedure;

import dev.winnow.study.Guarantee;

/**
 * A rule for eliminating systems and for spending replications on the rest.
 *
 * <p>A procedure is pure statistics: it knows no threads, clocks or prices, and larger means are
 * always better. Whatever it must remember between looks goes into the {@link State}, not into
 * fields, because a run may continue from a checkpoint with a new instance. Fields may hold
 * options, and caches that can be rebuilt from the table and the state.
 *
 * <p>Only {@link #look} may change the table or the state. The other methods that take them may be
 * called at any time, on any instance, even before the first look.
 */
public interface Procedure {
  /**
   * Looks at the evidence, eliminates systems and asks for replications. It is called first on the
   * empty table and then whenever every survivor has its target. A look that leaves nothing {@link
   * Table#outstanding outstanding} completes the run.
   */
  void look(Table table, State state);

  /**
   * Returns the statement that holds for the survivors.
   *
   * @param completed false if the run was cut short, possibly before the first look
   */
  Guarantee guarantee(Table table, State state, boolean completed);

  /** Returns the fewest replications that can give an answer; a lower limit is refused. */
  long minimumReplications();

  /** Tells whether ties could keep it going for ever, so that a study needs a default limit. */
  default boolean needsLimit() {
    return false;
  }

  /** Tells whether replication r of every system is to get the same random numbers. */
  default boolean commonRandomNumbers() {
    return false;
  }

  /**
   * Tells whether it spends all of {@link Table#budget}, so that a higher limit cannot extend it.
   */
  default boolean spendsBudget() {
    return false;
  }

  /**
   * Tells whether its guarantee holds for any outputs of the declared kinds and ranges. The result
   * then has the basis {@link Guarantee.Basis#EXACT}, and no warning about skew.
   */
  default boolean isExact(Table table, State state) {
    return false;
  }

  /**
   * Returns survivors in its own order, its pick first. Those that it leaves out follow in the
   * order of their means. To say that no system is feasible, it eliminates them all.
   */
  default int[] ranking(Table table, State state) {
    return new int[0];
  }
}
