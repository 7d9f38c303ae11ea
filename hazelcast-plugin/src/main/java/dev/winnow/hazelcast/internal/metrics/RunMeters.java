package dev.winnow.hazelcast.internal.metrics;

import dev.winnow.hazelcast.internal.hook.Spending;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Progress;
import dev.winnow.study.Result;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One run's meters, from when a coordinator takes it up until it ends or moves. Thread-safe. */
public final class RunMeters {
  private static final String RUNNING = "running";
  private static final List<String> STATUSES = List.of(RUNNING, "completed", "stopped", "failed");
  private static final List<String> RENTED_STATES = List.of("starting", "working", "ending");

  /** A procedure may number its stages without end, and each name makes a series. */
  private static final int MOST_STAGES = 64;

  private static final int LONGEST_NAME = 80;

  private final SeriesGroup series;
  private final OutputMeters outputs;
  private final Consumer<RunMeters> expiry;
  private final Set<String> stages = new HashSet<>();
  private volatile String status = RUNNING;
  private double budget = Double.POSITIVE_INFINITY;
  private double budgetUsed;
  private double fleetSecondsLeft = Double.POSITIVE_INFINITY;
  private boolean over;

  RunMeters(SeriesGroup series, Consumer<RunMeters> expiry) {
    this.series = series;
    this.outputs = new OutputMeters(series);
    this.expiry = expiry;
    for (String one : STATUSES) {
      series.follow(Metric.STATUS, Tags.of("status", one), () -> status.equals(one) ? 1 : 0);
    }
  }

  /** Shows all that a client of the run can know. */
  public synchronized void show(Progress progress) {
    if (over) {
      return;
    }
    if (progress.replications() == 0) {
      series.resetTotals();
    }
    series.replace(Metric.STAGE, Tags.of("stage", stage(progress.stage())), 1);
    series.set(Metric.SYSTEMS, progress.systems());
    series.set(Metric.SURVIVORS, progress.survivors());
    series.set(Metric.REPLICATIONS, (double) progress.replications());
    series.set(Metric.UTILIZATION, progress.utilization());
    series.set(Metric.WORKERS, progress.workers());
    series.set(Metric.REACHED_DELTA, progress.reachedDelta().orElse(Double.NaN));
    series.set(Metric.ELAPSED, progress.seconds());
    series.set(Metric.LIMIT_USED, Math.max(progress.limitUsed(), budgetUsed));
  }

  /** Shows the age of a checkpoint until the run ends. It grows even if the coordinator hangs. */
  public synchronized void followCheckpoint(String store, Supplier<Duration> age) {
    if (!over) {
      series.follow(
          Metric.CHECKPOINT_AGE, Tags.of("store", store), () -> age.get().toMillis() / 1e3);
    }
  }

  /** Shows the result's own figures, for a while. */
  public synchronized void finish(Result result) {
    if (over) {
      return;
    }
    series.settle(Metric.SYSTEMS, result.systems());
    series.settle(Metric.SURVIVORS, result.survivorCount());
    series.settle(Metric.REPLICATIONS, (double) result.replications());
    series.settle(Metric.WASTED, (double) result.wastedReplications());
    series.settle(Metric.SIMULATION, result.simulationSeconds());
    series.settle(Metric.UTILIZATION, result.utilization());
    series.settle(Metric.ELAPSED, result.seconds());
    showGuarantee(result.guarantee());
    outputs.showLeader(result.selected());
    series.set(Metric.REACHED_DELTA, result.reachedDelta().orElse(Double.NaN));
    result
        .cost()
        .map(cost -> cost.spent().doubleValue())
        .ifPresent(spent -> showSpending(new Spending(spent, spent, spent, 0, budget, 0, 0, 0)));
    end(result.status().name().toLowerCase(Locale.ROOT));
  }

  /** Shows that the run has ended without a result. */
  public synchronized void fail() {
    if (!over) {
      end("failed");
    }
  }

  /** Stops showing a run that has not ended here, so that only its new coordinator speaks. */
  synchronized void leave() {
    if (!over) {
      over = true;
      series.withdraw();
      expiry.accept(this);
    }
  }

  SeriesGroup series() {
    return series;
  }

  synchronized void describe(String procedure, String objective, double money) {
    series.replace(
        Metric.RUN_INFO, Tags.of("procedure", label(procedure), "objective", objective), 1);
    budget = money;
    series.set(Metric.BUDGET, money);
    showSpending(new Spending(0, 0, 0, Double.POSITIVE_INFINITY, money, 0, 0, 0));
  }

  synchronized void showSpending(Spending spending) {
    budgetUsed = Math.min(1, spending.spent() / budget);
    fleetSecondsLeft = spending.secondsLeft();
    series.set(Metric.SPENT, spending.spent());
    series.set(Metric.COMMITTED, spending.committed());
    series.set(Metric.PROJECTED, spending.projected());
    int[] counts = {spending.starting(), spending.working(), spending.ending()};
    for (int i = 0; i < counts.length; i++) {
      int count = counts[i];
      series.follow(Metric.RENTED, Tags.of("state", RENTED_STATES.get(i)), () -> count);
    }
  }

  /** Shows this or the fleet's forecast, whichever is sooner; nothing if both are infinite. */
  synchronized void showRemaining(double seconds) {
    double sooner = Math.min(seconds, fleetSecondsLeft);
    series.set(Metric.REMAINING, Double.isFinite(sooner) ? sooner : Double.NaN);
  }

  synchronized void showGuarantee(Guarantee guarantee) {
    series.replace(
        Metric.CONFIDENCE, Tags.of("type", label(guarantee.type())), guarantee.confidence());
  }

  OutputMeters outputs() {
    return outputs;
  }

  private void end(String outcome) {
    over = true;
    series.set(Metric.WORKERS, 0);
    series.set(Metric.NODES, 0);
    series.set(Metric.REMAINING, 0);
    series.remove(Metric.CHECKPOINT_AGE);
    status = outcome;
    expiry.accept(this);
  }

  private String stage(String text) {
    String name = label(text);
    if (stages.size() < MOST_STAGES) {
      stages.add(name);
    }
    return stages.contains(name) ? name : "other";
  }

  /** Bounds the length of a user's text. The registry does the escaping. */
  static String label(String text) {
    int length = Math.min(LONGEST_NAME, text.codePointCount(0, text.length()));
    return text.substring(0, text.offsetByCodePoints(0, length));
  }
}
