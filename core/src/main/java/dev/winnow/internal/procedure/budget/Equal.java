package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.auto.Guaranteed;
import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Options;
import java.util.List;

/** Equal allocation, the baseline: every system gets the same number of replications. */
public final class Equal extends FixedBudget {
  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "equal",
              "spends a budget evenly; the baseline",
              List.of(Guaranteed.TOP, Common.CRN, DELTA),
              Equal::new)
          .with(Trait.LIMITS, Trait.SEVERAL_GOALS);

  private Equal(Options options, Setting setting) {
    super("equal", 1, options, setting);
  }

  @Override
  void spend(Table table, State state) {
    table.stage("equal allocation");
    int[] survivors = table.survivors();
    if (left(table) >= survivors.length) {
      long each = Math.max(1, largestStage(table) / survivors.length);
      table.requireAll(table.count(survivors[0]) + each);
    }
  }
}
