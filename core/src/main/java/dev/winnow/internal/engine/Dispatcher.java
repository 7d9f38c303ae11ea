package dev.winnow.internal.engine;

import dev.winnow.internal.study.OutputLayout;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.table.Totals;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Packs the table's targets into tasks for the workers and takes their replies apart. */
final class Dispatcher {
  /** In arrival order, work in flight stays below about this share of the survivors' samples. */
  private static final int ARRIVAL_LAG = 32;

  /** A worker that idles in a younger stage is waiting for the coordinator, not for a task. */
  private static final long STALLED_NANOS = 100_000_000;

  private final ResolvedStudy study;
  private final OutputLayout layout;
  private final StatisticsTable table;
  private final Totals totals;
  private final Workers workers;
  private final Pace pace = new Pace();
  private final Task.Builder task = new Task.Builder();
  private final Inbox inbox;
  private final Backlog backlog;
  private final RunAhead runAhead;
  private final OpenTasks open;
  private final Failures failures;
  private boolean arrivalOrder;
  private long stageStart;

  Dispatcher(ResolvedStudy study, RunState state, Workers workers) {
    this(study, state, workers, new Failures(study, state.table(), 0, 0));
  }

  Dispatcher(ResolvedStudy study, RunState state, Workers workers, Failures failures) {
    this.study = study;
    this.table = state.table();
    this.totals = state.totals();
    this.workers = workers;
    table.declare(study.outputs());
    layout =
        new OutputLayout(study.outputs(), table.knowsOutputs() ? table.outputNames() : List.of());
    inbox = new Inbox(table, totals, new FixedOutputs(study.outputs(), table, failures));
    backlog = new Backlog(table);
    runAhead = new RunAhead(table, backlog, inbox, pace);
    open = new OpenTasks(workers, pace);
    this.failures = failures;
  }

  /** Takes up the targets of a new look. */
  void startStage() {
    if (arrivalOrder != table.isArrivalOrder()) {
      arrivalOrder = table.isArrivalOrder();
      open.abandon();
      inbox.clear();
      failures.clear();
      backlog.rewind();
    }
    stageStart = workers.nanoTime();
    backlog.startStage();
    runAhead.startStage();
    inbox.catchUp();
  }

  /**
   * Gives every free slot a task, if there is work for it.
   *
   * @param look in arrival order, asks the procedure for more and tells whether there was any
   */
  void dispatch(long now, BooleanSupplier look) {
    int count = workers.count();
    while (open.inFlight() < pace.slots(count)) {
      if (open.resendOverdue(now)) {
        totals.reissued++;
        continue;
      }
      if (arrivalOrder) {
        packAsAsked(count, look);
      } else {
        packInOrder(count, now);
      }
      if (task.size() == 0) {
        return;
      }
      open.send(task.build(pace.nanosFor(task.size())), now);
    }
  }

  /** Returns how long the coordinator may wait for a reply before dispatching again. */
  long patienceNanos(long now) {
    long untilOverdue = open.nanosUntilOverdue(now);
    return open.inFlight() < pace.slots(workers.count()) ? untilOverdue : Long.MAX_VALUE;
  }

  void accept(Reply reply) {
    int size = reply.outputs().size();
    totals.tasks++;
    totals.received += size;
    if (size > 0) {
      pace.record(size, reply.nanos(), workers.count());
    }
    Task settled = open.settle(reply);
    if (settled == null) {
      return;
    }
    if (reply.isLost()) {
      totals.reissued++;
    }
    unpack(settled, reply);
  }

  /** Returns the message for a failed replication that the run cannot do without, if any. */
  @Nullable String failure() {
    return failures.due();
  }

  void timeTasks(LongConsumer nanosTaken) {
    open.timeTasks(nanosTaken);
  }

  /** Returns the number of outputs that have come back and may yet be used. */
  long held() {
    return inbox.size();
  }

  /** Tasks shrink towards the end of a stage, so that the workers finish it together. */
  private void packInOrder(int count, long now) {
    long evenShare = table.outstanding() / pace.slots(count);
    int size = (int) Math.max(pace.leastTask(), Math.min(pace.fullTask(), evenShare));
    boolean spare = open.inFlight() < pace.aheadSlots(count);
    if (backlog.fill(task, size) && task.size() < pace.leastTask() && spare) {
      long room = study.limits().replications() - table.used() - table.outstanding();
      boolean stalled = table.outstanding() > 0 && now - stageStart > STALLED_NANOS;
      runAhead.fill(task, count, room, stalled && open.inFlight() < count);
    }
  }

  private void packAsAsked(int count, BooleanSupplier look) {
    long share = table.usedBySurvivors() / ((long) ARRIVAL_LAG * pace.slots(count));
    int size = (int) Math.max(1, Math.min(pace.fullTask(), share));
    boolean more = true;
    while (more && backlog.fill(task, size) && task.size() < size) {
      more = look.getAsBoolean() && arrivalOrder;
    }
  }

  private void unpack(Task settled, Reply reply) {
    OutputLayout.Arranged block = layout.arrange(reply.outputs());
    if (!table.knowsOutputs() && !layout.names().isEmpty()) {
      table.nameOutputs(layout.names());
    }
    double nanosEach = (double) reply.nanos() / Math.max(1, reply.outputs().size());
    String failure = block.failure() == null ? reply.failure() : block.failure();
    int from = 0;
    for (int s = 0; s < settled.segments(); s++) {
      int system = settled.systems()[s];
      long first = settled.firsts()[s];
      int count = settled.counts()[s];
      int done = Math.min(count, block.size() - from);
      if (done > 0) {
        inbox.accept(system, first, block.columns(), from, done, nanosEach);
        from += done;
      }
      if (done < count && failure != null) {
        failures.add(system, first + done, failure);
        failure = null;
      } else if (done < count) {
        backlog.addAgain(system, first + done, count - done);
      }
    }
  }
}
