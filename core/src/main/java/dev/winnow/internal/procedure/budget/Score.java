package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.StudyException;
import java.util.List;

/**
 * The best system that meets the limits, by the SCORE allocation of Pasupathy, Hunter,
 * Pujowidianto, Lee and Chen (2014).
 *
 * <p>A rival displaces the best only if its means make up its shortfall on the goal and on every
 * limit at once. With independent normal outputs and a well-sampled best, the chance of that falls
 * as exp(−n S), where the score S is the sum of shortfall²/(2σ²). The slowest of these rates
 * decides, so the shares are best when they go as 1/S. A {@link Verdict}'s gap is √(2S), and a
 * {@link Funnel} tends to those shares.
 */
public final class Score {
  static final Option<Long> N0 =
      Common.count("n0", "the fewest replications of each system", 1).byDefault(1L);

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "score",
              "spends a budget on the best system that meets the limits",
              List.of(N0, Common.N0_MAX, Common.CRN, FixedBudget.DELTA),
              Score::create)
          .with(Trait.LIMITS);

  static final Funnel.Pace PACE = new Funnel.Pace(32, 0.25, 0.55, 2);

  private Score() {}

  private static DetailedProcedure create(Options options, Setting setting) {
    Aim aim = Aim.of(options, setting, options.get(Common.CRN));
    if (aim.goals() == 0) {
      throw new StudyException(
          "procedure.name",
          "procedure score needs an output with a goal. For the systems that meet the limits, use auto or halving.");
    }
    return new Funnel("score", options.get(N0), aim, PACE, options, setting);
  }
}
