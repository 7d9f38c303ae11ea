package dev.winnow.internal.procedure.common;

import dev.winnow.procedure.Procedure;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Estimate;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * A procedure with the details that results, metrics, evaluations and screen-select ask of the
 * built-in ones. They are kept out of {@link Procedure} so that they can change.
 */
public interface DetailedProcedure extends Procedure {
  /** Returns a built-in procedure as it is, and a user's with the default details. */
  static DetailedProcedure of(Procedure procedure) {
    return procedure instanceof DetailedProcedure detailed
        ? detailed
        : new UserProcedure(procedure);
  }

  /** Tells whether its first stage only sizes the second, so that screen-select chooses n0. */
  default boolean isSizedByFirstStage() {
    return false;
  }

  /** Tells whether it widens its bounds for skewed outputs. Warnings are worded to suit. */
  default boolean adaptsToSkew(Table table, State state) {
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
