package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;

/**
 * Asymptotic Parallel Selection (Luo, Hong, Nelson and Wu 2015, section 4). After the first stage
 * it takes outputs as they arrive and updates the variances. A look comes when the workers have
 * taken the last replication of a round-robin cycle, which is when the paper's phantom alternative
 * completes.
 *
 * <p>i falls to j when Ȳj − Ȳi > max(0, (a/δ)(Si²/Ni + Sj²/Nj) − δ/2).
 *
 * <p>Guarantee, only in the limit of a small delta and a large n0: if the best system leads by
 * delta, it is selected with probability at least 1 − alpha. Outputs need not be normal.
 */
public final class Aps extends Selection {
  /** The paper's value. With fewer, early variances are too poor for the limit to be a guide. */
  private static final Option<Long> N0 = Common.N0.byDefault(16L);

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "aps",
              "like kn, but takes outputs as they arrive; its guarantee is approximate",
              List.of(Common.DELTA, Common.ALPHA, N0, Common.N0_MAX, Common.NO_CRN),
              Aps::new)
          .with(Trait.SELECTS);

  private Aps(Options options, Setting setting) {
    super(options, setting, new FirstStage(options.get(N0).intValue(), options.get(Common.N0_MAX)));
    Common.refuseCrn(options, "outputs taken as they arrive are not paired across systems");
  }

  @Override
  public void look(Table table, State state) {
    int k = Contest.entrants(table, state);
    if (!firstStage.runUnequal(table, state) || k == 1) {
      return;
    }
    double a = -StrictMath.log(2 * alpha / (k - 1));
    table.constant("a", a);

    Triangle.eliminate(table, i -> a / delta * table.variance(i) / table.count(i), delta / 2);
    if (table.survivorCount() > 1) {
      table.stage("eliminating");
      table.takeArrivalOrder(true);
      for (int system : table.survivors()) {
        table.require(system, table.target(system) + 1);
      }
    }
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    Guarantee claim = qualify(Guarantees.correctSelection(alpha, delta, completed));
    return completed ? claim : Contest.ifAnyEliminated(table, state, claim);
  }

  @Override
  public Guarantee qualify(Guarantee plain) {
    return Guarantees.approximate(plain, "as delta shrinks and n0 grows");
  }
}
