package dev.winnow.cloud.internal.run;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.cloud.fleet.FleetListener;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.StudyException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gives a fleet to each run of a member whose study asks for one. */
public final class FleetHooks implements RunHook.Factory {
  /** The names of the documents that a fleet attaches to its run. */
  public static final String LEDGER = "ledger";

  public static final String PLAN = "plan";
  public static final String NODE_FAILURES = "node-failures";

  private static final String CONTEXT_KEY = "winnow.fleets";

  private final HazelcastInstance member;
  private final int pilotThreads;
  private final FleetListener listener;
  private final Set<FleetRun> runs = ConcurrentHashMap.newKeySet();
  private volatile boolean installed = true;

  private FleetHooks(HazelcastInstance member, int pilotThreads, FleetListener listener) {
    this.member = member;
    this.pilotThreads = pilotThreads;
    this.listener = listener;
  }

  /** Two on one member would each spend the whole budget, so a second is refused. */
  public static FleetHooks install(
      HazelcastInstance member, int pilotThreads, FleetListener listener) {
    Node node = Node.of(member);
    FleetHooks hooks = new FleetHooks(member, pilotThreads, listener);
    if (member.getUserContext().putIfAbsent(CONTEXT_KEY, hooks) != null) {
      throw new IllegalStateException(
          "this member rents nodes already. Share its FleetRunner, or close that first");
    }
    node.watch(hooks);
    return hooks;
  }

  /** Stops the runs that have a fleet, and waits for the release of their nodes. */
  public void uninstall() {
    synchronized (this) {
      installed = false;
    }
    runs.forEach(FleetRun::cancel);
    member.getUserContext().remove(CONTEXT_KEY, this);
  }

  @Override
  public boolean rentsFor(ResolvedStudy study) {
    if (installed) {
      Rental.of(study);
      requireTcpJoin(member.getConfig());
    }
    return installed;
  }

  @Override
  public synchronized RunHook open(RunContext run) {
    if (!installed || !run.study().hasFleet()) {
      return coordinator -> {};
    }
    runs.removeIf(FleetRun::isOver);
    FleetRun fleet = new FleetRun(run, pilotThreads, listener);
    runs.add(fleet);
    fleet.start();
    return fleet;
  }

  /** Hazelcast admits no member that finds the cluster in another way than its own members do. */
  private static void requireTcpJoin(Config config) {
    JoinConfig join =
        config.getAdvancedNetworkConfig().isEnabled()
            ? config.getAdvancedNetworkConfig().getJoin()
            : config.getNetworkConfig().getJoin();
    if (!join.getTcpIpConfig().isEnabled()) {
      throw new StudyException(
          "fleet",
          "rented nodes join by TCP/IP, which this member does not. Enable network.join.tcp-ip in its Hazelcast configuration.");
    }
  }
}
