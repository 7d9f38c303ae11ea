package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.stats.GspConstant;
import dev.winnow.internal.stats.RinottConstant;
import dev.winnow.internal.text.Words;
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
 * The Good Selection Procedure of Ni, Ciocan, Henderson and Hunter (2017), in the synchronous form
 * of Pei, Nelson and Hunter, section 3.2, with all pairs compared in place of screening groups.
 *
 * <p>Up to nMax outputs, i falls to j when n(Ȳi − Ȳj) < −η √((n0 − 1) nMax (Si² + Sj²)). By the
 * reflection principle the best's sum of differences from a rival passes that level within nMax
 * steps with probability at most 2Φ(−η√R), R being the lesser of their (n0 − 1)S²/σ². That is the
 * equation for η, and the reason why no screening may follow nMax. Rinott's second stage, with the
 * h of all k systems, decides among the rest. Each part has half of alpha.
 *
 * <p>Guarantee: for independent normal outputs, the selected system is within delta of the best
 * with probability at least 1 − alpha. If cut short, the best is among the survivors.
 */
public final class Gsp extends Selection {
  private static final int DEFAULT_BATCHES = 9;
  private static final Option<Long> N_MAX =
      Common.count("nMax", "replications of each survivor at which screening ends", 2);

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "gsp",
              "screens in rounds, then Rinott; selects a system within delta of the best",
              List.of(
                  Common.DELTA,
                  Common.ALPHA,
                  Common.N0,
                  Common.N0_MAX,
                  Common.BATCH,
                  N_MAX,
                  Common.NO_CRN),
              Gsp::new)
          .with(Trait.SELECTS);

  private static final String SCREENED = "screened";

  private final long batch;
  private final long horizon;

  private Gsp(Options options, Setting setting) {
    super(options, setting);
    Common.refuseCrn(options, "the constants of both stages assume that systems are independent");
    batch = options.get(Common.BATCH);
    horizon = options.find(N_MAX).orElse(firstStage.n0() + DEFAULT_BATCHES * batch);
    if (horizon < firstStage.n0()) {
      throw options.error(
          N_MAX,
          "nMax is %s, but it counts the first stage, so it must be at least n0, which is %s."
              .formatted(Words.count(horizon), Words.count(firstStage.n0())));
    }
  }

  @Override
  public void look(Table table, State state) {
    int k = Contest.entrants(table, state);
    if (!firstStage.runEqual(table, state) || k == 1) {
      return;
    }
    int n0 = firstStage.n0();
    if (state.get(SCREENED, 0) == 0) {
      double eta = GspConstant.eta(k, alpha / 2, n0);
      table.constant("eta", eta);
      long n = table.count(table.survivors()[0]);
      Contest.screen(table, eta * Math.sqrt((n0 - 1.0) * horizon) / n);
      if (n < horizon && table.survivorCount() > 1) {
        table.stage("screening");
        table.requireAll(Math.min(horizon, n + batch));
        return;
      }
      state.set(SCREENED, 1);
    }
    Rinott.secondStage(table, RinottConstant.h(k, alpha / 2, n0), delta);
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return Contest.goodSelection(table, state, alpha, delta, completed);
  }
}
