package dev.winnow.library.internal.screen;

import dev.winnow.internal.stats.BoundedMeans;
import dev.winnow.internal.stats.Quantiles;
import dev.winnow.internal.table.Moments;
import dev.winnow.study.Output;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoublePredicate;

/** One-sided confidence bounds on means, each of which fails with at most a given probability. */
final class Bounds {
  private static final int HALVINGS = 50;

  private record Count(long n, long successes) {}

  private final double tail;
  private final Output output;
  private final boolean binary;
  private final Map<Long, Double> quantiles = new HashMap<>();
  private final Map<Count, Double> shares = new HashMap<>();

  /** An output may be {@code binary} without having been declared so. */
  Bounds(Output output, boolean binary, double tail) {
    this.output = output;
    this.binary = binary;
    this.tail = tail;
  }

  /** Tells whether what is declared of an output makes its bounds hold for any distribution. */
  static boolean areExact(Output output) {
    return output.kind() != Output.Kind.NUMBER || Double.isFinite(output.low());
  }

  /** Returns the upper bound for a side of 1, and the lower for -1. */
  double of(Moments.Sample sample, int side) {
    long n = sample.count();
    if (output.kind() == Output.Kind.DETERMINISTIC) {
      return sample.mean();
    } else if (binary) {
      long successes = Math.round((double) n * (side > 0 ? sample.mean() : 1 - sample.mean()));
      double share = shares.computeIfAbsent(new Count(n, successes), this::clopperPearson);
      return side > 0 ? share : 1 - share;
    } else if (Double.isFinite(output.low())) {
      double from = side > 0 ? output.low() : output.high();
      double span = side * (output.high() - output.low());
      return from + span * hoeffding(n, Math.max(0, Math.min(1, (sample.mean() - from) / span)));
    }
    double t = quantiles.computeIfAbsent(n, count -> Quantiles.upperT(tail, count - 1.0));
    return sample.mean() + side * t * Math.sqrt(sample.variance() / (double) n);
  }

  /** Returns the p at which so few successes have the probability {@code tail}. */
  private double clopperPearson(Count count) {
    return BoundedMeans.clopperPearson(count.successes, count.n, tail);
  }

  /** Returns the p at which n KL(mean, p) = −ln tail (Hoeffding's first theorem). */
  private double hoeffding(long n, double mean) {
    double most = -StrictMath.log(tail) / (double) n;
    return edge(mean, p -> surprise(mean, p) + surprise(1 - mean, 1 - p) < most);
  }

  private static double surprise(double seen, double chance) {
    return seen == 0 ? 0 : seen * StrictMath.log(seen / chance);
  }

  /** Returns a point just past the last plausible one, between a plausible one and 1. */
  private static double edge(double plausible, DoublePredicate isPlausible) {
    double low = plausible;
    double high = 1;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (isPlausible.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
