package dev.winnow.internal.engine;

import dev.winnow.internal.result.Ending;
import dev.winnow.internal.study.OutputLayout;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Demand;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.table.Totals;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Packs a stage's replications into tasks for the workers and takes their replies apart. */
final class Dispatcher {
  /** In arrival order, work in flight stays below about this share of the survivors' samples. */
  private static final int ARRIVAL_LAG = 32;

  /** A stage that has all been handed out for this long is waiting for a lost or slow task. */
  private static final long STALLED_NANOS = 1_000_000_000;

  /**
   * More workers than this wait less in proportion, as their idling costs more, down to a tenth.
   */
  private static final int PATIENT_WORKERS = 8;

  /** A visit to a system is to last this many times what turning to it costs. */
  private static final int VISIT_IN_SWITCHES = 100;

  /** Nobody stops a run so exactly that shorter rounds would make its samples more equal. */
  private static final double LEAST_ROUND_NANOS = 200e6;

  /** Visits are shortened, whatever that costs, for this many rounds to fit into a time limit. */
  private static final int ROUNDS_IN_LIMIT = 8;

  private static final long NOT_YET = Long.MIN_VALUE;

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
  private Demand demand;
  private boolean arrivalOrder;

  /** When the last replication of the stage was handed out. */
  private long handedOut = NOT_YET;

  Dispatcher(ResolvedStudy study, RunState state, Workers workers) {
    this.study = study;
    this.table = state.table();
    this.totals = state.totals();
    this.workers = workers;
    table.declare(study.outputs());
    layout =
        new OutputLayout(study.outputs(), table.knowsOutputs() ? table.outputNames() : List.of());
    demand = table;
    failures = new Failures(study);
    inbox =
        new Inbox(
            table, table.systems(), totals, new FixedOutputs(study.outputs(), table, failures));
    backlog = new Backlog(table, table.systems());
    runAhead = new RunAhead(table, backlog, pace);
    open = new OpenTasks(workers, pace);
  }

  /** Takes up the targets of a new look. */
  void startStage(Demand next) {
    if (next != demand || arrivalOrder != next.isArrivalOrder()) {
      demand = next;
      arrivalOrder = next.isArrivalOrder();
      open.abandon();
      inbox.rewind(next);
      failures.clear();
      backlog.rewind(next);
    }
    handedOut = NOT_YET;
    backlog.startStage();
    if (demand == table) {
      runAhead.startStage();
    }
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
    long untilStalled = handedOut == NOT_YET ? 0 : handedOut + stalledNanos(workers.count()) - now;
    long patience = untilStalled > 0 ? Math.min(untilOverdue, untilStalled) : untilOverdue;
    return open.inFlight() < pace.slots(workers.count()) ? patience : Long.MAX_VALUE;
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

  /** Returns the end of the run, if a replication that it cannot do without has failed. */
  @Nullable Ending failure() {
    return failures.due(demand);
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
    long evenShare = demand.outstanding() / pace.slots(count);
    int size = (int) Math.max(pace.leastTask(), Math.min(pace.fullTask(), evenShare));
    if (!backlog.fill(task, size, step(count))) {
      return;
    }
    handedOut = handedOut == NOT_YET ? now : handedOut;
    boolean spare = open.inFlight() < pace.aheadSlots(count);
    if (spare && task.size() < pace.leastTask() && demand == table) {
      long limit = study.limits().replications() - study.fresh().setAside();
      long room = limit - table.used() - table.outstanding();
      boolean stalled = table.outstanding() > 0 && now - handedOut >= stalledNanos(count);
      long wasted = totals.received - table.used() - inbox.size();
      runAhead.fill(task, count, room, wasted, stalled && open.inFlight() < count);
    }
  }

  private static long stalledNanos(int workers) {
    return Math.max(
        STALLED_NANOS / 10, STALLED_NANOS * PATIENT_WORKERS / Math.max(PATIENT_WORKERS, workers));
  }

  /** Returns how many replications a system gets in each round of the stage. */
  private long step(int count) {
    if (!pace.isMeasured()) {
      return 1;
    }
    double share = (double) count / Math.max(1, backlog.roundSize());
    double efficient = (double) VISIT_IN_SWITCHES * study.problem().nanosToSwitch();
    double inLimit = share * (double) study.limits().nanos() / ROUNDS_IN_LIMIT;
    double visit = Math.min(inLimit, Math.max(efficient, share * LEAST_ROUND_NANOS));
    return Math.max(1, (long) (visit / pace.nanosEach()));
  }

  private void packAsAsked(int count, BooleanSupplier look) {
    long share = table.usedBySurvivors() / ((long) ARRIVAL_LAG * pace.slots(count));
    int size = (int) Math.max(1, Math.min(pace.fullTask(), share));
    boolean more = true;
    while (more && backlog.fill(task, size, Backlog.WHOLE) && task.size() < size) {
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
