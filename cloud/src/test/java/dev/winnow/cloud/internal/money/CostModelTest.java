package dev.winnow.cloud.internal.money;

import static dev.winnow.cloud.internal.fleet.Rentals.USUAL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cloud.internal.fleet.Rentals;
import dev.winnow.internal.text.Money;
import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CostModelTest {
  @Test
  void chargesTheMinimumWholeIncrementsAndTheShutdown() {
    CostModel costs = Rentals.of(USUAL, 0).costs();
    assertThat(costs.cost(1, 0)).isEqualByComparingTo("0.060");
    assertThat(costs.cost(1, 50_000)).isEqualByComparingTo("0.060");
    assertThat(costs.cost(3, 50_001)).isEqualByComparingTo("0.183");
  }

  @Test
  void chargesTheCoordinatorUntilTheNodesAreSeenToBeGone() {
    CostModel costs = Rentals.of(USUAL.with("price.coordinatorPerHour", 0.36), 0).costs();
    assertThat(costs.cost(2, 100_000)).isEqualByComparingTo("0.2314"); // 2 × 110 s, and 114 s
  }

  @Test
  void roundsAChargeUpAndNeverDown() {
    CostModel costs = Rentals.of(USUAL.with("price.perNodeHour", 0.17), 0).costs();
    assertThat(costs.tariff().charge(60_000)).isEqualByComparingTo("0.002833334");
    assertThat(Money.format(costs.tariff().charge(60_000))).isEqualTo("0.00284");
    assertThat(Money.format(new BigDecimal("12.301"))).isEqualTo("12.31");
    assertThat(Money.format(Money.of(0.1 + 0.2))).isEqualTo("0.30");
  }

  @Test
  void theTimeThatABudgetBuysIsTheLongestThatItCovers() {
    SplittableRandom random = new SplittableRandom(7);
    for (int i = 0; i < 300; i++) {
      CostModel costs =
          Rentals.of(
                  USUAL
                      .with("price.perNodeHour", random.nextInt(1, 500) / 100.0)
                      .with("price.coordinatorPerHour", random.nextInt(100) / 100.0)
                      .with("price.increment", random.nextInt(1, 3600) + "s"),
                  0)
              .costs();
      int nodes = random.nextInt(1, 50);
      BigDecimal budget = costs.cost(nodes, 0).add(BigDecimal.valueOf(random.nextInt(9999), 2));
      long time = costs.time(nodes, budget);
      assertThat(costs.cost(nodes, time)).isLessThanOrEqualTo(budget);
      assertThat(costs.cost(nodes, time + 1000)).isGreaterThan(budget);
    }
  }
}
