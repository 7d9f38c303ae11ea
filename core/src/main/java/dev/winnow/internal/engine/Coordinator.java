package dev.winnow.internal.engine;

import dev.winnow.internal.model.ReplicationException;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.FreshReplications;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.table.Totals;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Result.Status;
import dev.winnow.study.Result.StopReason;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a study on any {@link Workers}: one single-threaded loop that lets the procedure look
 * whenever its targets are met and keeps the workers supplied in between.
 *
 * <p>The procedure sees the table only at looks, when every survivor has exactly its target, folded
 * in replication order. Packing, running ahead, lost tasks and the number of workers therefore
 * cannot reach the answer. The {@link RunState} is consistent between any two turns of the loop, so
 * a {@link Monitor} may save it at any time and a new coordinator may continue from it.
 */
public final class Coordinator {
  private static final long MONITOR_NANOS = 50_000_000;

  /** Watches a run from the coordinator's own thread, and may read its state or stop it. */
  @FunctionalInterface
  public interface Monitor {
    /** Called about twenty times a second. An exception ends {@link #run} with that exception. */
    void tick(Coordinator coordinator);
  }

  private final ResolvedStudy study;
  private final RunState state;
  private final StatisticsTable table;
  private final Totals totals;
  private final Workers workers;
  private final DetailedProcedure procedure;
  private final BudgetPlan plan;
  private final Dispatcher dispatcher;
  private final Outlook outlook;
  private volatile @Nullable StopReason stop;
  private @Nullable Ending failure;
  private boolean overLimit;
  private long clock;
  private long lastTick;

  /** Starts from a new state or continues from a saved one. The caller closes the workers. */
  public Coordinator(ResolvedStudy study, RunState state, Workers workers) {
    this.study = study;
    this.state = state;
    this.table = state.table();
    this.totals = state.totals();
    this.workers = workers;
    this.procedure = study.newProcedure();
    table.reopen();
    table.logFirst(study.record());
    this.plan = new BudgetPlan(study, state, procedure);
    table.setBudget(plan::budget);
    this.dispatcher = new Dispatcher(study, state, workers);
    this.outlook = new Outlook(study, state, procedure, plan);
  }

  /** Runs to the end. Interrupting the thread cancels the run. */
  public Ending run(Monitor monitor) {
    clock = workers.nanoTime();
    lastTick = clock;
    if (stop == null && state.fresh().followsTimeLimit(study.limits().nanos())) {
      stop(StopReason.TIME);
    }
    startStage();
    while (!isOver()) {
      turn();
      tick(monitor);
    }
    Ending ending = ending();
    if (ending.error() == null) {
      confirm(ending, monitor);
    }
    readClock();
    outlook.expire();
    return failure == null ? ending : failure;
  }

  /**
   * Bounds the procedure's budget by worker time as well, for a limit on money. Call it before
   * {@link #run}. The supplier gives what is left, summed over workers, and is asked during looks.
   */
  public void limitWorkerTime(DoubleSupplier nanosLeft) {
    plan.limitWorkerTime(nanosLeft);
  }

  /** Asks the run to stop soon. Any thread may call it. */
  public void stop(StopReason reason) {
    stop = reason;
  }

  /** For the monitor, and for anyone once the run is over. */
  public RunState state() {
    return state;
  }

  /** For the monitor, and for anyone once the run is over. */
  public RunProgress progress() {
    return outlook.progress(workers.count());
  }

  /** For the monitor: the number of outputs so far that can no longer be used. */
  public long wasted() {
    return totals.received - state.used() - dispatcher.held() - state.fresh().held();
  }

  /** For the monitor: tells an observer how long each task takes, from sending to its outputs. */
  public void timeTasks(LongConsumer nanosTaken) {
    dispatcher.timeTasks(nanosTaken);
  }

