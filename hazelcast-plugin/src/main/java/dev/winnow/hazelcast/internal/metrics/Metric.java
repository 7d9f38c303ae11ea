package dev.winnow.hazelcast.internal.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.function.DoubleSupplier;

/**
 * Every gauge and counter. The names are promised for good, and docs/monitoring.md lists them.
 * Prometheus shows dots as underscores, and adds {@code _total} to a counter.
 */
enum Metric {
  RUN_INFO(Kind.GAUGE, "run.info", "1, with the run's procedure and objective."),
  STATUS(Kind.GAUGE, "run.status", "1 for the status that the run has, 0 for the others."),
  STAGE(Kind.GAUGE, "run.stage", "1, with what the procedure is doing."),
  SYSTEMS(Kind.GAUGE, "systems", "Systems in the study."),
  SURVIVORS(Kind.GAUGE, "survivors", "Systems that have not been eliminated."),
  CONFIDENCE(Kind.GAUGE, "guarantee.confidence", "Confidence that holds if the run ends now."),
  LEADER_INDEX(
      Kind.GAUGE, "leader.index", "Index of the system that is selected if the run ends now."),
  LEADER_MEAN(Kind.GAUGE, "leader.mean", "The leader's sample mean, in the model's units."),
  LEADER_ERROR(Kind.GAUGE, "leader.std.error", "Standard error of the leader's mean."),
  LEADER_OUTPUT(Kind.GAUGE, "leader.output.mean", "The leader's sample mean of each output."),
  LEADER_OUTPUT_ERROR(Kind.GAUGE, "leader.output.std.error", "Standard error of that mean."),
  LOWEST(Kind.GAUGE, "survivors.lowest.mean", "The lowest of the survivors' sample means."),
  HIGHEST(Kind.GAUGE, "survivors.highest.mean", "The highest of the survivors' sample means."),
  OUTPUT_LIMIT(Kind.GAUGE, "output.limit", "The study's limit on an output's mean."),
  REACHED_DELTA(Kind.GAUGE, "reached.delta", "The delta for which the leader has its confidence."),
  STANDARD(Kind.GAUGE, "bipass.standard", "The standard that bi-PASS screens against."),
  REPLICATIONS(Kind.TOTAL, "replications", "Replications used."),
  WASTED(Kind.TOTAL, "wasted.replications", "Replications that were run and will not be used."),
  REISSUED(Kind.TOTAL, "reissued.tasks", "Tasks sent again because they were lost or late."),
  SIMULATION(Kind.TOTAL, "simulation.seconds", "Time in the model for the replications used."),
  WORKER_TIME(Kind.TOTAL, "worker.seconds", "Time that workers were available, summed."),
  UTILIZATION(Kind.GAUGE, "worker.utilization", "Simulation time over worker time, so far."),
  WORKERS(Kind.GAUGE, "workers", "Worker threads that serve the run."),
  NODES(Kind.GAUGE, "nodes", "Nodes that have worker threads for the run."),
  UNFIT(Kind.GAUGE, "unfit.nodes", "Members that refuse the run or are excluded from it."),
  ELAPSED(Kind.GAUGE, "elapsed.seconds", "Running time since the first task."),
  REMAINING(Kind.GAUGE, "remaining.seconds", "Estimated time to a limit or the last stage's end."),
  LIMIT_USED(Kind.GAUGE, "limit.used.ratio", "Share used of the nearest limit."),
  COORDINATOR_CPU(Kind.COUNTER, "coordinator.cpu.seconds", "CPU time of the coordinating thread."),
  CHECKPOINT_AGE(Kind.GAUGE, "checkpoint.age.seconds", "Time since the run was last saved."),
  SPENT(Kind.GAUGE, "cost.spent", "Money spent, at the study's prices."),
  COMMITTED(Kind.GAUGE, "cost.committed", "The most that is billed if the coordinator dies now."),
  PROJECTED(Kind.GAUGE, "cost.projected", "Money that the run is likely to have spent at its end."),
  BUDGET(Kind.GAUGE, "cost.budget", "The study's limits.money; infinite without one."),
  RENTED(Kind.GAUGE, "rented.nodes", "Nodes that the run is paying for."),

  NODE_INFO(Kind.GAUGE, "node.info", "1, with the node's cluster address and role."),
  NODE_THREADS(Kind.GAUGE, "node.threads", "Tasks that the node may run at once."),
  NODE_BUSY(Kind.GAUGE, "node.busy.threads", "Tasks that the node is running."),
  NODE_RUNS(Kind.GAUGE, "node.coordinated.runs", "Runs that the node coordinates."),
  NODE_DRAINING(Kind.GAUGE, "node.draining", "1 once the node has begun to leave."),
  NODE_TASKS(Kind.COUNTER, "node.tasks", "Tasks that the node has finished."),
  NODE_REPLICATIONS(Kind.COUNTER, "node.replications", "Replications that the node has run."),
  NODE_BUSY_TIME(Kind.COUNTER, "node.busy.seconds", "Time that the node has spent in models."),
  MEMBERS(Kind.GAUGE, "cluster.members", "Members of the cluster, as this node sees it.");

  static final String PREFIX = "winnow.";

  private enum Kind {
    GAUGE,
    /** Starts from 0 in each process or term of office. */
    COUNTER,
    /** A counter that is part of the run's saved state. */
    TOTAL
  }

  private final Kind kind;
  private final String id;
  private final String help;

  Metric(Kind kind, String name, String help) {
    this.kind = kind;
    this.id = PREFIX + name;
    this.help = help;
  }

  boolean isTotal() {
    return kind == Kind.TOTAL;
  }

  /** The caller must hold on to the supplier, because a registry need not. */
  Meter register(MeterRegistry registry, Tags tags, DoubleSupplier value) {
    return kind == Kind.GAUGE
        ? Gauge.builder(id, value, DoubleSupplier::getAsDouble)
            .description(help)
            .tags(tags)
            .register(registry)
        : FunctionCounter.builder(id, value, DoubleSupplier::getAsDouble)
            .description(help)
            .tags(tags)
            .register(registry);
  }
}
