package dev.winnow.cloud.internal.money;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One coordinator's hold on the ledger, and the only place where commitments grow.
 *
 * <p>The budget holds because of two rules. Whatever raises the commitment is checked against the
 * budget and stored before anyone acts on it. Whatever lowers it is a fact already seen. So every
 * stored ledger bounds the bill, at whichever line the coordinator dies. One thread changes the
 * ledger; any may read the {@link #ledger}.
 */
public final class LedgerKeeper {
  private static final long SECOND = 1000;

  /** With no lease to outlast, the coordinator's time is bought this far ahead. */
  private static final long AHEAD = 60 * SECOND;

  /** Coordinators' clocks may differ by so much before a ledger's dates are distrusted. */
  private static final long CLOCK_TOLERANCE = 10 * SECOND;

  private final CostModel costs;
  private final Optional<String> clockWarning;
  private final long redatedAt;
  private final Consumer<Ledger> store;
  private volatile Ledger ledger;
  private boolean unsaved;

  /**
   * Opens the coordinator's lease, of no length until {@link #payCoordinator}.
   *
   * @param store keeps a ledger durably, or throws
   */
  public LedgerKeeper(
      Ledger found,
      String place,
      Optional<BigDecimal> budget,
      CostModel costs,
      Consumer<Ledger> store,
      long now) {
    this.costs = costs;
    this.store = store;
    CoordinatorLease coordinator =
        new CoordinatorLease(costs.price().coordinatorPerHour(), now, now, false);
    boolean misdated = found.lastEvent() > now + CLOCK_TOLERANCE;
    clockWarning = misdated ? Optional.of(explainDates(found, now)) : Optional.empty();
    redatedAt = misdated ? now : 0;
    ledger = (misdated ? found.usedUpBy(now) : found).takenOver(place, budget, coordinator);
    unsaved = true;
  }

  private static String explainDates(Ledger found, long now) {
    return "The ledger is dated %s, but this machine's clock says %s, so its dates were moved back%s. Set the clock that is wrong."
        .formatted(
            Instant.ofEpochSecond(found.lastEvent() / SECOND),
            Instant.ofEpochSecond(now / SECOND),
            found.open().isEmpty() ? "" : " and the leases that were still open count in full");
  }

  /** Tells the user if the ledger was found to be dated ahead of the clock. */
  public Optional<String> clockWarning() {
    return clockWarning;
  }

  /**
   * Returns when the dates were moved, or 0. Before then no node was due to end, whatever they say.
   */
  public long redatedAt() {
    return redatedAt;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Keeps the coordinator paid ahead as far as the budget allows, and returns the time left. */
  public long payCoordinator(long now) {
    CoordinatorLease coordinator = ledger.coordinator();
    if (coordinator.end() - now < costs.windDown() + AHEAD / 2) {
      BigDecimal others = ledger.committed().subtract(coordinator.committed());
      long wanted = now + costs.windDown() + AHEAD;
      long until =
          ledger.allows(others.add(coordinator.until(wanted).committed()))
              ? wanted
              : CostModel.largest(
                  coordinator.end(),
                  wanted,
                  end -> ledger.allows(others.add(coordinator.until(end).committed())));
      if (until > coordinator.end()) {
        commit(ledger.with(coordinator.until(until)));
      }
    }
    return ledger.coordinator().end() - now;
  }

  /** Returns the latest whole second, up to a wanted one, to which so many leases can be paid. */
  public long affordableEnd(int nodes, long now, long wanted) {
    CoordinatorLease coordinator = ledger.coordinator();
    BigDecimal others = ledger.committed().subtract(coordinator.committed());
    long latest = latestEnd(now);
    return SECOND
        * CostModel.largest(
            now / SECOND,
            wanted / SECOND,
            second -> {
              long end = SECOND * second;
              CoordinatorLease longer = coordinator.until(Math.max(latest, end) + costs.windDown());
              return ledger.allows(
                  others.add(longer.committed()).add(costs.leases(nodes, Lease.length(now, end))));
            });
  }

  /** Pays for some leases, and for the coordinator until they have ended. */
  public List<Lease> order(List<String> tokens, long now, long end) {
    Ledger next =
        ledger.with(ledger.coordinator().until(Math.max(latestEnd(now), end) + costs.windDown()));
    List<Lease> ordered = new ArrayList<>();
    for (String token : tokens) {
      Lease lease = Lease.order(token, costs.tariff(), now, end);
      ordered.add(lease);
      next = next.with(lease);
    }
    commit(next);
    return ordered;
  }

  /** Notes what has become of a lease. It is stored by the next {@link #save}. */
  public void note(Lease lease) {
    ledger = ledger.with(lease);
    unsaved = true;
  }

  /** Notes {@link Ledger#lostWork}. It is stored by the next {@link #save}. */
  public void noteLostWork(long millis) {
    ledger = ledger.withLostWork(millis);
    unsaved = true;
  }

  /** Ends the coordinator's lease, and refunds the rest of it. */
  public void close(long now) {
    ledger = ledger.with(ledger.coordinator().closedAt(now));
    unsaved = true;
  }

  public void save() {
    if (unsaved) {
      keep(ledger);
    }
  }

  private void commit(Ledger next) {
    if (!next.allows(next.committed())) {
      throw new IllegalStateException("a commitment of " + next.committed() + " is over budget");
    }
    keep(next);
  }

  private void keep(Ledger next) {
    Ledger revised = next.revised();
    store.accept(revised);
    ledger = revised;
    unsaved = false;
  }

  private long latestEnd(long now) {
    return ledger.live().stream().mapToLong(Lease::end).reduce(now, Math::max);
  }
}
