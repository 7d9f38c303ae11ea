package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.ProcedureType;

/**
 * Optimal Computing Budget Allocation, in the stages of Hunter and Nelson, "Parallel ranking and
 * selection", section 6.2. Rival i's share is in proportion to σi²/gap², and the best's share b
 * meets (b/σb)² = Σ (share/σ)² over its rivals.
 *
 * <p>These are Glynn and Juneja's rate-optimal shares if the best's share is far above any rival's.
 * No sample more than doubles in a stage.
 */
public final class Ocba {
  public static final ProcedureType TYPE =
      Staged.type("ocba", "spends a budget by noise over distance from the best", Ocba::allocate);

  private Ocba() {}

  static void allocate(Beliefs beliefs, long amount) {
    int best = beliefs.best();
    double[] variances = beliefs.variances();
    double[] weights = new double[beliefs.size()];
    double balance = 0;
    for (int i = 0; i < weights.length; i++) {
      if (i != best) {
        // A gap counts as at least its standard error, or a tie would take the whole budget.
        double gap = beliefs.gaps()[i];
        double noise = beliefs.uncertainty(i) + beliefs.uncertainty(best);
        weights[i] = variances[i] / Math.max(gap * gap, noise);
        balance += weights[i] * weights[i] / variances[i];
      }
    }
    weights[best] = Math.sqrt(variances[best] * balance);
    beliefs.share(weights, amount);
  }
}
