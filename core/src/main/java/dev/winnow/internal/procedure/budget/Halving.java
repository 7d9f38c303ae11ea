package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.auto.Guaranteed;
import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Options;
import java.util.List;

/**
 * Sequential halving, by Karnin, Koren and Somekh: ⌈log2 k⌉ rounds share the budget equally, and
 * after each the better half stays.
 *
 * <p>For any other aim a round doubles the samples of the systems whose status is least clear, as
 * in the empirical gap elimination of Kone, Kaufmann and Richert (2024).
 */
public final class Halving extends FixedBudget {
  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "halving",
              "spends a budget in rounds, dropping the worse half after each",
              List.of(Rounds.REUSE, Rounds.BY_VARIANCE, Guaranteed.TOP, Common.CRN, DELTA),
              Halving::create)
          .with(Trait.LIMITS, Trait.SEVERAL_GOALS);

  /** Even one system may need several looks to be held against a limit. */
  private static final int LEAST_ROUNDS = 8;

  private final Rounds rounds;

  Halving(Options options, Setting setting) {
    super("halving", 1, options, setting);
    rounds = Rounds.of(options);
  }

  private static DetailedProcedure create(Options options, Setting setting) {
    Aim aim = Aim.of(options, setting, options.get(Common.CRN));
    if (aim.isPlain()) {
      return new Halving(options, setting);
    }
    Rounds rounds = Rounds.of(options);
    if (!rounds.reuse() || rounds.byVariance()) {
      throw options.error(
          rounds.reuse() ? Rounds.BY_VARIANCE : Rounds.REUSE,
          "with limits, several goals or top, halving always keeps its samples and allows for their variances. Remove this option.");
    }
    return new Funnel("halving", 1, aim, pace(setting), options, setting);
  }

  static Funnel.Pace pace(Setting setting) {
    return new Funnel.Pace(Math.max(LEAST_ROUNDS, Rounds.toWin(setting.systems())), 1, 0, 1);
  }

  @Override
  void spend(Table table, State state) {
    while (table.survivorCount() > 1) {
      int all = Rounds.toWin(table.systems());
      int toGo = Rounds.toWin(table.survivorCount());
      table.stage("round " + (all - toGo + 1) + " of " + all);
      if (!rounds.play(table, state, 1.0 / toGo)) {
        return;
      }
      int[] ranking = Rounds.ranking(table);
      for (int rank = (ranking.length + 1) / 2; rank < ranking.length; rank++) {
        table.eliminate(ranking[rank]);
      }
    }
  }
}
