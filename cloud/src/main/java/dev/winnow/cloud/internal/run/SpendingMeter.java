package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.scale.Forecast;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.Spending;
import java.math.BigDecimal;
import java.util.List;

/** Shows a run's money: to the metrics, and as working time to a procedure that plans by it. */
final class SpendingMeter {
  private final RunContext run;
  private volatile double paidNanos;

  SpendingMeter(RunContext run) {
    this.run = run;
  }

  /** Returns the working time, summed over processors, that the budget still buys. */
  double paidNanos() {
    return paidNanos;
  }

  void update(Ledger ledger, Forecast forecast, long now) {
    if (ledger.budget().isPresent()) {
      paidNanos = 1e9 * forecast.paidProcessorSeconds(ledger, now);
    }
    List<Lease> live = ledger.live();
    int working = (int) live.stream().filter(lease -> lease.joined() > 0).count();
    new Spending(
            ledger.spentBy(now).doubleValue(),
            ledger.committed().doubleValue(),
            forecast.projected(ledger, now).doubleValue(),
            forecast.secondsLeft(ledger, now),
            ledger.budget().map(BigDecimal::doubleValue).orElse(Double.NaN),
            live.size() - working,
            working,
            ledger.open().size() - live.size())
        .publish(run);
  }

  void withdraw() {
    Spending.withdraw(run);
  }
}
