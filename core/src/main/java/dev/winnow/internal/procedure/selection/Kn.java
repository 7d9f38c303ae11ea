package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;
import java.util.Optional;

/**
 * Kim and Nelson's fully sequential procedure (2001), as given by Luo, Hong, Nelson and Wu (2015),
 * section 3. The coordinator runs ahead of it, which makes it their vector-filling VKN.
 *
 * <p>i falls to j when Ȳj − Ȳi > max(0, h²Sij²/(2nδ) − δ/2), where Sij² is the first-stage variance
 * of their differences. Marginal variances put Si² + Sj² in its place. For independent systems that
 * is less variable than Sij², so the same h² holds.
 *
 * <p>Guarantee: for normal outputs, if the best system leads by delta, it is selected with
 * probability at least 1 − alpha. If cut short, it is among the survivors.
 */
public final class Kn extends Selection {
  private static final String PAIRWISE = "pairwise";
  private static final String MARGINAL = "marginal";

  /** Pairwise variances take quadratic time, so beyond this k they must be asked for. */
  private static final int MOST_PAIRWISE = 10_000;

  private static final Option<String> VARIANCES =
      Option.choice(
          "variances",
          "of each pair's differences or of each system; by default pairwise up to 10,000 systems",
          List.of(PAIRWISE, MARGINAL));

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "kn",
              "eliminates after every replication; selects the best if it leads by delta",
              List.of(Common.DELTA, Common.ALPHA, Common.N0, Common.N0_MAX, VARIANCES, Common.CRN),
              Kn::new)
          .with(Trait.SELECTS);

  private final Optional<String> variances;
  private final boolean crn;

  private Kn(Options options, Setting setting) {
    super(options, setting);
    variances = options.find(VARIANCES);
    crn = options.get(Common.CRN);
    if (crn && variances.equals(Optional.of(MARGINAL))) {
      throw options.error(
          Common.CRN,
          "common random numbers would void the guarantee, because marginal variances ignore"
              + " the correlation between systems. Remove crn, or use variances: pairwise.");
    }
  }

  /** Returns h² for k systems and a first stage of n0. */
  static double squaredConstant(int k, double alpha, long n0) {
    return Triangle.constant(2 * alpha / (k - 1), n0 - 1.0);
  }

  @Override
  public void look(Table table, State state) {
    int k = Contest.entrants(table, state);
    boolean pairwise = variances.map(PAIRWISE::equals).orElse(crn || k <= MOST_PAIRWISE);
    if (!runFirstStage(table, state, pairwise) || k == 1) {
      return;
    }
    long n = table.count(table.survivors()[0]);
    long n0 = (long) state.get("n0", (double) n);
    state.set("n0", (double) n0);
    double h2 = squaredConstant(k, alpha, n0);
    table.constant("h2", h2);

    double scale = h2 / (2 * delta * n);
    if (pairwise) {
      Pairs.of(table, state.child("pairs")).eliminate(table, scale, delta / 2);
    } else {
      Triangle.eliminate(table, i -> scale * table.firstVariance(i), delta / 2);
    }
    if (table.survivorCount() > 1) {
      table.stage("eliminating");
      table.requireAll(n + 1);
    }
  }

  private boolean runFirstStage(Table table, State state, boolean pairwise) {
    if (FirstStage.isDone(state)) {
      return true;
    }
    table.keepOutputs(pairwise && table.survivorCount() > 1);
    boolean done = crn ? firstStage.runPaired(table, state) : firstStage.runEqual(table, state);
    if (pairwise) {
      Pairs.checkSize(table);
    } else if (variances.isEmpty()) {
      table.note("With so many systems, kn used marginal variances, which take less time.");
    }
    return done;
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return Contest.correctSelection(table, state, alpha, delta, completed);
  }

  @Override
  public boolean commonRandomNumbers() {
    return crn;
  }
}
