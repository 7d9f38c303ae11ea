package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.internal.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Runs one coordinator's fleet, a {@link #step} at a time: it carries out what the {@link
 * Autoscaler} decides, through the {@link LedgerKeeper}, and says when the run must stop.
 */
public final class Renter {
  /** Leases are paid from their order, so only a few wait for one another's launch. */
  private static final int BATCH = 16;

  private static final long JOIN_GRACE = 30_000;
  private static final int JOIN_IN_STARTUPS = 3;

  /** Longer than the roster takes to forgive a pause. */
  private static final long SILENCE = 15_000;

  private static final long LEAST_PATIENCE = 600_000;
  private static final long BLIND_PATIENCE = 7_200_000;
  private static final int PATIENCE_IN_REPLICATIONS = 100;

  /**
   * What a renter is told of its surroundings.
   *
   * @param clock milliseconds since 1970; it never goes back
   * @param log takes a line about each change
   * @param warn takes what belongs in the result, perhaps repeatedly
   */
  public record Site(
      String run,
      Launch.Join join,
      LongSupplier clock,
      Consumer<String> log,
      Consumer<String> warn) {}

  /** Why the run must stop: for want of money, or else by a failure that the message explains. */
  public record Halt(boolean outOfMoney, String message) {}

  private final Rental rental;
  private final CostModel costs;
  private final Fleet fleet;
  private final LedgerKeeper keeper;
  private final Site site;
  private final LeaseReconciler reconciler;
  private final RentalFailures failures = new RentalFailures();
  private final Map<String, Long> lastSeen = new HashMap<>();
  private Optional<Autoscaler> autoscaler = Optional.empty();
  private long received = -1;
  private long lastProgress;
  private long waitingSince;

  /** Keeps those of a predecessor's nodes that are present, and releases the rest. */
  public Renter(Rental rental, Fleet fleet, LedgerKeeper keeper, Site site, Set<String> present) {
    this.rental = rental;
    this.costs = rental.costs();
    this.fleet = fleet;
    this.keeper = keeper;
    this.site = site;
    this.reconciler = new LeaseReconciler(fleet, keeper, costs, site.clock(), site.warn());
    for (Lease lease : keeper.ledger().live()) {
      if (present.contains(lease.token())) {
        lastSeen.put(lease.token(), now());
      } else {
        keeper.note(lease.released("its coordinator was lost"));
      }
    }
  }

  /**
   * Does what is due. An exception from the ledger's store passes through, with nothing launched.
   *
   * @param tasks the number that each working node holds, by token
   */
  public Optional<Halt> step(Forecast forecast, Map<String, Integer> tasks) {
    Autoscaler scaler = autoscaler.orElseGet(() -> new Autoscaler(rental, forecast.target()));
    autoscaler = Optional.of(scaler);
    Map<String, Integer> working = follow(forecast.work(), tasks);
    scaler.observe(now(), forecast, working);
    List<Lease> surplus = scaler.surplus(now(), forecast, keeper.ledger().live(), working);
    surplus.forEach(lease -> keeper.note(lease.released("not needed")));
    if (!surplus.isEmpty()) {
      site.log().accept("Releasing " + nodes(surplus.size()) + ", no longer needed.");
    }
    for (Lease lease : reconciler.poll(tasks.keySet())) {
      if (lease.isLive()) {
        lost(lease);
      }
      if (!lease.id().isEmpty()) {
        failures.roomWasFound();
      }
    }
    Optional<Halt> halt = stalled(forecast).or(() -> rent(scaler, forecast));
    keeper.save();
    return halt;
  }

  /**
   * Releases every node. Call it until it returns true: the nodes are then seen to be gone, or
   * there is no more money or use in waiting. A ledger that cannot be stored does not hinder it.
   *
   * @param since when it was first called
   */
  public boolean windDown(String why, long since) {
    keeper.ledger().live().forEach(lease -> keeper.note(lease.released(why)));
    reconciler.poll(Set.of());
    boolean waiting =
        keeper.ledger().open().stream().anyMatch(lease -> lease.state() == Lease.State.RELEASED);
    if (waiting && now() - since < 2 * costs.windDown() + JOIN_GRACE && coordinatorIsPaid()) {
      return false;
    }
    if (waiting) {
      site.warn()
          .accept(
              "The end of %s could not be confirmed, so the whole lease is counted.%s Check with \"winnow fleet list\"."
                  .formatted(
                      nodes(keeper.ledger().open().size()),
                      reconciler.failure().map(cause -> " " + cause).orElse("")));
    }
    keeper.close(now());
    return true;
  }

  private boolean coordinatorIsPaid() {
    try {
      return keeper.payCoordinator(now()) > 1000;
    } catch (RuntimeException unstored) {
      return keeper.ledger().coordinator().end() - now() > 1000;
    }
  }

  /** Notes joins, losses and ended leases, and returns the tasks of the live nodes alone. */
  private Map<String, Integer> follow(Workload work, Map<String, Integer> tasks) {
    long now = now();
    if (work.received() != received) {
      lastProgress = received < 0 ? 0 : now;
      waitingSince = now;
      received = work.received();
      failures.progressed();
    }
    Map<String, Integer> working = new HashMap<>();
    for (Lease lease : keeper.ledger().live()) {
      Integer held = tasks.get(lease.token());
      if (now >= lease.end()) {
        keeper.note(lease.released("lease ended"));
        blame(lease);
      } else if (held != null) {
        working.put(lease.token(), held);
        lastSeen.put(lease.token(), now);
        if (lease.joined() == 0) {
          keeper.note(lease.joinedAt(now));
          failures.joined(lease, now);
        }
      } else if (now >= overdue(lease)) {
        keeper.note(lease.released(lease.joined() == 0 ? "did not join" : "lost"));
        lost(lease);
      }
    }
    waitingSince = working.isEmpty() ? now : waitingSince;
    return working;
  }

