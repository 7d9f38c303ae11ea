package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Keeps the ledger and the provider in step: terminates what is released until it is gone, and ends
 * a lease only on evidence. It touches no node that the ledger does not name.
 */
final class LeaseReconciler {
  private static final long SHORTEST_POLL = 50;
  private static final long LONGEST_POLL = 30_000;
  private static final long LONGEST_BOOT_POLL = 5000;
  private static final long LONGEST_BUSY_POLL = 2000;

  private final Fleet fleet;
  private final LedgerKeeper keeper;
  private final CostModel costs;
  private final LongSupplier clock;
  private final Consumer<String> warn;
  private final Map<String, FleetNode> known = new HashMap<>();
  private final Map<String, Long> nextTermination = new HashMap<>();

  private final Set<String> suspects = new HashSet<>();
  private long lastPoll;
  private Optional<String> failure = Optional.empty();

  LeaseReconciler(
      Fleet fleet,
      LedgerKeeper keeper,
      CostModel costs,
      LongSupplier clock,
      Consumer<String> warn) {
    this.fleet = fleet;
    this.keeper = keeper;
    this.costs = costs;
    this.clock = clock;
    this.warn = warn;
  }

  void launched(FleetNode node) {
    known.put(node.token(), node);
  }

  boolean isWaitingForRoom(Lease lease) {
    FleetNode node = known.get(lease.token());
    return node != null && node.obstacle() == FleetNode.Obstacle.NO_ROOM;
  }

  /** Tells, once for each listing, whether it lacked the node or said that it cannot start. */
  boolean takeSuspicion(Lease lease) {
    return suspects.remove(lease.token());
  }

  /** Returns why the provider could not be reached, if the last attempt failed. */
  Optional<String> failure() {
    return failure;
  }

  /**
   * Asks the provider, if it is time to, and returns the leases that have ended, as they were.
   *
   * @param present the tokens of nodes that are known to exist, whatever the list says
   */
  List<Lease> poll(Set<String> present) {
    List<Lease> open = keeper.ledger().open();
    List<Lease> ended = new ArrayList<>();
    try {
      terminate(open);
      long asked = clock.getAsLong();
      if (!open.isEmpty() && asked - lastPoll >= period(open)) {
        lastPoll = asked;
        Map<String, FleetNode> listed = new HashMap<>();
        fleet.list().forEach(node -> listed.put(node.token(), node));
        failure = Optional.empty();
        suspects.clear();
        for (Lease lease : open) {
          FleetNode node = listed.get(lease.token());
          if (node == null || node.obstacle() == FleetNode.Obstacle.BROKEN) {
            suspects.add(lease.token());
          }
          if (node != null) {
            seen(lease, node, asked);
          } else if (isGone(lease, asked) && !(lease.isLive() && present.contains(lease.token()))) {
            end(lease);
            ended.add(lease);
          }
        }
      }
    } catch (FleetException e) {
      failure = Optional.of(String.valueOf(e.getMessage()));
    }
    return ended;
  }

  private void terminate(List<Lease> open) {
    long now = clock.getAsLong();
    List<FleetNode> due = new ArrayList<>();
    for (Lease lease : open) {
      FleetNode node = known.get(lease.token());
      boolean released = lease.state() == Lease.State.RELEASED;
      if (node != null && released && now >= nextTermination.getOrDefault(lease.token(), now)) {
        due.add(node);
        nextTermination.put(lease.token(), now + 4 * busyPeriod());
      }
    }
    try {
      if (!due.isEmpty()) {
        fleet.terminate(due);
      }
    } catch (FleetException e) {
      failure = Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private void seen(Lease lease, FleetNode node, long asked) {
    known.put(lease.token(), node);
    if (lease.state() == Lease.State.UNKNOWN) {
      long listable = clock.getAsLong() + costs.listingDelay();
      keeper.note(lease.launched(node.id(), listable).released(lease.why()));
    } else if (node.obstacle() == FleetNode.Obstacle.NO_ROOM) {
      keeper.note(lease.waitingAt(asked));
    } else if (asked
        > Math.max(lease.paidUntil(), keeper.redatedAt() + costs.windDown())
            + costs.listingDelay()) {
      warn.accept(
          "A node outlived fleet.price.shutdown, so the provider may bill more than the ledger shows. Raise that allowance.");
    }
  }

  private boolean isGone(Lease lease, long asked) {
    if (lease.state() != Lease.State.UNKNOWN
        && !lease.id().isEmpty()
        && fleet.absenceProvesEnd(lease.id())) {
      return true;
    }
    return asked >= (lease.state() == Lease.State.UNKNOWN ? lease.paidUntil() : lease.listable());
  }

  private void end(Lease lease) {
    Lease explained = lease.isLive() ? lease.released("lost") : lease;
    keeper.note(explained.endedBy(clock.getAsLong()));
    known.remove(lease.token());
    nextTermination.remove(lease.token());
  }

  private long period(List<Lease> open) {
    boolean ending = open.stream().anyMatch(lease -> lease.state() == Lease.State.RELEASED);
    boolean booting = open.stream().anyMatch(lease -> lease.isLive() && lease.joined() == 0);
    return ending
        ? busyPeriod()
        : Math.max(1000, Math.min(booting ? LONGEST_BOOT_POLL : LONGEST_POLL, costs.startup() / 2));
  }

  private long busyPeriod() {
    return Math.max(SHORTEST_POLL, Math.min(LONGEST_BUSY_POLL, costs.tariff().shutdown() / 10));
  }
}