  /** For the monitor: what would hold if the run ended now; empty if the procedure cannot say. */
  public Optional<Guarantee> guarantee() {
    try {
      return Optional.of(procedure.guarantee(table, state.memory(), state.isCompleted()));
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  private boolean isOver() {
    return state.isCompleted() || failure != null || overLimit || stop != null;
  }

  private void tick(Monitor monitor) {
    if (clock - lastTick >= MONITOR_NANOS) {
      lastTick = clock;
      monitor.tick(this);
    }
  }

  private void turn() {
    if (table.outstanding() == 0) {
      look();
    }
    if (!isOver()) {
      dispatcher.dispatch(clock, this::look);
    }
    if (!isOver()) {
      receive(plan.deadlineNanos());
      if (totals.elapsedNanos >= plan.deadlineNanos()) {
        stop(StopReason.TIME);
      }
    }
    state.fresh().expire(table.used());
  }

  /** Runs the last stage, that of the fresh replications, until it is done or stopped. */
  private void confirm(Ending ending, Monitor monitor) {
    FreshReplications fresh = state.fresh();
    fresh.expire(table.used());
    Confirmer confirmer = new Confirmer(study, state, ending.guarantee().delta());
    if (!confirmer.begin()) {
      return;
    }
    long limit = study.limits().nanos();
    fresh.followTimeLimit(ending.stoppedBy() == StopReason.TIME ? limit : 0);
    state.setConfirming(true);
    outlook.expire();
    dispatcher.startStage(fresh);
    readClock();
    while (fresh.outstanding() > 0
        && failure == null
        && (stop == null || stop == StopReason.TIME)
        && totals.elapsedNanos < limit) {
      dispatcher.dispatch(clock, () -> false);
      receive(limit);
      if (fresh.outstanding() == 0 && confirmer.look()) {
        dispatcher.startStage(fresh);
      }
      tick(monitor);
    }
    state.setConfirming(false);
  }

  /** Takes the next reply, if one comes before there is more to do or the deadline has passed. */
  private void receive(long deadline) {
    long left = deadline == Limits.NONE ? Long.MAX_VALUE : deadline - totals.elapsedNanos;
    long patience = Math.max(0, Math.min(left, dispatcher.patienceNanos(clock)));
    try {
      Reply reply = workers.poll(state.outstanding() == 0 ? 0 : patience);
      if (reply != null) {
        dispatcher.accept(reply);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop(StopReason.CANCEL);
    }
    failure = dispatcher.failure();
    readClock();
  }

  /** Lets the procedure look, and tells whether it asked for replications that may be run. */
  private boolean look() {
    try {
      table.look(() -> procedure.look(table, state.memory()));
    } catch (RuntimeException e) {
      failure = Ending.failed(procedureError(e));
      return false;
    }
    Eliminations.observe(state);
    state.setCompleted(table.outstanding() == 0);
    startStage();
    return !isOver() && table.raised().size() > 0;
  }

  /** A stage that does not fit the limit is not begun: a part of it could decide nothing. */
  private void startStage() {
    overLimit = table.outstanding() > plan.mostReplications() - table.used();
    if (!overLimit) {
      dispatcher.startStage(table);
    }
  }

  private void readClock() {
    long now = workers.nanoTime();
    totals.elapsedNanos += now - clock;
    totals.workerNanos += (double) (now - clock) * workers.count();
    clock = now;
    plan.observe(workers.count());
  }

  private Ending ending() {
    if (failure != null) {
      return failure;
    }
    boolean completed = state.isCompleted();
    try {
      return new Ending(
          completed ? Status.COMPLETED : Status.STOPPED,
          completed ? null : overLimit ? StopReason.REPLICATIONS : stop,
          null,
          procedure.guarantee(table, state.memory(), completed));
    } catch (RuntimeException e) {
      return Ending.failed(procedureError(e));
    }
  }

  private String procedureError(RuntimeException e) {
    String cause =
        e instanceof IllegalArgumentException ? e.getMessage() : ReplicationException.describe(e);
    return "procedure %s failed after %s replications: %s"
        .formatted(study.procedureName(), Words.count(table.used()), cause);
  }
}
