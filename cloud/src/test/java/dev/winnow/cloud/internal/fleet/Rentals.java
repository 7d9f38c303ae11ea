package dev.winnow.cloud.internal.fleet;

import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.internal.text.Money;
import dev.winnow.study.Option;
import dev.winnow.study.Study;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Rentals at a provider that exists only on paper. */
public final class Rentals {
  /** One unit of money buys a node for 1,000 seconds. */
  public static final Study USUAL =
      Study.empty()
          .with("provider", "paper")
          .with("price", Map.of("perNodeHour", 3.6, "minimum", "60s", "increment", "1s"))
          .with("price.startup", "30s")
          .with("price.shutdown", "10s");

  private record Paper(Duration listingDelay) implements FleetProvider {
    @Override
    public String name() {
      return "paper";
    }

    @Override
    public List<Option<?>> options() {
      return List.of();
    }

    @Override
    public BillingTerms terms() {
      Duration second = Duration.ofSeconds(1);
      return new BillingTerms(Duration.ZERO, second, second, second, listingDelay);
    }

    @Override
    public Fleet open(FleetSettings settings) {
      throw new UnsupportedOperationException("tests bring their own fleet");
    }
  }

  private Rentals() {}

  /** The keys are those of a study's fleet section; a budget of 0 stands for none. */
  public static Rental of(Study fleet, double budget) {
    return of(fleet, budget, Duration.ofSeconds(2));
  }

  public static Rental of(Study fleet, double budget, Duration listingDelay) {
    FleetSettings settings = FleetSettings.of(fleet.toMap(), List.of(new Paper(listingDelay)));
    Optional<BigDecimal> money = budget == 0 ? Optional.empty() : Optional.of(Money.of(budget));
    return new Rental(settings, new CostModel(settings.price()), money);
  }
}
