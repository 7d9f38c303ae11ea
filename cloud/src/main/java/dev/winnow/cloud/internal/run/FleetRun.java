package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.fleet.FleetListener;
import dev.winnow.cloud.internal.money.CoordinatorLease;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.scale.Workload;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.result.Addendum;
import dev.winnow.internal.result.Ending;
import dev.winnow.study.Result.StopReason;

/**
 * One run's fleet, as the coordinator's thread sees it. Providers are slow, so the {@link
 * RentingLoop} has a thread of its own; this leaves it the run's progress, and waits for it at the
 * end.
 */
final class FleetRun implements RunHook {
  private static final long POLL_MILLIS = 100;

  private final RunContext run;
  private final FleetOutcome outcome;
  private final SpendingMeter meter;
  private final RentingLoop loop;
  private final Thread thread;
  private boolean handedOver;

  FleetRun(RunContext run, int pilotThreads, FleetListener listener) {
    this.run = run;
    this.outcome = new FleetOutcome(run.coordinator());
    this.meter = new SpendingMeter(run);
    this.loop = new RentingLoop(run, pilotThreads, listener, outcome);
    this.thread = new Thread(loop, "winnow-fleet");
  }

  /** Call it before the coordinator runs. */
  void start() {
    showSpending();
    if (loop.ledger().budget().isPresent()) {
      run.coordinator().limitWorkerTime(meter::paidNanos);
    }
    thread.setDaemon(true);
    thread.start();
  }

  boolean isOver() {
    return loop.isEnding() && !thread.isAlive();
  }

  @Override
  public void tick(Coordinator coordinator) {
    loop.advance(Workload.of(run.study(), coordinator));
    showSpending();
    if (isUnpaid()) {
      coordinator.stop(StopReason.MONEY);
    }
  }

  @Override
  public Addendum finish(Ending ending) {
    stopRenting();
    showSpending();
    return outcome.addendum(ending, loop.ledger(), loop.leastToGoOn());
  }

  /** Leaves the nodes to the successor, and stores its last ledger before that one reads it. */
  @Override
  public void handOver() {
    loop.keepNodes();
    awaitEnd();
    meter.withdraw();
    handedOver = true;
  }

  /** Stops the run, and waits for the release of its nodes. */
  void cancel() {
    if (!loop.isEnding()) {
      run.coordinator().stop(StopReason.CANCEL);
    }
    stopRenting();
  }

  @Override
  public void close() {
    if (!handedOver) {
      stopRenting();
      meter.withdraw();
    }
  }

  /** Waits for the fleet's thread, but not beyond the coordinator's paid time. */
  private void awaitEnd() {
    loop.end();
    try {
      while (thread.isAlive() && !isUnpaid()) {
        thread.join(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void stopRenting() {
    awaitEnd();
    if (thread.isAlive() && !loop.ledger().open().isEmpty()) {
      outcome.warn(
          "The provider has not confirmed the end of every node. Check with \"winnow fleet list\".");
    }
  }

  /** The coordinator's lease has no length until the fleet's thread has first paid for it. */
  private boolean isUnpaid() {
    Ledger ledger = loop.ledger();
    CoordinatorLease own = ledger.coordinator();
    boolean charged = ledger.budget().isPresent() && own.perHour().signum() > 0;
    return charged && own.end() > own.start() && !own.closed() && loop.now() >= own.end();
  }

  private void showSpending() {
    meter.update(loop.ledger(), loop.forecast(), loop.now());
  }
}
