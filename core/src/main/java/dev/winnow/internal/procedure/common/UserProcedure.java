package dev.winnow.internal.procedure.common;

import dev.winnow.procedure.Procedure;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;

/** A procedure from a user's jar, which knows only the public interface. */
record UserProcedure(Procedure own) implements DetailedProcedure {
  @Override
  public void look(Table table, State state) {
    own.look(table, state);
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return own.guarantee(table, state, completed);
  }

  @Override
  public long minimumReplications() {
    return own.minimumReplications();
  }

  @Override
  public boolean needsLimit() {
    return own.needsLimit();
  }

  @Override
  public boolean commonRandomNumbers() {
    return own.commonRandomNumbers();
  }

  @Override
  public boolean spendsBudget() {
    return own.spendsBudget();
  }

  @Override
  public boolean isExact(Table table, State state) {
    return own.isExact(table, state);
  }

  @Override
  public int[] ranking(Table table, State state) {
    return own.ranking(table, state);
  }
}
