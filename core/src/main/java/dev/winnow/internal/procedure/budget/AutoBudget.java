package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.procedure.Setting;
import dev.winnow.study.Options;

/** What {@code auto} does with a budget and no delta. */
public final class AutoBudget {
  private AutoBudget() {}

  /**
   * Takes the options of {@code auto}, of which {@code top}, {@code n0} and {@code n0Max} apply.
   */
  public static DetailedProcedure create(Options options, Setting setting, boolean crn) {
    Aim aim = Aim.of(options, setting, crn);
    Funnel.Pace pace = aim.isOnePick() ? Score.PACE : Halving.pace(setting);
    return new Funnel("auto", options.get(Score.N0), aim, pace, options, setting);
  }
}
