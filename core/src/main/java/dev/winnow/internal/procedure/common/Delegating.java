package dev.winnow.internal.procedure.common;

import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Estimate;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** A procedure that is another one, but for what it overrides. */
public interface Delegating extends DetailedProcedure {
  /** Returns the procedure that does the work. */
  DetailedProcedure delegate();

  /** Returns the one that does the work of this run, which may have begun with another. */
  default DetailedProcedure delegate(Table table, State state) {
    return delegate();
  }

  @Override
  default void look(Table table, State state) {
    delegate(table, state).look(table, state);
  }

  @Override
  default Guarantee guarantee(Table table, State state, boolean completed) {
    return delegate(table, state).guarantee(table, state, completed);
  }

  @Override
  default long minimumReplications() {
    return delegate().minimumReplications();
  }

  @Override
  default boolean needsLimit() {
    return delegate().needsLimit();
  }

  @Override
  default boolean commonRandomNumbers() {
    return delegate().commonRandomNumbers();
  }

  @Override
  default boolean spendsBudget() {
    return delegate().spendsBudget();
  }

  @Override
  default boolean isSizedByFirstStage() {
    return delegate().isSizedByFirstStage();
  }

  @Override
  default boolean adaptsToSkew(Table table, State state) {
    return delegate(table, state).adaptsToSkew(table, state);
  }

  @Override
  default boolean isExact(Table table, State state) {
    return delegate(table, state).isExact(table, state);
  }

  @Override
  default String statistic() {
    return delegate().statistic();
  }

  @Override
  default int top() {
    return delegate().top();
  }

  @Override
  default OptionalDouble protectedMean() {
    return delegate().protectedMean();
  }

  @Override
  default Guarantee qualify(Guarantee plain) {
    return delegate().qualify(plain);
  }

  @Override
  default int[] ranking(Table table, State state) {
    return delegate(table, state).ranking(table, state);
  }

  @Override
  default List<Interval> distancesFromBest(Table table, State state, int[] systems) {
    return delegate(table, state).distancesFromBest(table, state, systems);
  }

  @Override
  default Optional<Estimate> estimate(Table table, State state, int pick) {
    return delegate(table, state).estimate(table, state, pick);
  }

  @Override
  default OptionalDouble reachedDelta(Table table, State state) {
    return delegate(table, state).reachedDelta(table, state);
  }

  @Override
  default OptionalLong replicationsLeft(Table table, State state) {
    return delegate(table, state).replicationsLeft(table, state);
  }

  @Override
  default OptionalDouble standard(Table table, State state) {
    return delegate(table, state).standard(table, state);
  }
}
