package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.internal.text.Durations;
import dev.winnow.internal.text.Money;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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

  private static final long CONFIRMATION_GRACE = 30_000;

  /** Several times what a cluster's autoscaler takes to add a machine. */
  private static final long ROOM_PATIENCE = 900_000;

  private static final long LEAST_PATIENCE = 600_000;
  private static final long BLIND_PATIENCE = 7_200_000;
  private static final int PATIENCE_IN_REPLICATIONS = 100;

  /**
   * What a renter is told of its surroundings.
   *
   * @param clock milliseconds since 1970; it never goes back
   * @param log takes a line about each change
   * @param warn takes what belongs in the result, perhaps repeatedly
   * @param archive takes all that is known of a node that failed
   */
  public record Site(
      String run,
      Launch.Join join,
      LongSupplier clock,
      Consumer<String> log,
      Consumer<String> warn,
      Consumer<String> archive) {}

  /** Why the run must stop: for want of money, or else by a failure that the message explains. */
  public record Halt(boolean outOfMoney, String message) {}

  private final Rental rental;
  private final CostModel costs;
  private final Fleet fleet;
  private final LedgerKeeper keeper;
  private final Site site;
  private final LeaseReconciler reconciler;
  private final RentalFailures failures = new RentalFailures();
  private final SlowWork slow;
  private final NodeFollower follower;
  private Optional<Autoscaler> autoscaler = Optional.empty();
  private long received = -1;
  private long lastProgress;
  private long waitingSince;
  private long noRoomSince;
  private boolean renting = true;

  /** Keeps those of a predecessor's nodes that are present, and releases the rest. */
  public Renter(Rental rental, Fleet fleet, LedgerKeeper keeper, Site site, Set<String> present) {
    this.rental = rental;
    this.costs = rental.costs();
    this.fleet = fleet;
    this.keeper = keeper;
    this.site = site;
    this.reconciler = new LeaseReconciler(fleet, keeper, costs, site.clock(), site.warn());
    this.slow = new SlowWork(keeper);
    this.follower =
        new NodeFollower(
            costs,
            keeper,
            site,
            reconciler,
            failures,
            slow,
            new NodeDiagnosis(fleet, site.archive()));
    keeper.clockWarning().ifPresent(site.log().andThen(site.warn()));
    follower.adopt(present);
  }

  /** Returns how long a node that has a machine may take to join. */
  public static long timeToJoin(CostModel costs) {
    return NodeFollower.timeToJoin(costs);
  }

  /** From now on no node is added or replaced, and the loss of the last one is a failure. */
  public void stopRenting() {
    renting = false;
  }

  /**
   * Does what is due. An exception from the ledger's store passes through, with nothing launched.
   */
  public Optional<Halt> step(Forecast forecast, NodeActivity activity) {
    Autoscaler scaler = autoscaler.orElseGet(() -> new Autoscaler(rental, forecast.target(), slow));
    autoscaler = Optional.of(scaler);
    noteProgress(forecast.work());
    Map<String, NodeActivity.Load> working = follower.follow(activity, lastProgress);
    waitingSince = working.isEmpty() ? now() : waitingSince;
    noRoomSince = working.isEmpty() ? noRoomSince : 0;
    slow.observe(now(), forecast.secondsEach(), working);
    scaler.observe(now(), forecast, working);
    List<Lease> surplus = scaler.surplus(now(), forecast, keeper.ledger().live(), working);
    surplus.forEach(lease -> keeper.note(lease.released("not needed")));
    if (!surplus.isEmpty()) {
      site.log().accept("Releasing " + nodes(surplus.size()) + ", no longer needed.");
    }
    for (Lease lease : reconciler.poll(activity.working().keySet())) {
      if (lease.isLive()) {
        follower.lost(lease, lastProgress);
      }
      if (!lease.id().isEmpty()) {
        failures.roomWasFound();
      }
    }
    Optional<Halt> halt = stalled(forecast).or(this::withoutRoom).or(() -> rent(scaler, forecast));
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
    if (waiting
        && now() - since < 2 * costs.windDown() + CONFIRMATION_GRACE
        && coordinatorIsPaid()) {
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

  private void noteProgress(Workload work) {
    if (work.received() != received) {
      lastProgress = received < 0 ? 0 : now();
      waitingSince = now();
      received = work.received();
      failures.progressed();
    }
  }

  /** A run that has only nodes without a machine waits for one, which costs it no node's time. */
  private Optional<Halt> withoutRoom() {
    List<Lease> live = keeper.ledger().live();
    if (live.isEmpty() || !live.stream().allMatch(reconciler::isWaitingForRoom)) {
      return Optional.empty();
    }
    long patience = rental.settings().patience().map(Duration::toMillis).orElse(ROOM_PATIENCE);
    if (noRoomSince == 0) {
      noRoomSince = now();
      String wait = "Waiting for up to " + inSeconds(patience) + ".";
      site.log().accept(follower.explainWait(live.get(0), "has no room yet", wait));
    } else if (now() - noRoomSince > patience) {
      String what = "found no room in " + inSeconds(patience);
      String remedy =
          "Make room or ask for smaller nodes, and resume. To wait longer, raise fleet.patience.";
      return Optional.of(new Halt(false, follower.explainWait(live.get(0), what, remedy)));
    }
    return Optional.empty();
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

    return Optional.of(
        new Halt(
            false,
            "No replication has finished for %s. If the model can take that long, raise fleet.patience."
                .formatted(inSeconds(patience))));
  }

  private Optional<Halt> rent(Autoscaler scaler, Forecast forecast) {
    List<Lease> live = keeper.ledger().live();
    Optional<String> hopeless =
        live.stream().allMatch(reconciler::isWaitingForRoom)
            ? failures.reasonToGiveUp()
            : Optional.empty();
    if (hopeless.isPresent()) {
      return hopeless.map(cause -> new Halt(false, cause));
    } else if (!renting) {
      return live.isEmpty()
          ? Optional.of(
              new Halt(false, failures.lastCause().orElse("The lease ended before the work did.")))
          : Optional.empty();
    }
    int booting = (int) live.stream().filter(lease -> lease.joined() == 0).count();
    int ending = keeper.ledger().those(Renter::isEnding).size();
    int room = rental.settings().maxNodes() - live.size() - ending;
    int allowed = Math.min(room, failures.allowance(now(), booting));
    int wanted = allowed <= 0 ? 0 : scaler.missing(now(), forecast, keeper.ledger());
    LeaseLengths lengths = new LeaseLengths(forecast, keeper.ledger(), slow.longest());
    boolean broke = false;
    if (wanted > 0) {
      long now = now();
      Optional<Autoscaler.Order> order = scaler.order(now, lengths, keeper, wanted);
      order.ifPresent(o -> launch(Math.min(o.nodes(), Math.min(allowed, BATCH)), now, o.end()));
      broke = order.isEmpty() && ending == 0;
    }
    // Adopted nodes come without the coordinator's time that an order buys, so it is bought here.
    long paid = keeper.payCoordinator(now());
    if (keeper.ledger().live().isEmpty()
        ? broke || paid < costs.windDown()
        : paid < costs.windDown() - 1000) {
      return Optional.of(
          new Halt(
              true,
              tooSlowToPay(lengths).or(failures::unresolved).or(reconciler::failure).orElse("")));
    }
    long confirmable = 2 * costs.windDown() + LEAST_PATIENCE;
    boolean blind =
        keeper.ledger().live().isEmpty()
            && keeper.ledger().open().stream()
                .anyMatch(
                    l ->
                        isEnding(l) && now() > Math.max(l.end(), keeper.redatedAt()) + confirmable);
    return blind
        ? Optional.of(
            new Halt(false, reconciler.failure().orElse("The provider does not end nodes.")))
        : Optional.empty();
  }

  /**
   * For a run that is out of money: whether that is because no lease that it buys is long enough.
   */
  private Optional<String> tooSlowToPay(LeaseLengths lengths) {
    Ledger ledger = keeper.ledger();
    double each = 1e3 * lengths.forecast().secondsEach();
    if (ledger.lostWork() == 0 && each <= (double) costs.shortestLease()) {
      return Optional.empty();
    }
    return Optional.of(
        "%s, and the money that is left cannot pay for a lease that outlasts it. One that may would need a limits.money of %s."
            .formatted(
                ledger.lostWork() > 0
                    ? "A replication had run for "
                        + inSeconds(ledger.lostWork())
                        + " when its node ended"
                    : "A replication takes about " + inSeconds((long) each),
                Money.format(ledger.committed().add(rental.moneyFor(1, lengths.ample())))));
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

  private static String inSeconds(long millis) {
    return Durations.format(Duration.ofSeconds((millis + 999) / 1000));
  }

  private static String nodes(int count) {
    return count == 1 ? "1 node" : count + " nodes";
  }

  private long now() {
    return site.clock().getAsLong();
  }
}
