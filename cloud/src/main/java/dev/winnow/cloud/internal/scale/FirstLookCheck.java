package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.internal.text.Money;
import dev.winnow.internal.text.Words;
import dev.winnow.procedure.Procedure;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * Refuses to spend a budget that cannot pay for one look at every system, since a procedure that
 * only spends its budget can say nothing before that. It judges by the pilot before anything is
 * rented, and by the run itself once that has been timed.
 *
 * @param replications those of the first look; 0 for a procedure that ends by itself
 */
public record FirstLookCheck(long replications) {
  /** Earlier times would be those of nodes that are still warming up. */
  private static final double TIMED_SHARE = 0.05;

  private static final int TIMED_REPLICATIONS = 8;

  /** Warming up takes no longer for a larger budget, so a gross shortfall shows sooner. */
  private static final double WARM_SECONDS = 30;

  private static final int WARM_REPLICATIONS = 30;
  private static final double GROSSLY = 3;

  /** A shortfall must be clear, and the advice must leave room for noise. */
  private static final double CLEARLY = 1.1;

  private static final double ADVICE = 1.3;

  public static FirstLookCheck of(Procedure procedure) {
    boolean spends = procedure.spendsBudget() || procedure.needsLimit();
    return new FirstLookCheck(spends ? procedure.minimumReplications() : 0);
  }

  public Optional<Renter.Halt> refusal(Forecast forecast, Ledger ledger, long now) {
    Workload work = forecast.work();
    if (ledger.budget().isEmpty() || work.used() >= replications) {
      return Optional.empty();
    }
    double paid = forecast.paidProcessorSeconds(ledger, now);
    boolean timed = work.used() >= TIMED_REPLICATIONS && work.modelSeconds() >= TIMED_SHARE * paid;
    double planned = ledger.live().isEmpty() ? forecast.target().secondsEach() : 0;
    Rental rental = forecast.rental();
    int nodes = rental.settings().nodes().orElse(forecast.target().nodes());
    boolean warm =
        work.used() >= WARM_REPLICATIONS
            && work.modelSeconds() >= WARM_SECONDS * nodes * rental.settings().processorsPerNode();
    double measured = work.modelSeconds() / (double) work.used();
    boolean gross = warm && measured * (double) (replications - work.used()) > GROSSLY * paid;
    double each = timed || gross ? measured : planned;
    double needed = each * (double) (replications - work.used());
    if (needed <= CLEARLY * paid) {
      return Optional.empty();
    }
    CostModel costs = rental.costs();
    double working = 1e3 * ADVICE * needed / nodes / rental.settings().processorsPerNode();
    long lease =
        costs.startup()
            + costs.tariff().increment()
            + (long) Math.min(working, (double) CostModel.FOREVER);
    BigDecimal ending = costs.cost(ledger.live().size(), 0);
    return Optional.of(
        new Renter.Halt(
            false,
            "limits.money is %s, too little for a first look at every system, which takes %s replications. Raise it to %s or more."
                .formatted(
                    ledger.budget().orElseThrow().toPlainString(),
                    Words.count(replications),
                    Money.format(
                        ledger.spentBy(now).add(ending).add(rental.moneyFor(nodes, lease))))));
  }
}
