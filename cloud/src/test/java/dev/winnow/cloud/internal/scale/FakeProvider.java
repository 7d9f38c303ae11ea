package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.fleet.BillingTerms;
import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.fleet.NodeReport;
import dev.winnow.cloud.internal.fleet.Price;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A provider on a fake clock that does the worst that its {@link BillingTerms} allow. It keeps its
 * own bill, and shares no arithmetic with the ledger.
 */
final class FakeProvider implements Fleet {
  /** What can go wrong. */
  enum Fault {
    REFUSAL,
    TIMEOUT_AFTER_LAUNCH,
    TIMEOUT_WITHOUT_LAUNCH,
    PREEMPTION,
    SLOW_BOOT,
    NO_JOIN,
    NO_ROOM,
    CRASH_AT_START,
    WRONG_CLOCK,
    LIST_FAILS,
    TERMINATE_FAILS,
    TERMINATE_IGNORED,
    DEATH
  }

  /** The coordinator's process ends here, with no clean-up. */
  static final class Death extends Error {
    Death() {
      super(null, null, false, false);
    }
  }

  /** A node from the provider's side. */
  static final class Machine {
    FleetNode node;
    long billedFrom;
    long listedFrom;
    long worksFrom;
    long worksUntil;
    long billedUntil;
    String coordinator;
    long ordered;
    long lease;
    boolean crashes;
    boolean terminated;
  }

  final List<Machine> machines = new ArrayList<>();
  final Set<Fault> happened = EnumSet.noneOf(Fault.class);
  long now = 1_800_000_000_000L;
  Set<Fault> faults = Set.of();
  double faultRate = 1;
  double deathRate;
  FleetException.Kind refusalKind = FleetException.Kind.CAPACITY;
  int launches;

  /** With {@link Fault#NO_ROOM}, no node has a machine before this time, or else a random one. */
  long roomFrom;

  /** Added to every shutdown, to break the terms. */
  long overrun;

  private final Price price;
  private final BillingTerms terms;
  private final SplittableRandom random;

  FakeProvider(Price price, SplittableRandom random) {
    this.price = price;
    this.terms = price.terms();
    this.random = random;
  }

  @Override
  public FleetNode launch(Launch launch) throws FleetException {
    launches++;
    try {
      call();
    } catch (Death death) {
      if (random.nextBoolean()) {
        start(launch); // The request had left.
      }
      throw death;
    }
    if (happens(Fault.REFUSAL)) {
      throw FleetException.refused(refusalKind, "Refused for " + refusalKind + ".", null);
    } else if (happens(Fault.TIMEOUT_WITHOUT_LAUNCH)) {
      throw FleetException.uncertain(FleetException.Kind.UNAVAILABLE, "Timed out.", null);
    }
    Machine machine = start(launch);
    mayDie();
    if (happens(Fault.TIMEOUT_AFTER_LAUNCH)) {
      throw FleetException.uncertain(FleetException.Kind.UNAVAILABLE, "Timed out.", null);
    }
    return machine.node;
  }

  @Override
  public List<FleetNode> list() throws FleetException {
    long asked = now;
    call();
    if (happens(Fault.LIST_FAILS)) {
      throw FleetException.uncertain(FleetException.Kind.UNAVAILABLE, "Throttled.", null);
    }
    return machines.stream()
        .filter(machine -> machine.listedFrom <= asked && asked < machine.billedUntil)
        .map(
            machine ->
                now < machine.billedFrom
                    ? machine.node.with(FleetNode.Obstacle.NO_ROOM)
                    : machine.node)
        .toList();
  }

  /** What a node printed goes with it when it is terminated. */
  @Override
  public NodeReport examine(String id) {
    call();
    Machine machine = machines.get(Integer.parseInt(id.substring(1)));
    if (machine.terminated) {
      return NodeReport.NONE;
    }
    boolean crashed = machine.crashes && now >= machine.worksUntil;
    String reason = now < machine.billedFrom ? "Insufficient cpu" : crashed ? "exit code 1" : "";
    return new NodeReport(crashed, reason, List.of("last words of " + id));
  }

