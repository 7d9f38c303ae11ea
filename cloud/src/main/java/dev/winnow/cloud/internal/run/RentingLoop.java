package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.fleet.FleetListener;
import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.plan.Plan;
import dev.winnow.cloud.internal.plan.Planner;
import dev.winnow.cloud.internal.plan.RemainingLimits;
import dev.winnow.cloud.internal.scale.FirstLookCheck;
import dev.winnow.cloud.internal.scale.FleetTarget;
import dev.winnow.cloud.internal.scale.Forecast;
import dev.winnow.cloud.internal.scale.Renter;
import dev.winnow.cloud.internal.scale.Workload;
import dev.winnow.hazelcast.internal.hook.RunContext;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A fleet's own thread: it plans, steps the {@link Renter} until the run ends, and winds down. */
final class RentingLoop implements Runnable {
  private static final long STEP_MILLIS = 100;

  private final RunContext run;
  private final Rental rental;
  private final int pilotThreads;
  private final FleetListener listener;
  private final FleetOutcome outcome;
  private final FleetDocuments documents;
  private final LedgerKeeper keeper;
  private final WallClock clock = new WallClock();
  private final CountDownLatch ending = new CountDownLatch(1);
  private volatile Workload progress;
  private volatile FleetTarget target;

  /** A resumed run that has nothing left to do ends before its first tick, and rents nothing. */
  private volatile boolean underWay;

  private volatile boolean keepingNodes;

  RentingLoop(RunContext run, int pilotThreads, FleetListener listener, FleetOutcome outcome) {
    this.run = run;
    this.rental = Rental.of(run.study());
    this.pilotThreads = pilotThreads;
    this.listener = listener;
    this.outcome = outcome;
    this.documents = new FleetDocuments(run, listener);
    this.progress = Workload.of(run.study(), run.coordinator());
    this.target =
        documents.target().orElse(FleetTarget.unplanned(rental.settings().nodes().orElse(1)));
    this.keeper =
        new LedgerKeeper(
            documents.ledger(),
            rental.settings().place(),
            rental.budget(),
            rental.costs(),
            documents::store,
            now());
  }

  void advance(Workload latest) {
    progress = latest;
    underWay = true;
  }

  /** Makes the loop leave its nodes running when it ends. */
  void keepNodes() {
    keepingNodes = true;
  }

  void end() {
    ending.countDown();
  }

  boolean isEnding() {
    return ending.getCount() == 0;
  }

  Ledger ledger() {
    return keeper.ledger();
  }

  Forecast forecast() {
    return new Forecast(rental, target, progress);
  }

  /** Returns a budget with which a resumed run can rent again. */
  BigDecimal leastToGoOn() {
    return ledger().committed().add(rental.leastFor(rental.settings().nodes().orElse(1)));
  }

  long now() {
    return clock.getAsLong();
  }

  @Override
  public void run() {
    try {
      keeper.payCoordinator(now());
      try (Fleet fleet = rental.settings().open()) {
        fleet.list(); // Missing credentials show here, before the pilot.
        rent(fleet);
      }
    } catch (FleetException
        | ExecutionException
        | InterruptedException
        | RuntimeException
        | Error e) {
      outcome.fail(e);
    } finally {
      closeLedger();
    }
  }

  private void rent(Fleet fleet) throws InterruptedException, ExecutionException {
    FleetMembers members = new FleetMembers(run, rental.settings());
    Renter.Site site =
        new Renter.Site(
            run.id(), members.invite(), clock, listener::log, outcome::warn, documents::archive);
    Renter renter = new Renter(rental, fleet, keeper, site, members.present());
    FirstLookCheck firstLook = FirstLookCheck.of(run.study().newProcedure());
    try {
      boolean sized = documents.target().isPresent() || rental.settings().nodes().isPresent();
      boolean going = await(() -> underWay) && (sized || plan());
      while (going && !ending.await(STEP_MILLIS, TimeUnit.MILLISECONDS)) {
        Forecast forecast = forecast();
        Optional<Renter.Halt> halt =
            firstLook
                .refusal(forecast, ledger(), now())
                .or(() -> renter.step(forecast, members.activity()));
        halt.ifPresent(outcome::halt);
        going = halt.isEmpty();
      }
    } finally {
      if (!keepingNodes) {
        windDown(renter, fleet);
      }
    }
  }

  /** Plans on another thread, which can be interrupted. False if it is cut off. */
  private boolean plan() throws InterruptedException, ExecutionException {
    RemainingLimits limits =
        new RemainingLimits(rental.budget(), ledger().spentBy(now()), progress.secondsLeft());
    FutureTask<Plan> planning =
        new FutureTask<>(() -> new Planner(run.study(), rental).plan(limits, pilotThreads));
    Thread planner = new Thread(planning, "winnow-planner");
    planner.setDaemon(true);
    listener.log("Measuring the model, to plan the fleet.");
    planner.start();
    try {
      if (!await(planning::isDone)) {
        return false;
      }
      Plan plan = planning.get();
      target = plan.target();
      documents.store(plan);
      listener.planned(plan);
      return true;
    } finally {
      planning.cancel(true);
    }
  }

  /** Keeps the coordinator paid until something is so. False if the run or the money ends first. */
  private boolean await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      if (ending.await(STEP_MILLIS / 4, TimeUnit.MILLISECONDS)) {
        return false;
      } else if (keeper.payCoordinator(now()) < rental.costs().windDown()) {
        outcome.halt(new Renter.Halt(true, ""));
        return false;
      }
    }
    return true;
  }

  private void windDown(Renter renter, Fleet fleet) throws InterruptedException {
    long since = now();
    while (!renter.windDown("run ended", since)) {
      TimeUnit.MILLISECONDS.sleep(STEP_MILLIS / 2);
    }
    try {
      fleet.sweep();
    } catch (FleetException e) {
      listener.log("What the nodes left behind could not be removed: " + e.getMessage());
    }
  }

  private void closeLedger() {
    try {
      keeper.close(now());
      keeper.save();
    } catch (RuntimeException e) {
      listener.log(
          "The last ledger could not be stored, so an earlier one counts: " + e.getMessage());
    }
  }
}
