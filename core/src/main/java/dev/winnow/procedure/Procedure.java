package dev.winnow.procedure;

import dev.winnow.study.Estimate;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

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

  /** Tells whether it widens its bounds for skewed outputs. Warnings are worded to suit. */
  default boolean adaptsToSkew(Table table, State state) {
    return false;
  }

  /** Tells whether its guarantee holds for any outputs of the declared kinds and ranges. */
  default boolean isExact(Table table, State state) {
    return false;
  }

  /** Returns what it compares systems by, in words that follow "the highest". */
  default String statistic() {
    return "mean";
  }

  /** Returns how many of the best systems its guarantee is about; 0 if rank does not count. */
  default int top() {
    return 1;
  }

  /** Returns the mean from which its guarantee protects a system whatever its rank, if any. */
  default OptionalDouble protectedMean() {
    return OptionalDouble.empty();
  }

  /** Adds its own provisos to a guarantee in the usual words, which screen-select restates. */
  default Guarantee qualify(Guarantee plain) {
    return plain;
  }

  /**
   * Returns survivors in its own order, its pick first. Those that it leaves out follow in the
   * order of their means. To say that no system is feasible, it eliminates them all.
   */
  default int[] ranking(Table table, State state) {
    return new int[0];
  }

  /**
   * Returns, for each of these systems, how far its mean is behind the best, in intervals that all
   * hold together; or an empty list if its bounds give none.
   */
  default List<Interval> distancesFromBest(Table table, State state, int[] systems) {
    return List.of();
  }

  /** Returns the chance that a pick is good, where there is no guarantee. */
  default Optional<Estimate> estimate(Table table, State state, int pick) {
    return Optional.empty();
  }

  /** Returns, for a run cut short, the delta for which its pick has the confidence asked for. */
  default OptionalDouble reachedDelta(Table table, State state) {
    return OptionalDouble.empty();
  }

  /** Forecasts the replications from now to its end, those outstanding included. */
  default OptionalLong replicationsLeft(Table table, State state) {
    return OptionalLong.empty();
  }

  /** Returns the mean that it has learnt to screen against, while it does so. */
  default OptionalDouble standard(Table table, State state) {
    return OptionalDouble.empty();
  }
}