  @Override
  public void terminate(Collection<FleetNode> nodes) throws FleetException {
    call();
    if (happens(Fault.TERMINATE_FAILS)) {
      throw FleetException.uncertain(FleetException.Kind.UNAVAILABLE, "Throttled.", null);
    }
    for (Machine machine : machines) {
      boolean known =
          machine.listedFrom <= now
              && nodes.stream().anyMatch(node -> node.id().equals(machine.node.id()));
      if (known && !happens(Fault.TERMINATE_IGNORED)) {
        machine.terminated = true;
        stop(machine, now);
      }
    }
  }

  /** Returns 3,600,000 times the final bill if nobody acts again, which is a finite decimal. */
  BigDecimal scaledBill() {
    long millis = 0;
    long step = terms.increment().toMillis();
    for (Machine machine : machines) {
      long billed = Math.max(machine.billedUntil - machine.billedFrom, terms.minimum().toMillis());
      millis += billed % step == 0 ? billed : billed - billed % step + step;
    }
    return price.perNodeHour().multiply(BigDecimal.valueOf(millis));
  }

  List<Machine> running() {
    return machines.stream().filter(machine -> now < machine.billedUntil).toList();
  }

  void stop(Machine machine, long time) {
    machine.worksUntil = Math.min(machine.worksUntil, time);
    long shutdown = Math.min(terms.shutdown().toMillis(), upTo(2 * terms.shutdown().toMillis()));
    machine.billedUntil = Math.min(machine.billedUntil, time + shutdown + overrun);
  }

  void mayDie() {
    if (random.nextDouble() < deathRate) {
      happened.add(Fault.DEATH);
      throw new Death();
    }
  }

  private Machine start(Launch launch) {
    long startup = terms.startup().toMillis();
    Machine machine = new Machine();
    machine.node =
        new FleetNode("m" + machines.size(), launch.token(), launch.run(), launch.leaseEnd(), "up");
    machine.coordinator = launch.join().address();
    machine.ordered = now;
    machine.lease = launch.lease().toMillis();
    long placed =
        !happens(Fault.NO_ROOM) ? now : roomFrom > 0 ? Math.max(now, roomFrom) : now + upTo(30_000);
    machine.billedFrom = placed;
    machine.listedFrom = now + upTo(terms.listingDelay().toMillis());
    machine.worksFrom = placed + startup + (happens(Fault.SLOW_BOOT) ? upTo(8 * startup) : 0);
    machine.worksFrom = happens(Fault.NO_JOIN) ? Long.MAX_VALUE : machine.worksFrom;
    machine.worksUntil = Long.MAX_VALUE;
    machine.billedUntil = Long.MAX_VALUE;
    long byLength = placed + launch.lease().toMillis();
    long byClock = happens(Fault.WRONG_CLOCK) ? byLength : launch.leaseEnd().toEpochMilli();
    long timerArmed = placed + upTo(startup);
    stop(machine, Math.max(timerArmed, Math.min(byLength, byClock)));
    if (happens(Fault.PREEMPTION)) {
      stop(machine, now + upTo(Math.min(launch.lease().toMillis(), 20 * startup)));
    }
    if (happens(Fault.CRASH_AT_START)) {
      machine.crashes = true;
      machine.worksFrom = Long.MAX_VALUE;
      stop(machine, timerArmed);
    }
    machines.add(machine);
    return machine;
  }

  private void call() {
    now += faults.isEmpty() ? 0 : upTo(150);
    mayDie();
  }

  private boolean happens(Fault fault) {
    boolean happens = faults.contains(fault) && random.nextDouble() < faultRate;
    if (happens) {
      happened.add(fault);
    }
    return happens;
  }

  private long upTo(long most) {
    return random.nextLong(most + 1);
  }
}
