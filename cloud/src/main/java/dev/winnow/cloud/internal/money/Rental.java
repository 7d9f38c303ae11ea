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
    return of(study, BigDecimal.ZERO);
  }

  /** The same for a run that has committed some money already. */
  public static Rental of(ResolvedStudy study, BigDecimal committed) {
    FleetSettings settings = FleetSettings.of(StudyKeys.check(study.study()).get(StudyKeys.FLEET));
    Optional<BigDecimal> budget =
        study.limits().hasMoney()
            ? Optional.of(Money.of(study.limits().money()))
            : Optional.empty();
    Rental rental = new Rental(settings, new CostModel(settings.price()), budget);
    budget.ifPresent(money -> rental.check(money, committed));
    return rental;
  }

  /** Returns the least money with which so many nodes can be launched. */
  public BigDecimal leastFor(int nodes) {
    return moneyFor(nodes, costs.shortestLease());
  }

  /** Returns the money that surely buys so many leases of a length. */
  public BigDecimal moneyFor(int nodes, long millis) {
    return costs.cost(nodes, Math.max(millis, costs.shortestLease()) + SLACK);
  }

  private void check(BigDecimal money, BigDecimal committed) {
    Price price = settings.price();
    if (price.perNodeHour().signum() == 0 && price.coordinatorPerHour().signum() == 0) {
      throw new StudyException(
          "fleet.price.perNodeHour",
          "every price is 0, so limits.money would never be reached. Give a price above 0, or remove limits.money.");
    }
    int nodes = settings.nodes().orElse(1);
    if (committed.signum() > 0 && money.compareTo(committed.max(leastFor(nodes))) < 0) {
      throw new StudyException(
          "limits.money",
          "limits.money is %s, but it covers all of the run, which has committed %s already. Raise it to %s or more."
              .formatted(
                  money.toPlainString(),
                  Money.format(committed),
                  Money.format(committed.add(leastFor(nodes)))));
    } else if (money.compareTo(leastFor(nodes)) < 0) {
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
