package dev.winnow.hazelcast.internal.metrics;

import dev.winnow.hazelcast.internal.hook.Spending;
import dev.winnow.study.Candidate;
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

  private final SeriesGroup board;
  private final Consumer<RunMeters> expiry;
  private final Set<String> stages = new HashSet<>();
  private volatile String status = RUNNING;
  private double budget = Double.POSITIVE_INFINITY;
  private double budgetUsed;
  private double fleetSecondsLeft = Double.POSITIVE_INFINITY;
  private boolean over;

  RunMeters(SeriesGroup board, Consumer<RunMeters> expiry) {
    this.board = board;
    this.expiry = expiry;
    for (String one : STATUSES) {
      board.follow(Metric.STATUS, Tags.of("status", one), () -> status.equals(one) ? 1 : 0);
    }
  }

  /** Shows all that a client of the run can know. */
  public synchronized void show(Progress progress) {
    if (over) {
      return;
    }
    board.replace(Metric.STAGE, Tags.of("stage", stage(progress.stage())), 1);
    board.set(Metric.SYSTEMS, progress.systems());
    board.set(Metric.SURVIVORS, progress.survivors());
    board.set(Metric.REPLICATIONS, (double) progress.replications());
    board.set(Metric.UTILIZATION, progress.utilization());
    board.set(Metric.WORKERS, progress.workers());
    board.set(Metric.ELAPSED, progress.seconds());
    board.set(Metric.LIMIT_USED, Math.max(progress.limitUsed(), budgetUsed));
  }

  /** Shows the age of a checkpoint until the run ends. It grows even if the coordinator hangs. */
  public synchronized void followCheckpoint(String store, Supplier<Duration> age) {
    if (!over) {
      board.follow(
          Metric.CHECKPOINT_AGE, Tags.of("store", store), () -> age.get().toMillis() / 1e3);
    }
  }

  /** Shows the result's own figures, for a while. */
  public synchronized void finish(Result result) {
    if (over) {
      return;
    }
    board.settle(Metric.SYSTEMS, result.systems());
    board.settle(Metric.SURVIVORS, result.survivorCount());
    board.settle(Metric.REPLICATIONS, (double) result.replications());
    board.settle(Metric.WASTED, (double) result.wastedReplications());
    board.settle(Metric.SIMULATION, result.simulationSeconds());
    board.settle(Metric.UTILIZATION, result.utilization());
    board.settle(Metric.ELAPSED, result.seconds());
    showGuarantee(result.guarantee());
    result.selected().ifPresent(this::showLeader);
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
      board.withdraw();
      expiry.accept(this);
    }
  }

  SeriesGroup board() {
    return board;
  }

  synchronized void describe(String procedure, String objective, double money) {
    board.replace(
        Metric.RUN_INFO, Tags.of("procedure", label(procedure), "objective", objective), 1);
    budget = money;
    board.set(Metric.BUDGET, money);
    showSpending(new Spending(0, 0, 0, Double.POSITIVE_INFINITY, money, 0, 0, 0));
  }

  synchronized void showSpending(Spending spending) {
    budgetUsed = Math.min(1, spending.spent() / budget);
    fleetSecondsLeft = spending.secondsLeft();
    board.set(Metric.SPENT, spending.spent());
    board.set(Metric.COMMITTED, spending.committed());
    board.set(Metric.PROJECTED, spending.projected());
    int[] counts = {spending.starting(), spending.working(), spending.ending()};
    for (int i = 0; i < counts.length; i++) {
      int count = counts[i];
      board.follow(Metric.RENTED, Tags.of("state", RENTED_STATES.get(i)), () -> count);
    }
  }

  /** Shows this or the fleet's forecast, whichever is sooner; nothing if both are infinite. */
  synchronized void showRemaining(double seconds) {
    double sooner = Math.min(seconds, fleetSecondsLeft);
    board.set(Metric.REMAINING, Double.isFinite(sooner) ? sooner : Double.NaN);
  }

  synchronized void showGuarantee(Guarantee guarantee) {
    board.replace(
        Metric.CONFIDENCE, Tags.of("type", label(guarantee.type())), guarantee.confidence());
  }

  void showLeader(Candidate leader) {
    board.set(Metric.LEADER_INDEX, leader.index());
    board.set(Metric.LEADER_MEAN, leader.mean());
    board.set(Metric.LEADER_ERROR, leader.stdError());
  }

  private void end(String outcome) {
    over = true;
    board.set(Metric.WORKERS, 0);
    board.set(Metric.NODES, 0);
    board.set(Metric.REMAINING, 0);
    board.remove(Metric.CHECKPOINT_AGE);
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
  private static String label(String text) {
    int length = Math.min(LONGEST_NAME, text.codePointCount(0, text.length()));
    return text.substring(0, text.offsetByCodePoints(0, length));
  }
}
