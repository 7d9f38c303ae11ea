package dev.winnow.cloud.internal.money;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * All that a run has committed, under every coordinator that it has had. Immutable.
 *
 * @param revision rises with each save, so that of two copies the newer can be told
 * @param place a digest of where the leases are, since a resumed run may look elsewhere
 * @param budget {@code limits.money}, if there is one
 * @param lostWork how long a replication had run when its node ended, until it is done; else 0
 */
public record Ledger(
    long revision,
    String place,
    Optional<BigDecimal> budget,
    List<CoordinatorLease> coordinators,
    List<Lease> leases,
    long lostWork) {

  public static final Ledger EMPTY = new Ledger(0, "", Optional.empty(), List.of(), List.of(), 0);

  /** Returns the most that can be billed if nobody ever acts again. */
  public BigDecimal committed() {
    BigDecimal sum = BigDecimal.ZERO;
    for (CoordinatorLease coordinator : coordinators) {
      sum = sum.add(coordinator.committed());
    }
    for (Lease lease : leases) {
      sum = sum.add(lease.committed());
    }
    return sum;
  }

  public BigDecimal spentBy(long time) {
    BigDecimal sum = BigDecimal.ZERO;
    for (CoordinatorLease coordinator : coordinators) {
      sum = sum.add(coordinator.spentBy(time));
    }
    for (Lease lease : leases) {
      sum = sum.add(lease.spentBy(time));
    }
    return sum;
  }

  public boolean allows(BigDecimal total) {
    return budget.isEmpty() || total.compareTo(budget.orElseThrow()) <= 0;
  }

  public List<Lease> live() {
    return those(Lease::isLive);
  }

  public List<Lease> open() {
    return those(Lease::isOpen);
  }

  public List<Lease> those(Predicate<Lease> wanted) {
    List<Lease> some = new ArrayList<>();
    for (Lease lease : leases) {
      if (wanted.test(lease)) {
        some.add(lease);
      }
    }
    return some;
  }

  /** Returns the leases that are, or may be, billed. */
  public List<Lease> rented() {
    return those(lease -> lease.state() != Lease.State.REFUSED);
  }

  /** Returns the newest coordinator's lease. */
  public CoordinatorLease coordinator() {
    return coordinators.get(coordinators.size() - 1);
  }

  /** Tells whether its last coordinator closed it, so that nothing was rented that it lacks. */
  public boolean isClosed() {
    return coordinators.isEmpty() || coordinator().closed();
  }

  /** Returns a copy in which the newest coordinator's lease is replaced. */
  public Ledger with(CoordinatorLease changed) {
    List<CoordinatorLease> all = new ArrayList<>(coordinators);
    all.set(all.size() - 1, changed);
    return new Ledger(revision, place, budget, List.copyOf(all), leases, lostWork);
  }

  /** Returns a copy with this lease, in place of any that has its token. */
  public Ledger with(Lease changed) {
    List<Lease> all = new ArrayList<>(leases);
    int index = all.size() - 1;
    while (index >= 0 && !all.get(index).token().equals(changed.token())) {
      index--;
    }
    if (index < 0) {
      all.add(changed);
    } else {
      all.set(index, changed);
    }
    return new Ledger(revision, place, budget, coordinators, List.copyOf(all), lostWork);
  }

  public Ledger revised() {
    return new Ledger(revision + 1, place, budget, coordinators, leases, lostWork);
  }

  public Ledger withLostWork(long millis) {
    return new Ledger(revision, place, budget, coordinators, leases, millis);
  }

  /** Returns the time of the last thing that it records as having happened; 0 if there is none. */
  long lastEvent() {
    long last = 0;
    for (CoordinatorLease coordinator : coordinators) {
      last = Math.max(last, coordinator.closed() ? coordinator.end() : coordinator.start());
    }
    for (Lease lease : leases) {
      last = Math.max(Math.max(last, lease.start()), Math.max(lease.joined(), lease.ended()));
    }
    return last;
  }

  /**
   * Returns a ledger that another clock has dated, moved back until all that is paid for has run
   * out by now. Nothing shows how much of an open lease has passed, so none of it is refunded.
   */
  Ledger usedUpBy(long now) {
    long paid =
        LongStream.concat(
                coordinators.stream().mapToLong(CoordinatorLease::end),
                open().stream().mapToLong(Lease::paidUntil))
            .reduce(lastEvent(), Math::max);
    long back = paid - now;
    return new Ledger(
        revision,
        place,
        budget,
        coordinators.stream()
            .map(c -> new CoordinatorLease(c.perHour(), c.start() - back, c.end() - back, true))
            .toList(),
        leases.stream().map(l -> (l.isOpen() ? l.unknown() : l).earlier(back)).toList(),
        lostWork);
  }

  /**
   * Returns the ledger as a new coordinator finds it. A lease that was only ordered may yet be
   * launched by a predecessor that is merely slow, and one at another place cannot be seen from
   * here, so neither is ever refunded for not being listed.
   */
  public Ledger takenOver(String newPlace, Optional<BigDecimal> newBudget, CoordinatorLease first) {
    List<CoordinatorLease> all = new ArrayList<>();
    coordinators.forEach(coordinator -> all.add(coordinator.closedAt(first.start())));
    all.add(first);
    boolean moved = !newPlace.equals(place);
    List<Lease> inherited =
        leases.stream()
            .map(
                lease ->
                    lease.state() == Lease.State.ORDERED || (moved && lease.isOpen())
                        ? lease.unknown()
                        : lease)
            .toList();
    return new Ledger(revision, newPlace, newBudget, List.copyOf(all), inherited, lostWork);
  }
}
