package dev.winnow.hazelcast.internal.metrics;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.RunProgress;
import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.result.Standings;
import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.table.Totals;
import dev.winnow.study.Result;
import io.micrometer.core.instrument.Timer;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Copies a coordinator's figures to its run's meters, on the coordinator's thread. Most are at
 * hand. The leader takes a pass over the survivors, so it is sought only as often as is cheap.
 */
public final class Sampler implements Coordinator.Monitor {
  private static final long PERIOD_NANOS = 200_000_000;

  /** Seeking the leader takes at most one part in this many of the coordinator's time. */
  private static final int PERIOD_IN_COSTS = 200;

  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final RunMeters meters;
  private final SeriesGroup series;
  private final ResolvedStudy study;
  private final Coordinator coordinator;
  private final DetailedProcedure procedure;
  private long nextSample = System.nanoTime();
  private long nextPass = nextSample;

  /** Call it before the coordinator runs, or on its thread. */
  public Sampler(RunMeters meters, ResolvedStudy study, Coordinator coordinator) {
    this.meters = meters;
    this.series = meters.series();
    this.study = study;
    this.coordinator = coordinator;
    this.procedure = study.newProcedure();
    meters.describe(study.procedureName(), objective(study), study.limits().money());
    series.set(Metric.NODES, 1);
    series.set(Metric.COORDINATOR_CPU, 0);
    Timer timer = series.taskTimer();
    coordinator.timeTasks(nanos -> timer.record(nanos, TimeUnit.NANOSECONDS));
    sample();
  }

  @Override
  public void tick(Coordinator running) {
    long now = System.nanoTime();
    if (now - nextSample < 0) {
      return;
    }
    nextSample = now + PERIOD_NANOS;
    sample();
    long cpu = cpuNanos();
    series.set(Metric.COORDINATOR_CPU, cpu < 0 ? Double.NaN : cpu / 1e9);
    if (now - nextPass >= 0) {
      seekLeader();
      long cost = cpu < 0 ? System.nanoTime() - now : cpuNanos() - cpu;
      nextPass = now + PERIOD_IN_COSTS * cost;
    }
  }

  /** Takes the last sample. Any thread may call it, since the coordinator has stopped. */
  public void finish(Result result) {
    sample();
    meters.outputs().showSurvivors(study.outputs(), coordinator.state().table());
    meters.finish(result);
  }

  private void sample() {
    RunState state = coordinator.state();
    Totals totals = state.totals();
    RunProgress progress = coordinator.progress();
    meters.show(progress);
    series.set(Metric.WASTED, (double) coordinator.wasted());
    series.set(Metric.REISSUED, (double) totals.reissued);
    series.set(Metric.SIMULATION, totals.simulationNanos / 1e9);
    series.set(Metric.WORKER_TIME, totals.workerNanos / 1e9);
    meters.showRemaining(
        progress.secondsLeft().orElse(secondsLeft(state, study.limits(), progress.workers())));
    double standard = procedure.standard(state.table(), state.memory()).orElse(Double.NaN);
    series.set(Metric.STANDARD, study.objective().orient(standard));
  }

  private void seekLeader() {
    Standings standings = Standings.of(study, coordinator.state());
    int leader = standings.selected();
    meters
        .outputs()
        .showLeader(
            Optional.of(leader).filter(system -> system >= 0).map(standings.evidence()::candidate));
    meters.outputs().showSurvivors(study.outputs(), coordinator.state().table());
    coordinator.guarantee().ifPresent(meters::showGuarantee);
  }

  /** Returns the time to the nearest known end, at the pace so far; infinite if there is none. */
  static double secondsLeft(RunState state, Limits limits, int workers) {
    StatisticsTable table = state.table();
    Totals totals = state.totals();
    double nanos =
        limits.nanos() == Limits.NONE
            ? Double.POSITIVE_INFINITY
            : (double) (limits.nanos() - totals.elapsedNanos);
    boolean last = state.isConfirming() || table.isLastStage();
    boolean bounded = last || limits.replications() != Limits.NONE;
    if (bounded && state.used() > 0 && workers > 0) {
      long left = last ? state.outstanding() : limits.replications() - state.used();
      nanos = Math.min(nanos, totals.workerNanos / (double) state.used() * (double) left / workers);
    }
    return Math.max(0, nanos) / 1e9;
  }

  private static String objective(ResolvedStudy study) {
    return switch (new Goal(study.outputs()).goals()) {
      case 0 -> "feasible";
      case 1 -> study.objective().name().toLowerCase(Locale.ROOT);
      default -> "pareto";
    };
  }

  private long cpuNanos() {
    return threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : -1;
  }
}
