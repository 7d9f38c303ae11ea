package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.ProcedureType;
import java.util.Arrays;
import org.apache.commons.math3.special.Beta;

/**
 * Expected value of information: Chick and Inoue's allocation for linear loss, LL (Hunter and
 * Nelson, section 3.2), derived in docs/theory.md.
 *
 * <p>With λ = 1/(Si²/ni + Sb²/nb), z = √λ (Ȳb − Ȳi) and Welch's ν, rival i has γi = √λ (ν + z²)/(ν
 * − 1) φν(z), and the best has γb = Σγi. Totals go as √(Si²γi). No sample more than doubles in a
 * stage.
 */
public final class Evi {
  public static final ProcedureType TYPE =
      Staged.type("evi", "spends a budget by the expected value of information", Evi::allocate);

  /** Far from the best γ underflows, and a weight must stay above 0. */
  private static final double LEAST_LOG_RATIO = -400;

  private Evi() {}

  static void allocate(Beliefs beliefs, long amount) {
    int best = beliefs.best();
    double[] logGamma = new double[beliefs.size()];
    Arrays.setAll(logGamma, i -> i == best ? Double.NEGATIVE_INFINITY : logGamma(beliefs, i));
    double largest = Arrays.stream(logGamma).max().orElseThrow();
    double[] weights = new double[beliefs.size()];
    double ofBest = 0;
    for (int i = 0; i < weights.length; i++) {
      double gamma = StrictMath.exp(Math.max(LEAST_LOG_RATIO, logGamma[i] - largest));
      weights[i] = Math.sqrt(beliefs.variances()[i] * gamma);
      ofBest += gamma;
    }
    weights[best] = Math.sqrt(beliefs.variances()[best] * ofBest);
    beliefs.share(weights, amount);
  }

  private static double logGamma(Beliefs beliefs, int i) {
    int best = beliefs.best();
    double variance = beliefs.uncertainty(i) + beliefs.uncertainty(best);
    double own = beliefs.uncertainty(i) / variance;
    double nu =
        1 / (own * own / degrees(beliefs, i) + (1 - own) * (1 - own) / degrees(beliefs, best));
    double zz = beliefs.gaps()[i] * beliefs.gaps()[i] / variance;
    double logDensity =
        -(nu + 1) / 2 * StrictMath.log1p(zz / nu)
            - Beta.logBeta(nu / 2, 0.5)
            - StrictMath.log(nu) / 2;
    return StrictMath.log((nu + zz) / (nu - 1)) - StrictMath.log(variance) / 2 + logDensity;
  }

  /** The pooled variance counts too, which keeps ν above 1 when there are only two outputs. */
  private static double degrees(Beliefs beliefs, int i) {
    return beliefs.counts()[i] - 1.0 + Variances.POOLED_DEGREES;
  }
}
