package dev.winnow.cloud.internal.money;

import dev.winnow.study.Cost;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A ledger as the {@code cost} of a result. What is not seen to have ended counts in full. */
public final class Bill {
  private record Total(
      BigDecimal spent,
      Optional<BigDecimal> budget,
      double nodeSeconds,
      int peakNodes,
      BigDecimal coordinator,
      List<Cost.Lease> leases)
      implements Cost {}

  private record Item(String node, Instant from, double seconds, BigDecimal cost, String ending)
      implements Cost.Lease {}

  private Bill() {}

  public static Cost of(Ledger ledger) {
    BigDecimal coordinator =
        ledger.coordinators().stream()
            .map(CoordinatorLease::committed)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return new Total(
        ledger.committed().stripTrailingZeros(),
        ledger.budget(),
        ledger.rented().stream().mapToLong(Bill::billed).sum() / 1e3,
        FleetHistory.peakNodes(ledger),
        coordinator.stripTrailingZeros(),
        ledger.rented().stream().map(Bill::item).toList());
  }

  private static Cost.Lease item(Lease lease) {
    return new Item(
        lease.id().isEmpty() ? lease.token() : lease.id(),
        Instant.ofEpochMilli(lease.start()),
        billed(lease) / 1e3,
        lease.committed().stripTrailingZeros(),
        lease.isOpen() ? "unconfirmed" : lease.why());
  }

  private static long billed(Lease lease) {
    return lease.billedBy(lease.paidUntil());
  }
}
