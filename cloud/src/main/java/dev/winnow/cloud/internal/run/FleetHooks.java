package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.internal.study.ResolvedStudy;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gives a fleet to each run of a member whose study asks for one. */
public final class FleetHooks implements RunHook.Factory {
  /** The names of the documents that a fleet attaches to its run. */
  public static final String LEDGER = "ledger";

  public static final String PLAN = "plan";

  private final int pilotThreads;
  private final FleetListener listener;
  private final Set<FleetRun> runs = ConcurrentHashMap.newKeySet();

  public FleetHooks(int pilotThreads, FleetListener listener) {
    this.pilotThreads = pilotThreads;
    this.listener = listener;
  }

  @Override
  public boolean rentsFor(ResolvedStudy study) {
    Rental.of(study);
    return true;
  }

  @Override
  public RunHook open(RunContext run) {
    if (!run.study().hasFleet()) {
      return coordinator -> {};
    }
    runs.removeIf(FleetRun::isOver);
    FleetRun fleet = new FleetRun(run, pilotThreads, listener);
    runs.add(fleet);
    fleet.start();
    return fleet;
  }

  /** Releases the nodes of every run, and waits for that. For a process that is about to end. */
  public void releaseAll() {
    runs.forEach(FleetRun::close);
  }
}
