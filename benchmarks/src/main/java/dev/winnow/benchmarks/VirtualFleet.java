package dev.winnow.benchmarks;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.FleetSecret;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.scale.FleetTarget;
import dev.winnow.cloud.internal.scale.Forecast;
import dev.winnow.cloud.internal.scale.NodeActivity;
import dev.winnow.cloud.internal.scale.Renter;
import dev.winnow.cloud.internal.scale.Workload;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.study.Result.StopReason;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The real coordinator and autoscaler on rented nodes in virtual time. */
final class VirtualFleet implements Fleet, Workers {
  private static final long MILLI = 1_000_000;
  private static final long STEP = 500 * MILLI;
  private static final long EPOCH = 1_800_000_000_000L;

  /** A run's time from its first launch, and the provider's bill with the coordinator's. */
  record Outcome(double seconds, double cost) {}

  private static final class Machine {
    final FleetNode node;
    final long launched;
    long stopped = Long.MAX_VALUE;
    boolean working;
    int tasks;

    Machine(FleetNode node, long launched) {
      this.node = node;
      this.launched = launched;
    }
  }

  private final Rental rental;
  private final VirtualWorkers workers;
  private final List<Machine> machines = new ArrayList<>();
  private final Map<Long, List<Machine>> holders = new HashMap<>();

  private VirtualFleet(ResolvedStudy study, Rental rental, Timing timing) {
    this.rental = rental;
    this.workers = new VirtualWorkers(study.problem(), study.streams(), 0, timing);
  }

  static Outcome run(ResolvedStudy study, Rental rental, FleetTarget target, Timing timing) {
    try (VirtualFleet fleet = new VirtualFleet(study, rental, timing)) {
      RunState state = new RunState(study.problem().systems().count());
      Coordinator coordinator = new Coordinator(study, state, fleet);
      LedgerKeeper keeper =
          new LedgerKeeper(Ledger.EMPTY, "", rental.budget(), rental.costs(), l -> {}, EPOCH);
      Launch.Join join = new Launch.Join("", "", 1, FleetSecret.fresh());
      Renter.Site site =
          new Renter.Site("run", join, fleet::now, line -> {}, line -> {}, line -> {});
      Renter renter = new Renter(rental, fleet, keeper, site, Set.of());
      fleet.repeat(
          () ->
              renter
                  .step(
                      new Forecast(rental, target, Workload.of(study, coordinator)),
                      new NodeActivity(fleet.tasks(), Map.of()))
                  .ifPresent(halt -> coordinator.stop(StopReason.MONEY)));
      coordinator.run(running -> {});
      if (!state.isCompleted() && !study.limits().any()) {
        throw new IllegalStateException("the autoscaler stopped the run");
      }
      return fleet.outcome();
    }
  }

  @Override
  public FleetNode launch(Launch launch) {
    String token = launch.token();
    FleetNode node = new FleetNode(token, token, launch.run(), launch.leaseEnd(), "running");
    Machine machine = new Machine(node, now());
    machines.add(machine);
    workers.at(nanoTime() + MILLI * rental.costs().startup(), () -> employ(machine, true));
    workers.at(MILLI * (launch.leaseEnd().toEpochMilli() - EPOCH), () -> terminate(List.of(node)));
    return node;
  }

  @Override
  public List<FleetNode> list() {
    long since = now() - rental.costs().tariff().shutdown();
    return machines.stream().filter(m -> m.stopped > since).map(m -> m.node).toList();
  }

  @Override
  public void terminate(Collection<FleetNode> nodes) {
    for (Machine machine : machines) {
      if (nodes.contains(machine.node)) {
        machine.stopped = Math.min(machine.stopped, now());
        employ(machine, false);
      }
    }
  }

  @Override
  public int count() {
    return workers.count();
  }

  /** As on a cluster, a task goes to the node that holds the fewest. */
  @Override
  public void submit(Task task) {
    Machine holder =
        machines.stream()
            .filter(machine -> machine.working)
            .min(Comparator.comparingInt(machine -> machine.tasks))
            .orElseThrow();
    holder.tasks++;
    holders.computeIfAbsent(task.id(), id -> new ArrayList<>()).add(holder);
    workers.submit(task);
  }

  @Override
  public @Nullable Reply poll(long timeoutNanos) throws InterruptedException {
    Reply reply = workers.poll(timeoutNanos);
    if (reply != null) {
      holders.getOrDefault(reply.taskId(), List.of()).remove(0).tasks--;
    }
    return reply;
  }

  @Override
  public long nanoTime() {
    return workers.nanoTime();
  }

  @Override
  public void close() {
    workers.close();
  }

  private void employ(Machine machine, boolean working) {
    machine.working = working && machine.stopped == Long.MAX_VALUE;
    workers.resize(tasks().size() * rental.settings().processorsPerNode());
  }

  private Map<String, NodeActivity.Load> tasks() {
    Map<String, NodeActivity.Load> tasks = new HashMap<>();
    machines.stream()
        .filter(m -> m.working)
        .forEach(m -> tasks.put(m.node.token(), new NodeActivity.Load(m.tasks, 0)));
    return tasks;
  }

  private void repeat(Runnable step) {
    step.run();
    workers.at(nanoTime() + STEP, () -> repeat(step));
  }

  private Outcome outcome() {
    long millis = now() - EPOCH;
    double cost = rental.costs().cost(0, millis).doubleValue();
    for (Machine machine : machines) {
      long lifetime = Math.min(machine.stopped, now()) - machine.launched;
      cost += rental.costs().leases(1, lifetime).doubleValue();
    }
    return new Outcome(millis / 1e3, cost);
  }

  private long now() {
    return EPOCH + nanoTime() / MILLI;
  }
}
