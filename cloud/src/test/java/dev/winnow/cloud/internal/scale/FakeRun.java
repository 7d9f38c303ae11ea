package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.fleet.FleetSecret;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import dev.winnow.cloud.internal.money.Rental;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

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
    try {
      LedgerKeeper keeper =
          new LedgerKeeper(stored, "here", rental.budget(), rental.costs(), this::store, start);
      if (keeper.payCoordinator(start) < rental.costs().windDown()) {
        return Optional.of(new Renter.Halt(true, ""));
      }
      Launch.Join join = new Launch.Join("term-" + term, "cluster", 1, SECRET);
      Renter.Site site = new Renter.Site("run", join, () -> provider.now, s -> {}, warnings::add);
      Renter renter = new Renter(rental, provider, keeper, site, tasks().keySet());
      Optional<Renter.Halt> halt = Optional.empty();
      while (done < (double) total && secondsLeft > 0 && halt.isEmpty()) {
        beforeStep.run();
        Map<String, Integer> tasks = tasks();
        halt = renter.step(forecast(), tasks);
        int working = Math.min(tasks.size(), Math.min(busy.getAsInt(), useful.getAsInt()));
        long step = halt.isPresent() ? 0 : tasks.isEmpty() ? STEP / 2 : STEP;
        done += working * (step / 1e3) / secondsEach;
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

  Forecast forecast() {
    long used = (long) done;
    long outstanding = lastStage ? total - used : Math.min(total - used, 10);
    double unlimited = Double.POSITIVE_INFINITY;
    Workload work =
        new Workload(
            used, used, 0, outstanding, lastStage, used * secondsEach, unlimited, secondsLeft);
    return new Forecast(rental, target, work);
  }

  private Map<String, Integer> tasks() {
    Map<String, Integer> tasks = new HashMap<>();
    for (FakeProvider.Machine machine : provider.machines) {
      boolean works = machine.worksFrom <= provider.now && provider.now < machine.worksUntil;
      if (works && machine.coordinator.equals("term-" + term)) {
        tasks.put(machine.node.token(), tasks.size() < busy.getAsInt() ? 1 : 0);
      }
    }
    return tasks;
  }

  private void store(Ledger ledger) {
    provider.mayDie();
    stored = ledger;
    provider.mayDie();
  }
}
