package dev.winnow.cloud.internal.plan;

import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.ResolvedStudy;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * The money and time that a plan has to work with.
 *
 * @param spent already, on the pilot or by an earlier coordinator
 * @param secondsLeft before the time limit; infinite without one
 */
public record RemainingLimits(Optional<BigDecimal> budget, BigDecimal spent, double secondsLeft) {
  /** Returns all that a study's limits allow. */
  public static RemainingLimits of(ResolvedStudy study, Rental rental) {
    long nanos = study.limits().nanos();
    double seconds = nanos == Limits.NONE ? Double.POSITIVE_INFINITY : nanos / 1e9;
    return new RemainingLimits(rental.budget(), BigDecimal.ZERO, seconds);
  }

  Optional<BigDecimal> money() {
    return budget.map(amount -> amount.subtract(spent));
  }

  /** Returns how long so many nodes can be had, from their launch. */
  double seconds(CostModel costs, int nodes) {
    long affordable = money().map(left -> costs.time(nodes, left)).orElse(CostModel.FOREVER);
    return Math.min(secondsLeft, affordable / 1e3);
  }
}
