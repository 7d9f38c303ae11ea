package dev.winnow.cloud.internal.money;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A ledger as the {@code cost} of a result. What is not seen to have ended counts in full. */
public final class Bill {
  private Bill() {}

  public static Map<String, Object> of(Ledger ledger) {
    List<Lease> rented = ledger.rented();
    BigDecimal coordinator =
        ledger.coordinators().stream()
            .map(CoordinatorLease::committed)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("spent", ledger.committed().stripTrailingZeros());
    ledger.budget().ifPresent(budget -> tree.put("budget", budget));
    tree.put("nodeSeconds", rented.stream().mapToLong(Bill::billed).sum() / 1e3);
    tree.put("peakNodes", FleetHistory.peakNodes(ledger));
    tree.put("coordinator", coordinator.stripTrailingZeros());
    tree.put("leases", rented.stream().map(Bill::item).toList());
    return tree;
  }

  private static Map<String, Object> item(Lease lease) {
    Map<String, Object> item = new LinkedHashMap<>();
    item.put("node", lease.id().isEmpty() ? lease.token() : lease.id());
    item.put("from", Instant.ofEpochMilli(lease.ordered()).toString());
    item.put("seconds", billed(lease) / 1e3);
    item.put("cost", lease.committed().stripTrailingZeros());
    item.put("ending", lease.isOpen() ? "unconfirmed" : lease.why());
    return item;
  }

  private static long billed(Lease lease) {
    return lease.billedBy(lease.paidUntil());
  }
}
