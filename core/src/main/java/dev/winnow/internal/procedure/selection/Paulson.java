package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Paulson's fully sequential procedure (1964) for unknown variances, after Nelson's masterclass on
 * ranking and selection, slides 44 to 61, with λ = δ/2 and wi = h²Si²/n.
 *
 * <p>h² is set so that, with probability at least 1 − alpha, no rival j of the best system b ever
 * has an error (Ȳj − Ȳb) − (μj − μb) above wj + wb + δ − λ. Both guarantees follow from that event,
 * for independent normal outputs.
 *
 * <p>Plain: i falls when it trails j by more than wi + wj − λ. That spares the best if it leads by
 * delta, so it is then the selected one.
 *
 * <p>With {@code good}, Zhong and Hong's adjustment (slide 57): i falls only when it trails by δ
 * more, which spares the best whatever its lead. That region never closes, so the run ends when the
 * leader is ahead of every other survivor i by wi + wj − λ. The best is among these, and the bound
 * on the error then puts the leader within delta of it.
 */
public final class Paulson extends Selection {
  private static final String POOLED = "pooled";
  private static final Option<String> VARIANCES =
      Option.choice(
              "variances",
              "each system's own variance, or one for all if they are known to be equal",
              List.of("unequal", POOLED))
          .byDefault("unequal");
  private static final Option<Boolean> GOOD =
      Option.flag("good", "guarantee a system within delta of the best, whatever the means");

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "paulson",
              "eliminates after every replication; with good, selects within delta of the best",
              List.of(
                  Common.DELTA,
                  Common.ALPHA,
                  Common.N0,
                  Common.N0_MAX,
                  VARIANCES,
                  GOOD,
                  Common.NO_CRN),
              Paulson::new)
          .with(Trait.SELECTS);

  private final double lambda;
  private final boolean pooled;
  private final boolean good;

  private Paulson(Options options, Setting setting) {
    super(options, setting);
    Common.refuseCrn(options, "it takes the variance of a difference to be the sum of two");
    lambda = delta / 2;
    pooled = options.get(VARIANCES).equals(POOLED);
    good = options.get(GOOD);
  }

  @Override
  public void look(Table table, State state) {
    int k = Contest.entrants(table, state);
    if (!firstStage.runEqual(table, state) || k == 1) {
      return;
    }
    double df = (firstStage.n0() - 1.0) * (pooled ? k : 1);
    double h2 = Triangle.constant(alpha / (k - 1), df) / (4 * (delta - lambda));
    table.constant("h2", h2);
    long n = table.count(table.survivors()[0]);
    IntToDoubleFunction variance = pooled ? pooledVariance(table, state) : table::firstVariance;
    IntToDoubleFunction w = i -> h2 * variance.applyAsDouble(i) / n;

    Triangle.eliminate(table, w, good ? lambda - delta : lambda);
    if (good) {
      selectLeaderIfGood(table, w);
    }
    if (table.survivorCount() > 1) {
      table.stage("eliminating");
      table.requireAll(n + 1);
    }
  }

  private void selectLeaderIfGood(Table table, IntToDoubleFunction w) {
    int leader = Contest.leader(table);
    double margin = w.applyAsDouble(leader) - lambda;
    for (int i : table.survivors()) {
      if (i != leader && table.mean(leader) - table.mean(i) < w.applyAsDouble(i) + margin) {
        return;
      }
    }
    table.select(leader);
  }

  /** The average of all entrants' variances, which is taken before any of them is eliminated. */
  private static IntToDoubleFunction pooledVariance(Table table, State state) {
    if (state.get(POOLED, -1) < 0) {
      double sum = 0;
      for (int system : table.survivors()) {
        sum += table.firstVariance(system);
      }
      state.set(POOLED, sum / table.survivorCount());
      table.note("The guarantee assumes that all systems have the same variance.");
    }
    double variance = state.get(POOLED, 0);
    return system -> variance;
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return good
        ? Contest.goodSelection(table, state, alpha, delta, completed)
        : Contest.correctSelection(table, state, alpha, delta, completed);
  }
}
