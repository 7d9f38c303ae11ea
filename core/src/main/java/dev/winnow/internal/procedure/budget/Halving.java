package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Options;
import java.util.List;

/**
 * Sequential halving, by Karnin, Koren and Somekh: ⌈log2 k⌉ rounds share the budget equally, and
 * after each the better half stays.
 */
public final class Halving extends FixedBudget {
  public static final ProcedureType TYPE =
      new BuiltinProcedure(
          "halving",
          "spends a budget in rounds, dropping the worse half after each",
          List.of(Rounds.REUSE, Rounds.BY_VARIANCE, DELTA),
          Halving::new);

  private final Rounds rounds;

  Halving(Options options, Setting setting) {
    super("halving", 1, options, setting);
    rounds = Rounds.of(options);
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
