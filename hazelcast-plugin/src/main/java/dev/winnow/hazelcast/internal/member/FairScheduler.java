package dev.winnow.hazelcast.internal.member;

import dev.winnow.hazelcast.internal.support.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Lets so many tasks run at once, whatever the size of the executor's pool. A free place goes to
 * the run that has lately had the least time, so a run with short tasks is not starved by one with
 * long tasks (start-time fair queueing).
 *
 * <p>Each place is a thread that goes straight from one task to the next. Waking the executor's
 * waiting thread instead leaves a processor idle whenever the kernel wakes it on a busy one.
 */
final class FairScheduler {
  private static final long IDLE_SECONDS = 5;

  /** The time that one run has had. Guarded by the scheduler. */
  static final class Account {
    private long nanos;
  }

  private record Waiter(Account account, Runnable task) {}

  private final ThreadPoolExecutor places;
  private final LongSupplier clock;
  private final List<Waiter> waiting = new ArrayList<>();
  private int taken;

  /** No run may start further back than this, or it would save up time while it is idle. */
  private long floor;

  FairScheduler(int count, LongSupplier clock) {
    this.clock = clock;
    places =
        new ThreadPoolExecutor(
            count,
            Math.max(1, count),
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> Threads.create("winnow-worker", work));
    places.allowCoreThreadTimeOut(true);
  }

  /** Runs a task when its turn comes, and waits for its outcome. */
  <T> T pass(Account account, Supplier<T> task) throws InterruptedException {
    FutureTask<T> outcome = new FutureTask<>(() -> charge(account, task));
    synchronized (this) {
      account.nanos = Math.max(account.nanos, floor);
      waiting.add(new Waiter(account, outcome));
    }
    places.execute(() -> admit().run());
    try {
      return outcome.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException("a task could not be run", e);
    }
  }

  /** Returns the number of tasks that are running. */
  synchronized int taken() {
    return taken;
  }

  private synchronized Runnable admit() {
    Waiter next = Collections.min(waiting, Comparator.comparingLong(w -> w.account.nanos));
    waiting.remove(next);
    floor = next.account.nanos;
    taken++;
    return next.task;
  }

  private <T> T charge(Account account, Supplier<T> task) {
    long start = clock.getAsLong();
    try {
      return task.get();
    } finally {
      synchronized (this) {
        account.nanos += clock.getAsLong() - start;
        taken--;
      }
    }
  }
}
