package dev.winnow.internal.stats;

/**
 * The constant η of the Envelope procedure's bands Ȳ ± ηS/√n, where S is from the first stage. A
 * true mean ever lies beyond a given side of its band with at most the given risk.
 *
 * <p>No one η serves for ever, by the law of the iterated logarithm. So one holds up to {@link
 * #HORIZON} replications, and a larger one, which gets a twentieth of the risk, from there on.
 */
public final class EnvelopeConstant {
  public static final long HORIZON = 100_000;

  /** The shares leave 2% for the error of the quadratures. */
  private static final double EARLY_SHARE = 0.93;

  private static final double LATE_SHARE = 0.05;

  /** So many spans of three decades lead from the horizon beyond any sample size. */
  private static final int LATE_SPANS = 4;

  /** From here a walk is as good as a Brownian motion, whose risk is the same in every span. */
  private static final int BROWNIAN = 1_000_000_000;

  private static final Memo MEMO = new Memo();

  private EnvelopeConstant() {}

  /** Returns η for samples of n0 up to the horizon. */
  public static double early(double risk, int n0) {
    return between(EARLY_SHARE * risk, n0 - 1, n0, HORIZON);
  }

  /** Returns η for samples beyond the horizon. */
  public static double late(double risk, int n0) {
    return between(LATE_SHARE * risk / LATE_SPANS, n0 - 1, BROWNIAN, 1000L * BROWNIAN);
  }

  /** Returns η for the sample sizes from first to last, and an S with df degrees of freedom. */
  static double between(double risk, int df, int first, long last) {
    return MEMO.get(() -> solve(risk, df, new PassCrossing(first, last)), risk, df, first, last);
  }

  private static double solve(double risk, int df, PassCrossing crossing) {
    SdGrid grid = SdGrid.of(df, 0.6, StrictMath.log(risk) - 10);
    return Roots.ofDecreasing(
        eta -> {
          double chance = 0;
          for (int i = 0; i < grid.sd().length; i++) {
            chance += grid.weight()[i] * crossing.ofSquareRoot(eta * grid.sd()[i]);
          }
          return StrictMath.log(chance / risk);
        },
        Quantiles.upperT(risk, df),
        1e-3);
  }
}
