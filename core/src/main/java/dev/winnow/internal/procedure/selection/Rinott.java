package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.stats.RinottConstant;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Options;
import java.util.List;

/**
 * Rinott's two-stage procedure (1978), as given in Nelson's masterclass on ranking and selection,
 * slide 19.
 *
 * <p>Guarantee: for independent normal outputs, the selected system is within delta of the best
 * with probability at least 1 − alpha.
 */
public final class Rinott extends Selection {
  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "rinott",
              "two stages and no elimination; selects a system within delta of the best",
              List.of(Common.DELTA, Common.ALPHA, Common.N0, Common.N0_MAX, Common.NO_CRN),
              Rinott::new)
          .with(Trait.SELECTS);

  private Rinott(Options options, Setting setting) {
    super(options, setting);
    Common.refuseCrn(options, "Rinott's constant assumes that systems are independent");
  }

  @Override
  public boolean isSizedByFirstStage() {
    return true;
  }

  @Override
  public void look(Table table, State state) {
    int k = Contest.entrants(table, state);
    if (firstStage.runEqual(table, state) && k > 1) {
      secondStage(table, RinottConstant.h(k, alpha, firstStage.n0()), delta);
    }
  }

  /** Brings each survivor to ⌈(hS/δ)²⌉ outputs, and once they are in selects the largest mean. */
  public static void secondStage(Table table, double h, double delta) {
    table.constant("h", h);
    if (table.survivorCount() == 1) {
      return;
    }
    for (int system : table.survivors()) {
      double root = h * Math.sqrt(table.firstVariance(system)) / delta;
      table.require(system, (long) Math.ceil(root * root));
    }
    if (table.outstanding() > 0) {
      table.stage("final stage");
      table.lastStage();
    } else {
      table.select(Contest.leader(table));
    }
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return completed ? Guarantees.goodSelection(alpha, delta) : Guarantees.nothingEliminated();
  }
}
