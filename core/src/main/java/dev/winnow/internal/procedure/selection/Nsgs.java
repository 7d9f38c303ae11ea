package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.stats.Quantiles;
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
 * The screen-then-select procedure of Nelson, Swann, Goldsman and Song (2001), as given by Zhao,
 * Gatica and Eckman, section 5: screen to the best on the first stage, then Rinott's second stage.
 * Each has half of alpha. The first stage is used twice, so h is that of all k systems.
 *
 * <p>Guarantee: for independent normal outputs, the selected system is within delta of the best
 * with probability at least 1 − alpha. If cut short, the best is among the survivors.
 */
public final class Nsgs extends Selection {
  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "nsgs",
              "screens once, then Rinott; selects a system within delta of the best",
              List.of(Common.DELTA, Common.ALPHA, Common.N0, Common.N0_MAX, Common.NO_CRN),
              Nsgs::new)
          .with(Trait.SELECTS);

  private static final String SCREENED = "screened";

  private Nsgs(Options options, Setting setting) {
    super(options, setting);
    Common.refuseCrn(options, "the constants of both stages assume that systems are independent");
  }

  @Override
  public void look(Table table, State state) {
    int k = Contest.entrants(table, state);
    if (!firstStage.runEqual(table, state) || k == 1) {
      return;
    }
    int n0 = firstStage.n0();
    if (state.get(SCREENED, 0) == 0) {
      double t = Quantiles.upperT(Quantiles.sidak(alpha / 2, k - 1), n0 - 1);
      table.constant("t", t);
      Contest.screen(table, t / Math.sqrt(n0));
      state.set(SCREENED, 1);
    }
    Rinott.secondStage(table, RinottConstant.h(k, alpha / 2, n0), delta);
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return Contest.goodSelection(table, state, alpha, delta, completed);
  }
}
