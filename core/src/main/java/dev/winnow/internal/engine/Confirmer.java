package dev.winnow.internal.engine;

import dev.winnow.internal.result.FreshSample;
import dev.winnow.internal.result.Standings;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.procedure.State;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the fresh replications of the selected system that {@code confirm} asks for.
 *
 * <p>They are numbered far above any that a procedure can reach and go into a table of their own.
 * So they cannot change the pick, and a stopped run continues as if they had not been taken. To its
 * dispatcher, this class is the workers of a study with one system.
 */
final class Confirmer implements Workers {
  private static final long FIRST_REPLICATION = 1L << 48;

  /** Keeps these tasks apart from those of the procedure that are still out. */
  private static final long FIRST_TASK = 1L << 62;

  private final RunState state;
  private final Workers workers;
  private final int system;

  private Confirmer(RunState state, Workers workers, int system) {
    this.state = state;
    this.workers = workers;
    this.system = system;
  }

  /**
   * Confirms the selected system, and returns the message for a failed replication, if any.
   *
   * @param nanosLeft called at every turn; 0 or less ends the confirmation with what it has
   */
  static @Nullable String run(
      ResolvedStudy study, RunState state, Workers workers, LongSupplier nanosLeft) {
    State memory = FreshSample.memory(state);
    double used = (double) state.table().used();
    int system = study.confirm() == 0 ? -1 : Standings.of(study, state).selected();
    boolean current = memory.get("after", -1) == used && memory.get("system", -1) == system;
    if (current && FreshSample.of(state).count() == study.confirm()) {
      return null;
    }
    memory.clear();
    if (system < 0 || study.confirm() == 0) {
      return null;
    }
    RunState own = new RunState(1);
    String stage = state.table().stageName();
    state.table().stage("confirming");
    String failure = new Confirmer(state, workers, system).sample(study, own, nanosLeft);
    state.table().stage(stage);
    Moments.Sample sample = own.table().pooled(0);
    memory.set("after", used);
    memory.set("system", system);
    memory.set("count", (double) sample.count());
    memory.set("mean", sample.mean());
    memory.set("squares", sample.squares());
    state.totals().simulationNanos += own.totals().simulationNanos;
    return failure;
  }

  private @Nullable String sample(ResolvedStudy study, RunState own, LongSupplier nanosLeft) {
    StatisticsTable table = own.table();
    table.require(0, study.confirm());
    table.lastStage();
    Dispatcher dispatcher =
        new Dispatcher(study, own, this, new Failures(study, table, system, FIRST_REPLICATION));
    dispatcher.startStage();
    while (table.outstanding() > 0 && dispatcher.failure() == null) {
      long left = nanosLeft.getAsLong();
      if (left <= 0) {
        break;
      }
      long now = nanoTime();
      dispatcher.dispatch(now, () -> false);
      try {
        Reply reply = poll(Math.max(0, Math.min(left, dispatcher.patienceNanos(now))));
        if (reply != null) {
          dispatcher.accept(reply);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
    }
    return dispatcher.failure();
  }

  @Override
  public int count() {
    return workers.count();
  }

  @Override
  public void submit(Task task) {
    int[] systems = new int[task.segments()];
    Arrays.fill(systems, system);
    long[] firsts = Arrays.stream(task.firsts()).map(first -> FIRST_REPLICATION + first).toArray();
    workers.submit(
        new Task(
            FIRST_TASK + task.id(),
            systems,
            firsts,
            task.counts(),
            task.size(),
            task.plannedNanos()));
  }

  @Override
  public @Nullable Reply poll(long timeoutNanos) throws InterruptedException {
    Reply reply = workers.poll(timeoutNanos);
    if (reply == null) {
      return null;
    }
    if (reply.taskId() < FIRST_TASK) {
      state.totals().received += reply.outputs().size();
      return null;
    }
    return new Reply(reply.taskId() - FIRST_TASK, reply.outputs(), reply.nanos(), reply.failure());
  }

  @Override
  public long nanoTime() {
    return workers.nanoTime();
  }

  @Override
  public void close() {
    // The workers belong to the coordinator's caller.
  }
}
