package dev.winnow.internal.engine;

import dev.winnow.internal.table.RunState;

/**
 * The recent cost of a replication, over a window between two moving marks. The window forgets
 * start-up quickly, and follows a change in the model's speed within a small part of the limit.
 */
final class Throughput {
  private static final int PARTS_OF_LIMIT = 32;
  private static final int LEAST_PER_WORKER = 4;

  private record Mark(long used, long elapsedNanos, double workerNanos, double simulationNanos) {}

  private final RunState state;
  private final long windowNanos;
  private Mark older = new Mark(0, 0, 0, 0);
  private Mark newer;

  Throughput(RunState state, long limitNanos) {
    this.state = state;
    this.windowNanos = limitNanos / PARTS_OF_LIMIT;
    this.newer = now();
  }

  /** Call after every reading of the clock. */
  void observe(int workers) {
    long added = state.used() - newer.used;
    long elapsed = state.totals().elapsedNanos;
    boolean full =
        added >= newer.used || elapsed - newer.elapsedNanos >= Math.min(windowNanos, elapsed / 4);
    if (full && added >= (long) LEAST_PER_WORKER * workers) {
      older = newer;
      newer = now();
    }
  }

  boolean isMeasured() {
    return state.used() > older.used;
  }

  /** Returns the worker time for each replication used, waiting and waste included. */
  double workerNanosEach() {
    return Math.max(modelNanosEach(), each(state.totals().workerNanos - older.workerNanos));
  }

  /** Returns the time that one replication spends in the model. */
  double modelNanosEach() {
    return each(state.totals().simulationNanos - older.simulationNanos);
  }

  private double each(double nanos) {
    return Math.max(1, nanos / (double) Math.max(1, state.used() - older.used));
  }

  private Mark now() {
    return new Mark(
        state.used(),
        state.totals().elapsedNanos,
        state.totals().workerNanos,
        state.totals().simulationNanos);
  }
}
