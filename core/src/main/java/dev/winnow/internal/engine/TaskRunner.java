package dev.winnow.internal.engine;

import dev.winnow.internal.model.BatchSimulator;
import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.ReplicationException;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one run's tasks on one thread, with a simulator of its own. */
public final class TaskRunner implements AutoCloseable {
  /**
   * A task that turns out far dearer than planned is handed back unfinished after this long, or
   * twice its planned time.
   */
  private static final long SLICE_NANOS = 250_000_000;

  /** A task of so few replications may be long by design, to spare a busy coordinator. */
  static final int NEVER_CUT = 16;

  private static final int CLOCK_READINGS = 16;

  /** Fewer than the clock readings, since each batch costs a round trip to another process. */
  private static final int BATCHES = 3;

  private final Problem problem;
  private final Streams streams;
  private @Nullable Simulator simulator;

  public TaskRunner(Problem problem, Streams streams) {
    this.problem = problem;
    this.streams = streams;
  }

  /** Never throws for a fault of the model's: the reply carries it. */
  public Reply run(Task task) {
    if (simulator == null) {
      try {
        simulator = problem.newSimulator(streams);
      } catch (Exception | Error e) {
        String cause =
            e instanceof ReplicationException ? e.getMessage() : ReplicationException.describe(e);
        return new Reply(task.id(), OutputBlock.EMPTY, 0, "it could not be set up: " + cause);
      }
    }
    return simulator instanceof BatchSimulator batches
        ? runInBatches(task, batches)
        : run(task, simulator);
  }

  private static Reply runInBatches(Task task, BatchSimulator simulator) {
    long start = System.nanoTime();
    BlockWriter outputs = new BlockWriter(task.size());
    int stride = (task.size() + BATCHES - 1) / BATCHES;
    List<BatchSimulator.Span> batch = new ArrayList<>();
    int batchStart = 0;
    int queued = 0;
    for (int s = 0; s < task.segments(); s++) {
      for (int from = 0; from < task.counts()[s]; from += stride) {
        int count = Math.min(task.counts()[s] - from, stride);
        batch.add(
            new BatchSimulator.Span(task.systems()[s], task.firsts()[s] + from, count, queued));
        queued += count;
        if (queued - batchStart >= stride || queued == task.size()) {
          BatchSimulator.Outcome outcome = simulator.run(batch, outputs);
          if (outcome.end() < queued || mustStop(task, start)) {
            return reply(task, outputs, outcome.end(), start, outcome.failure());
          }
          batch.clear();
          batchStart = queued;
        }
      }
    }
    return reply(task, outputs, queued, start, null);
  }

  private static boolean mustStop(Task task, long start) {
    long slice = Math.max(SLICE_NANOS, 2 * task.plannedNanos());
    boolean late = task.size() > NEVER_CUT && System.nanoTime() - start > slice;
    return late || Thread.currentThread().isInterrupted();
  }

  private static Reply run(Task task, Simulator simulator) {
    long start = System.nanoTime();
    BlockWriter outputs = new BlockWriter(task.size());
    int stride = Math.max(1, task.size() / CLOCK_READINGS);
    int done = 0;
    int nextReading = stride;
    for (int s = 0; s < task.segments(); s++) {
      long next = task.firsts()[s];
      long end = next + task.counts()[s];
      while (next < end) {
        int count = (int) Math.min(end - next, stride);
        try {
          simulator.run(task.systems()[s], next, count, outputs);
        } catch (ReplicationException e) {
          return reply(task, outputs, outputs.size(), start, e.getMessage());
        }
        next += count;
        done += count;
        if (done >= nextReading) {
          nextReading = done + stride;
          if (mustStop(task, start)) {
            return reply(task, outputs, done, start, null);
          }
        }
      }
    }
    return reply(task, outputs, done, start, null);
  }

  private static Reply reply(
      Task task, BlockWriter outputs, int done, long start, @Nullable String failure) {
    long nanos = System.nanoTime() - start;
    OutputBlock block = outputs.toBlock();
    return new Reply(task.id(), done < block.size() ? block.slice(0, done) : block, nanos, failure);
  }

  @Override
  public void close() {
    if (simulator != null) {
      simulator.close();
      simulator = null;
    }
  }
}
