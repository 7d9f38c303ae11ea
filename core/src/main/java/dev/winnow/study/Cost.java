package dev.winnow.study;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What a run has spent at its study's prices, earlier parts of a resumed run included. */
public interface Cost {
  /** Returns the cost of nodes and coordinator; a node whose end is unconfirmed counts in full. */
  BigDecimal spent();

  /** Returns the study's {@code limits.money}, if it has one. */
  Optional<BigDecimal> budget();

  /** Returns the time billed, summed over nodes. */
  double nodeSeconds();

  /** Returns the most nodes that were rented at once. */
  int peakNodes();

  /** Returns the coordinator's part of what was spent. */
  default BigDecimal coordinator() {
    return BigDecimal.ZERO;
  }

  /** Returns each node that was rented, in the order of their launch. */
  default List<Lease> leases() {
    return List.of();
  }

  /** One rented node. */
  interface Lease {
    /** Returns the provider's name for it. */
    String node();

    /** Returns when it was ordered. */
    Instant from();

    /** Returns the time billed. */
    double seconds();

    /** Returns what it cost. */
    BigDecimal cost();

    /** Returns why it ended, or {@code unconfirmed}. */
    String ending();
  }
}
