package dev.winnow.hazelcast.internal.metrics;

import com.hazelcast.cluster.Cluster;
import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.LifecycleEvent.LifecycleState;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.hazelcast.internal.member.NodeCounters;
import dev.winnow.hazelcast.internal.support.Members;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;

/** Winnow's meters in one registry. Thread-safe. */
public final class Metrics {
  /** As long as Prometheus looks back for a sample, so longer than any useful scrape interval. */
  private static final Duration RETENTION = Duration.ofMinutes(5);

  private final MeterRegistry registry;
  private final Duration retention;
  private final SeriesGroup node;
  private final Map<String, RunMeters> runs = new HashMap<>();
  private boolean closed;

  public Metrics(MeterRegistry registry) {
    this(registry, RETENTION);
  }

  public Metrics(MeterRegistry registry, Duration retention) {
    this.registry = registry;
    this.retention = retention;
    this.node = new SeriesGroup(registry, Tags.empty());
  }

  /** Shows a member's work and the runs that it coordinates, until it shuts down. */
  public void watch(HazelcastInstance member) {
    Node served = Node.of(member);
    Cluster cluster = member.getCluster();
    Member self = cluster.getLocalMember();
    Tags identity =
        Tags.of("address", Members.address(self), "role", self.isLiteMember() ? "lite" : "data");
    node.replace(Metric.NODE_INFO, identity, 1);
    Map<Metric, ToDoubleFunction<NodeCounters>> readings =
        Map.of(
            Metric.NODE_THREADS, NodeCounters::threads,
            Metric.NODE_BUSY, NodeCounters::busyThreads,
            Metric.NODE_RUNS, NodeCounters::coordinated,
            Metric.NODE_DRAINING, counters -> counters.draining() ? 1 : 0,
            Metric.NODE_TASKS, NodeCounters::tasks,
            Metric.NODE_REPLICATIONS, NodeCounters::replications,
            Metric.NODE_BUSY_TIME, counters -> counters.busyNanos() / 1e9);
    readings.forEach(
        (metric, reading) ->
            node.follow(metric, Tags.empty(), () -> reading.applyAsDouble(served.counters())));
    node.follow(Metric.MEMBERS, Tags.empty(), () -> cluster.getMembers().size());
    served.watch(run -> new MetricsHook(this, run));
    member
        .getLifecycleService()
        .addLifecycleListener(
            event -> {
              if (event.getState() == LifecycleState.SHUTTING_DOWN) {
                close();
              }
            });
  }

  /** Begins to show a run, in place of what was shown under its id. */
  public synchronized RunMeters open(String id) {
    RunMeters earlier = runs.get(id);
    SeriesGroup series =
        earlier == null
            ? new SeriesGroup(registry, Tags.of("run", id))
            : earlier.series().successor();
    if (closed) {
      series.withdraw();
    }
    RunMeters meters = new RunMeters(series, over -> expire(id, over));
    runs.put(id, meters);
    return meters;
  }

  /** Returns a run that is shown, or lately was. */
  public synchronized Optional<RunMeters> find(String id) {
    return Optional.ofNullable(runs.get(id));
  }

  private void expire(String id, RunMeters meters) {
    CompletableFuture.delayedExecutor(retention.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(() -> forget(id, meters));
  }

  private synchronized void forget(String id, RunMeters meters) {
    meters.series().withdraw();
    runs.remove(id, meters);
  }

  private synchronized void close() {
    closed = true;
    node.withdraw();
    runs.values().forEach(meters -> meters.series().withdraw());
  }
}