  private long overdue(Lease lease) {
    return lease.joined() == 0
        ? lease.ordered() + JOIN_IN_STARTUPS * costs.startup() + JOIN_GRACE
        : lastSeen.getOrDefault(lease.token(), lease.joined()) + SILENCE;
  }

  private void lost(Lease lease) {
    if (!lease.id().isEmpty()) {
      site.log()
          .accept("Node " + lease.id() + (lease.joined() == 0 ? " did not join." : " is lost."));
    }
    blame(lease);
  }

  private void blame(Lease lease) {
    lastSeen.remove(lease.token());
    if (lease.joined() == 0) {
      failures.strike(
          lease,
          "Nodes were launched but did not start work. Check their logs, that they can reach %s, and that fleet.price.startup is long enough."
              .formatted(site.join().address()),
          now());
    } else if (lastProgress < lease.joined()) {
      failures.strike(
          lease,
          "Nodes joined but ended before any replication finished. Check whether the model crashes them or outlasts their leases.",
          now());
    }
  }

  private Optional<Halt> stalled(Forecast forecast) {
    double each = forecast.secondsEach();
    long usual =
        each == 0
            ? BLIND_PATIENCE
            : Math.max(LEAST_PATIENCE, (long) (PATIENCE_IN_REPLICATIONS * 1e3 * each));
    long patience = rental.settings().patience().map(Duration::toMillis).orElse(usual);
    if (now() - waitingSince <= patience) {
      return Optional.empty();
    }
    String time = Durations.format(Duration.ofSeconds((patience + 999) / 1000));
    return Optional.of(
        new Halt(
            false,
            "No replication has finished for %s. If the model can take that long, raise fleet.patience."
                .formatted(time)));
  }

  private Optional<Halt> rent(Autoscaler scaler, Forecast forecast) {
    List<Lease> live = keeper.ledger().live();
    Optional<String> hopeless = live.isEmpty() ? failures.reasonToGiveUp() : Optional.empty();
    if (hopeless.isPresent()) {
      return hopeless.map(cause -> new Halt(false, cause));
    }
    int booting = (int) live.stream().filter(lease -> lease.joined() == 0).count();
    int ending = keeper.ledger().those(Renter::isEnding).size();
    int room = rental.settings().maxNodes() - live.size() - ending;
    int allowed = Math.min(room, failures.allowance(now(), booting));
    int wanted = allowed <= 0 ? 0 : scaler.missing(now(), forecast, keeper.ledger());
    boolean broke = false;
    if (wanted > 0) {
      long now = now();
      Optional<Autoscaler.Order> order = scaler.order(now, forecast, keeper, wanted);
      order.ifPresent(o -> launch(Math.min(o.nodes(), Math.min(allowed, BATCH)), now, o.end()));
      broke = order.isEmpty() && ending == 0;
    }
    if (keeper.ledger().live().isEmpty()
        && (broke || keeper.payCoordinator(now()) < costs.windDown())) {
      return Optional.of(new Halt(true, failures.unresolved().or(reconciler::failure).orElse("")));
    }
    long confirmable = 2 * costs.windDown() + LEAST_PATIENCE;
    boolean blind =
        keeper.ledger().live().isEmpty()
            && keeper.ledger().open().stream()
                .anyMatch(l -> isEnding(l) && now() > l.end() + confirmable);
    return blind
        ? Optional.of(
            new Halt(false, reconciler.failure().orElse("The provider does not end nodes.")))
        : Optional.empty();
  }

  /** Once one launch has failed, or taken so long that a lease is too short, the rest are off. */
  private void launch(int count, long now, long end) {
    List<String> tokens = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      tokens.add("winnow-" + site.run() + "-" + Long.toString(now, 36) + "-" + serial(i));
    }
    int launched = 0;
    boolean going = true;
    for (Lease lease : keeper.order(tokens, now, end)) {
      if (going && end - now() >= costs.shortestLease() * 3 / 4) {
        going = launch(lease);
        launched += going ? 1 : 0;
      } else {
        keeper.note(lease.refused("not sent"));
      }
    }
    if (launched > 0) {
      String time = Durations.format(Duration.ofSeconds((end - now) / 1000));
      site.log().accept("Renting " + nodes(launched) + ", prepaid for " + time + ".");
    }
  }

  private boolean launch(Lease lease) {
    Duration length = Duration.ofMillis(Lease.length(now(), lease.end()));
    Instant end = Instant.ofEpochMilli(lease.end());
    try {
      FleetNode node =
          fleet.launch(new Launch(lease.token(), site.run(), end, length, site.join()));
      reconciler.launched(node);
      keeper.note(lease.launched(node.id(), now() + costs.listingDelay()));
      failures.roomWasFound();
      return true;
    } catch (FleetException e) {
      keeper.note(
          e.mayHaveLaunched()
              ? lease.launched("", now() + costs.listingDelay())
              : lease.refused("refused"));
      failures.refused(e, now());
      site.log().accept("A launch failed: " + e.getMessage());
      return false;
    }
  }

  private int serial(int inBatch) {
    return keeper.ledger().leases().size() + inBatch;
  }

  private static boolean isEnding(Lease lease) {
    return lease.state() == Lease.State.RELEASED;
  }

  private static String nodes(int count) {
    return count == 1 ? "1 node" : count + " nodes";
  }

  private long now() {
    return site.clock().getAsLong();
  }
}
