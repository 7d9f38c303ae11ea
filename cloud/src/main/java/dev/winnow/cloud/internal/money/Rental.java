package dev.winnow.cloud.internal.money;

import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.fleet.Price;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.study.StudyKeys;
import dev.winnow.internal.text.Durations;
import dev.winnow.internal.text.Money;
import dev.winnow.study.StudyException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

/** What a study may rent, at what price and within what budget, checked as a whole. */
public record Rental(FleetSettings settings, CostModel costs, Optional<BigDecimal> budget) {
  /** A lease ends on a whole second, and is ordered a moment after the coordinator starts. */
  private static final long SLACK = 2000;

  /** Throws a {@link StudyException} for bad input. Contacts nothing. */
  public static Rental of(ResolvedStudy study) {
    return of(study, FleetSettings.of(StudyKeys.check(study.study()).get(StudyKeys.FLEET)));
  }

  /** The same with settings in place of the study's own. */
  public static Rental of(ResolvedStudy study, FleetSettings settings) {
    Optional<BigDecimal> budget =
        study.limits().hasMoney()
            ? Optional.of(Money.of(study.limits().money()))
            : Optional.empty();
    Rental rental = new Rental(settings, new CostModel(settings.price()), budget);
    budget.ifPresent(rental::check);
    return rental;
  }

  /** Returns the least money with which so many nodes can be launched. */
  public BigDecimal leastFor(int nodes) {
    return costs.cost(nodes, costs.shortestLease() + SLACK);
  }

  private void check(BigDecimal money) {
    Price price = settings.price();
    if (price.perNodeHour().signum() == 0 && price.coordinatorPerHour().signum() == 0) {
      throw new StudyException(
          "fleet.price.perNodeHour",
          "every price is 0, so limits.money would never be reached. Give a price above 0, or remove limits.money.");
    }
    int nodes = settings.nodes().orElse(1);
    if (money.compareTo(leastFor(nodes)) < 0) {
      long billed =
          costs.tariff().billed(costs.shortestLease() + SLACK + costs.tariff().shutdown());
      throw new StudyException(
          "limits.money",
          "limits.money is %s, below the minimum charge for %s: a lease with its start-up and shutdown is billed for at least %s. Raise it to %s or more."
              .formatted(
                  money.toPlainString(),
                  nodes == 1 ? "one node" : nodes + " nodes",
                  Durations.format(Duration.ofMillis(billed)),
                  Money.format(leastFor(nodes))));
    }
  }
}
