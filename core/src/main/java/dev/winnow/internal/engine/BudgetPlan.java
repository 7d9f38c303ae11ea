package dev.winnow.internal.engine;

import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.study.Schedule;
import dev.winnow.internal.table.RunState;
import dev.winnow.procedure.Procedure;
import dev.winnow.procedure.State;
import dev.winnow.study.StudyException;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a study's limits into the one number that a procedure sees: the replications that it may
 * use in all. What confirmation needs is set aside first.
 *
 * <p>Time and money both become worker time left, and that becomes replications at the recent rate.
 * The number is worked out only when a procedure reads it, and changed only when it is clearly off.
 * Each change goes into the run's {@link Schedule}.
 */
final class BudgetPlan {
  private static final String SPENT_LIMITS = "winnow.limits";

  /** The share of a limit that is kept for a last stage that runs slow. */
  private static final double MARGIN = 0.03;

  /** A budget stands while what it leaves is off by less than this share. */
  private static final double TOLERANCE = 0.1;

  /** A rise by less than this share of the budget is not worth another stage. */
  private static final double LEAST_RISE = 0.01;

  /** A rate measured on few replications is trusted only for this many times as many. */
  private static final double MOST_EXTRAPOLATION = 200;

  private static final double CONFIRMATION_SAFETY = 1.5;

  private final ResolvedStudy study;
  private final RunState state;
  private final long least;
  private final Throughput throughput;
  private @Nullable DoubleSupplier paidWorkerNanos;
  private @Nullable Schedule schedule;
  private long plannedAt = -1;
  private int workers = 1;

  BudgetPlan(ResolvedStudy study, RunState state, Procedure procedure) {
    this.study = study;
    this.state = state;
    this.least = procedure.minimumReplications();
    this.throughput = new Throughput(state, study.limits().nanos());
    if (procedure.spendsBudget()) {
      refuseToExtend(state.memory().child(SPENT_LIMITS));
    }
  }

  void limitWorkerTime(DoubleSupplier nanosLeft) {
    paidWorkerNanos = nanosLeft;
  }

  /** Call after every reading of the clock. A spell without workers is taken to be brief. */
  void observe(int workerCount) {
    workers = workerCount > 0 ? workerCount : workers;
    throughput.observe(workers);
  }

  /** Returns the recent worker time for each replication used; NaN before there was any. */
  double workerNanosEach() {
    return throughput.isMeasured() ? throughput.workerNanosEach() : Double.NaN;
  }

  /** Returns the most replications that the procedure may ever use. */
  long mostReplications() {
    long limit = study.limits().replications();
    return limit == Limits.NONE ? limit : limit - study.fresh().setAside();
  }

  /** Returns the time at which the procedure must stop, for confirmation to end in the limit. */
  long deadlineNanos() {
    long limit = study.limits().nanos();
    if (limit == Limits.NONE || study.fresh().setAside() == 0) {
      return limit;
    }
    return limit
        - (long)
            Math.min(
                study.fresh().mostShare() * (double) limit,
                confirmationWork() / workers + 2 * stragglerNanos());
  }

  /** Returns the value of {@link dev.winnow.procedure.Table#budget}, the same throughout a look. */
  long budget() {
    Schedule replayed = study.schedule().orElse(null);
    if (replayed == null && study.limits().nanos() == Limits.NONE && paidWorkerNanos == null) {
      return mostReplications();
    }
    long used = state.table().used();
    Schedule known = schedule == null ? Schedule.load(state.memory()) : schedule;
    if (used != plannedAt) {
      plannedAt = used;
      long budget = replayed == null ? revise(known, used) : replayed.at(used);
      known = known.with(used, Math.min(budget, mostReplications()));
      known.save(state.memory());
      schedule = known;
    }
    return known.at(used);
  }

  private long revise(Schedule known, long used) {
    if (!throughput.isMeasured()) {
      return Math.max(least, used);
    }
    double left = Math.max(0, workerNanosLeft() / throughput.workerNanosEach());
    left = Math.min(left, MOST_EXTRAPOLATION * (double) used);
    long budget = used + (long) left;
    if (known.isEmpty()) {
      return budget;
    }
    long standing = known.at(used);
    double rise = (double) (budget - standing);
    boolean stands =
        rise >= -TOLERANCE * left && rise <= Math.max(TOLERANCE * left, LEAST_RISE * budget);
    return stands ? standing : budget;
  }

  private double workerNanosLeft() {
    double left = Double.POSITIVE_INFINITY;
    if (study.limits().nanos() != Limits.NONE) {
      double end = (1 - MARGIN) * (double) deadlineNanos();
      left = workers * (end - (double) state.totals().elapsedNanos);
    }
    if (paidWorkerNanos != null) {
      double paid = paidWorkerNanos.getAsDouble();
      double margin = MARGIN * (paid + state.totals().workerNanos);
      double most = study.fresh().mostShare() * (paid + state.totals().workerNanos);
      double kept =
          study.fresh().confirm() > 0 ? confirmationWork() : Math.min(most, confirmationWork());
      left = Math.min(left, paid - margin - kept);
    }
    return left - workers * stragglerNanos();
  }

  /** Waiting counts only in part, since confirmation is one stage and will wait less. */
  private double confirmationWork() {
    double each = Math.min(throughput.workerNanosEach(), 2 * throughput.modelNanosEach());
    return CONFIRMATION_SAFETY * (double) study.fresh().setAside() * each;
  }

  /** A stage waits for the slowest of the replications that are running when its work runs out. */
  private double stragglerNanos() {
    return throughput.modelNanosEach() * (1 + StrictMath.log(workers));
  }

  /** The eliminations of a finished run were made for its budget, and cannot be taken back. */
  private void refuseToExtend(State spent) {
    double replications = (double) study.limits().replications();
    double nanos = (double) study.limits().nanos();
    double money = study.limits().money();
    if (!state.isCompleted()) {
      spent.set("replications", replications);
      spent.set("nanos", nanos);
      if (study.limits().hasMoney()) {
        spent.set("money", money);
      }
    } else if (replications > spent.get("replications", replications)
        || nanos > spent.get("nanos", nanos)
        || money > spent.get("money", money)) {
      throw new StudyException(
          "limits",
          "this run has spent its budget and made its pick, so a higher limit cannot extend it. Start a new run with the higher limit.");
    }
  }
}
