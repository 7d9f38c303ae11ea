package dev.winnow.internal.procedure.released;

import dev.winnow.internal.procedure.combined.Handover;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.internal.procedure.screening.Samples;
import dev.winnow.internal.procedure.screening.SubsetRules;
import dev.winnow.internal.procedure.selection.Rinott;
import dev.winnow.internal.stats.ErrorShares;
import dev.winnow.internal.stats.RinottConstant;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;

/**
 * What {@code auto} runs for a few systems: screen-to-the-best on each rung of a ladder, then
 * Rinott's procedure on fresh samples.
 *
 * <p>Guarantee: the selected system is within delta of the best with probability at least (1 −
 * α1)(1 − α2) = 1 − alpha. Screening ends at a fixed share of what the selection would cost, which
 * bounds the loss when nothing separates.
 */
final class FewSystems implements DetailedProcedure {
  private static final double SCREENING_ALPHA_SHARE = 0.15;
  private static final double SCREENING_COST_SHARE = 0.2;
  private static final int RUNG_SPREAD = 6;

  private final Setting setting;
  private final double alpha;
  private final double delta;
  private final double screeningAlpha;
  private final double selectionAlpha;
  private final FirstStage firstStage;
  private final Ladder ladder;

  FewSystems(Setting setting, double alpha, double delta, FirstStage firstStage) {
    this.setting = setting;
    this.alpha = alpha;
    this.delta = delta;
    this.firstStage = firstStage;
    this.ladder = new Ladder(firstStage.n0());
    screeningAlpha = SCREENING_ALPHA_SHARE * alpha;
    selectionAlpha = (alpha - screeningAlpha) / (1 - screeningAlpha);
  }

  @Override
  public void look(Table table, State state) {
    if (!firstStage.runUnequal(table, state)) {
      return;
    }
    if (state.get("selectionN0", 0) == 0) {
      screen(table, state);
    }
    int n0 = (int) state.get("selectionN0", 0);
    if (n0 > 0 && new FirstStage(n0, firstStage.cap()).runEqual(table, state.child("selection"))) {
      Rinott.secondStage(table, RinottConstant.h(table.survivorCount(), selectionAlpha, n0), delta);
    }
  }

  /** A rung's error rate is split among the original k − 1 rivals of the best. */
  private void screen(Table table, State state) {
    table.stage("screening");
    int rung = (int) state.get("rung", 0);
    Samples all = Samples.of(table);
    double perPair = screeningAlpha * ErrorShares.of(rung, RUNG_SPREAD) / (setting.systems() - 1);
    double error = perPair * (table.survivorCount() - 1);
    all.drop(table, SubsetRules.sttb(all.n(), all.mean(), all.variance(), error, 0));
    if (table.survivorCount() == 1) {
      return;
    }
    double selectionSample = Handover.selectionSample(table, selectionAlpha, delta);
    while (table.outstanding() == 0
        && ladder.size(rung + 1) <= SCREENING_COST_SHARE * selectionSample) {
      state.set("rung", ++rung);
      table.requireAll(ladder.size(rung));
    }
    if (table.outstanding() == 0) {
      Handover.restart(table);
      state.set("selectionN0", (double) Handover.firstStage(selectionSample));
    }
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return completed
        ? Guarantees.goodSelection(alpha, delta)
        : Guarantees.goodInclusion(screeningAlpha, 0);
  }

  @Override
  public long minimumReplications() {
    return (long) firstStage.n0() * setting.systems();
  }
}
