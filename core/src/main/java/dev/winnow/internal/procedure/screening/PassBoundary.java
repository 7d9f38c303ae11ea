package dev.winnow.internal.procedure.screening;

import dev.winnow.internal.stats.PassConstant;
import dev.winnow.procedure.Table;
import dev.winnow.study.Option;
import java.util.List;

/**
 * How far a mean may fall below a standard before its system is eliminated, from g(t) = √((c +
 * ln(t+1))(t+1)). A system at the standard ever crosses it with probability at most alpha.
 */
public final class PassBoundary {
  static final Option<String> FORM =
      Option.choice(
              "boundary",
              "unit-free, or published, whose power depends on the unit of the output",
              List.of("unit-free", "published"))
          .byDefault("unit-free");

  private final boolean published;
  private final double alpha;
  private final int n0;
  private double c = Double.NaN;
  private long cachedCount = -1;
  private double cachedWidth;

  PassBoundary(String form, double alpha, int n0) {
    this.published = form.equals("published");
    this.alpha = alpha;
    this.n0 = n0;
  }

  /** Returns the boundary whose power does not depend on the unit of the output. */
  public static PassBoundary unitFree(double alpha, int n0) {
    return new PassBoundary("unit-free", alpha, n0);
  }

  public double constant() {
    if (Double.isNaN(c)) {
      c = published ? PassConstant.published(alpha, n0) : PassConstant.unitFree(alpha, n0);
    }
    return c;
  }

  /**
   * Returns S, from the first stage. Past the horizon for which c is calibrated, the sample's own
   * deviation is all but exact, and an S below it no longer counts.
   */
  public static double deviation(Table table, int system) {
    double variance = table.firstVariance(system);
    boolean late = table.count(system) > PassConstant.HORIZON;
    return Math.sqrt(late ? Math.max(variance, table.variance(system)) : variance);
  }

  /** Returns the shortfall allowed after n replications: S·g(n)/n, or as published g(t)/t. */
  public double allowance(long n, double deviation) {
    if (published && deviation > 0) {
      double t = n / (deviation * deviation);
      return g(t) / t;
    }
    if (n != cachedCount) {
      cachedCount = n;
      cachedWidth = g((double) n) / n;
    }
    return deviation * cachedWidth;
  }

  private double g(double t) {
    return Math.sqrt(constant() + StrictMath.log1p(t)) * Math.sqrt(t + 1);
  }
}
