package dev.winnow.internal.procedure;

import dev.winnow.internal.procedure.budget.AutoBudget;
import dev.winnow.internal.procedure.combined.Precision;
import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.Delegating;
import dev.winnow.procedure.Procedure;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The default procedure: picks another from what the study asks for, and says why. */
record Auto(Procedure delegate, String reason) implements Delegating {
  private static final Option<Double> DELTA =
      Option.number("delta", "select one system within this of the best, in output units")
          .where(delta -> delta > 0, "above 0, or left out");
  private static final Option<Long> N0 =
      Common.count("n0", "first-stage replications of each system; else chosen to suit", 2);

  static final ProcedureType TYPE =
      new BuiltinProcedure(
          "auto",
          "the default: chooses from delta, the limits and the number of systems",
          List.of(Common.ALPHA, DELTA, N0, Common.N0_MAX, Common.NO_CRN),
          Auto::choose);

  private static Procedure choose(Options options, Setting setting) {
    Common.refuseCrn(options, "the procedures that auto chooses need independent systems");
    if (options.has(DELTA)) {
      return new Auto(
          Precision.create(options, setting, options.find(N0)), Precision.reason(setting));
    }
    if (setting.hasBudget()) {
      return new AutoBudget(options, setting);
    }
    Map<String, Object> section = new HashMap<>(options.toMap());
    section.put("name", "bipass");
    return new Auto(
        Procedures.choose("procedure", section).create(setting),
        "auto chose to screen with bipass, because neither a delta nor a limit is given. To select one system, set procedure.delta or a limit.");
  }

  @Override
  public void look(Table table, State state) {
    table.note(reason);
    delegate.look(table, state);
  }
}
