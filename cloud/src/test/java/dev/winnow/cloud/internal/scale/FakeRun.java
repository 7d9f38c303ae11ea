package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.fleet.FleetSecret;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import dev.winnow.cloud.internal.money.Rental;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** A run with nothing but an amount of work, under a real {@link Renter} and a fake provider. */
final class FakeRun {
  private static final FleetSecret SECRET = FleetSecret.fresh();
  private static final long STEP = 1000;
  private static final long WIND_DOWN_STEP = 400;

  final FakeProvider provider;
  final Set<String> warnings = new LinkedHashSet<>();
  Rental rental;
  FleetTarget target;
  Ledger stored = Ledger.EMPTY;
  long coordinatorMillis;
  long total;
  double done;
  double secondsEach = 0.5;
  double secondsLeft = Double.POSITIVE_INFINITY;
  boolean lastStage;

  /** How many nodes have something to do, and how many of those get anywhere. */
  IntSupplier busy = () -> Integer.MAX_VALUE;

  IntSupplier useful = () -> Integer.MAX_VALUE;
  Runnable beforeStep = () -> {};

  Predicate<FakeProvider.Machine> excluded = machine -> false;
  FirstLookCheck firstLook = new FirstLookCheck(0);
  final List<String> archive = new ArrayList<>();

  /** The last so many replications confirm the pick. */
  long confirm;

  /**
   * One replication takes this long on one node, and begins when so many are done; 0 once it is.
   */
  long slowMillis;

  double slowFrom;
  int cutOffs;

  /** Leases bought after the slow replication was cut off, and those no longer than it had run. */
  int leasesAfterLoss;

  int leasesTooShort;

  private FakeProvider.Machine slowHolder;
  private long slowSince;
  private long slowAge;
  private long mostLost;
  private int term;

  FakeRun(Rental rental, FleetTarget target, long total, SplittableRandom random) {
    this.rental = rental;
    this.target = target;
    this.total = total;
    this.provider = new FakeProvider(rental.settings().price(), random);
  }

  /**
   * Coordinates until the work is done or the renter halts, or throws the provider's Death.
   *
   * @param sameCluster whether the nodes of the last coordinator can work for this one
   */
  Optional<Renter.Halt> coordinate(boolean sameCluster) {
    term += sameCluster ? 0 : 1;
    long start = provider.now;
    slowHolder = null;
    try {
      LedgerKeeper keeper =
          new LedgerKeeper(stored, "here", rental.budget(), rental.costs(), this::store, start);
      if (keeper.payCoordinator(start) < rental.costs().windDown()) {
        return Optional.of(new Renter.Halt(true, ""));
      }
      Launch.Join join = new Launch.Join("term-" + term, "cluster", 1, SECRET);
      Renter.Site site =
          new Renter.Site("run", join, () -> provider.now, s -> {}, warnings::add, archive::add);
      Renter renter = new Renter(rental, provider, keeper, site, activity().working().keySet());
      Optional<Renter.Halt> halt = Optional.empty();
      while (!isDone() && secondsLeft > 0 && halt.isEmpty()) {
        beforeStep.run();
        long lost = followSlowReplication();
        NodeActivity activity = activity();
        int launched = provider.machines.size();
        halt =
            firstLook
                .refusal(forecast(), keeper.ledger(), provider.now)
                .or(() -> renter.step(forecast(), activity));
        checkGrowth(lost, launched);
        int nodes = activity.working().size();
        int working = Math.min(nodes, Math.min(busy.getAsInt(), useful.getAsInt()));
        long step = halt.isPresent() ? 0 : nodes == 0 ? STEP / 2 : STEP;
        done =
            Math.min(
                done + working * (step / 1e3) / secondsEach,
                slowMillis > 0 ? total - confirm - 1 : total);
        secondsLeft -= step / 1e3;
        provider.now += step;
      }
      for (long since = provider.now; !renter.windDown("run ended", since); ) {
        provider.now += WIND_DOWN_STEP;
      }
      keeper.save();
      return halt;
    } finally {
      coordinatorMillis += provider.now - start;
    }
  }

  boolean isDone() {
    return done >= (double) total;
  }

  boolean isConfirming() {
    return confirm > 0 && done >= (double) (total - confirm);
  }

  Forecast forecast() {
    long used = (long) done;
    boolean last = confirm > 0 ? isConfirming() : lastStage;
    long outstanding = last ? total - used : Math.min(total - used, 10);
    double unlimited = Double.POSITIVE_INFINITY;
    Workload work =
        new Workload(used, used, 0, outstanding, last, used * secondsEach, unlimited, secondsLeft);
    return new Forecast(rental, target, work);
  }

  /** Moves the slow replication on, and returns how much of it a lease's end has just cost. */
  private long followSlowReplication() {
    long now = provider.now;
    long lost = 0;
    if (slowHolder != null && Math.min(now, slowHolder.worksUntil) - slowSince >= slowMillis) {
      slowMillis = 0;
      slowHolder = null;
    } else if (slowHolder != null && !works(slowHolder)) {
      long end = slowHolder.node.leaseEnd().toEpochMilli();
      lost = slowHolder.worksUntil >= end && !slowHolder.terminated ? slowAge : 0;
      slowHolder = null;
    }
    if (slowHolder == null && slowMillis > 0 && done >= slowFrom) {
      slowHolder =
          provider.machines.stream()
              .filter(m -> works(m) && now < m.node.leaseEnd().toEpochMilli())
              .findFirst()
              .orElse(null);
      slowSince = now;
      slowAge = 0;
    }
    if (slowHolder != null && now < slowHolder.node.leaseEnd().toEpochMilli()) {
      slowAge = now - slowSince;
    }
    return lost;
  }

  /** A loss counts from the first step that could know of it and was not cut short by a death. */
  private void checkGrowth(long lost, int launchedBefore) {
    mostLost = slowMillis == 0 ? 0 : Math.max(mostLost, lost > 6e3 * secondsEach ? lost : 0);
    cutOffs += lost > 0 ? 1 : 0;
    for (FakeProvider.Machine bought :
        provider.machines.subList(launchedBefore, provider.machines.size())) {
      leasesAfterLoss += mostLost > 0 ? 1 : 0;
      leasesTooShort += mostLost > 0 && bought.lease - rental.costs().startup() <= mostLost ? 1 : 0;
    }
  }

  private NodeActivity activity() {
    Map<String, NodeActivity.Load> working = new HashMap<>();
    Map<String, String> unfit = new HashMap<>();
    for (FakeProvider.Machine machine : provider.machines) {
      if (works(machine) && excluded.test(machine)) {
        unfit.put(machine.node.token(), "is excluded: its outputs differ.");
      } else if (machine == slowHolder && works(machine)) {
        working.put(machine.node.token(), new NodeActivity.Load(1, provider.now - slowSince));
      } else if (works(machine)) {
        working.put(
            machine.node.token(),
            new NodeActivity.Load(working.size() < busy.getAsInt() ? 1 : 0, 0));
      }
    }
    return new NodeActivity(working, unfit);
  }

  private boolean works(FakeProvider.Machine machine) {
    return machine.worksFrom <= provider.now
        && provider.now < machine.worksUntil
        && machine.coordinator.equals("term-" + term);
  }

  private void store(Ledger ledger) {
    provider.mayDie();
    stored = ledger;
    provider.mayDie();
  }
}
