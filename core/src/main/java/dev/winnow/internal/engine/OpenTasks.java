package dev.winnow.internal.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that are out with workers. A task that is far later than any before it gets another
 * copy, a bounded number of times; nothing is cancelled, and the first copy to come back counts.
 */
final class OpenTasks {
  private static final long LEAST_PATIENCE_NANOS = 2_000_000_000;

  /** A healthy task may wait for one task and then last as long itself. */
  private static final int PATIENCE_IN_LONGEST_TASKS = 2;

  private static final int MOST_COPIES = 3;

  private static final class Entry {
    final Task task;
    final long firstSent;
    int copiesSent;
    int copiesOut;

    Entry(Task task, long firstSent) {
      this.task = task;
      this.firstSent = firstSent;
    }
  }

  private record Sending(long taskId, long nanoTime) {}

  private final Workers workers;
  private final Pace pace;
  private final Map<Long, Entry> open = new HashMap<>();
  private final Deque<Sending> oldestFirst = new ArrayDeque<>();
  private int inFlight;
  private LongConsumer timer = nanos -> {};

  /** The latest reply's time in queues. When all replies are late, copies only make it worse. */
  private long lagNanos;

  OpenTasks(Workers workers, Pace pace) {
    this.workers = workers;
    this.pace = pace;
  }

  void timeTasks(LongConsumer nanosTaken) {
    timer = timer.andThen(nanosTaken);
  }

  /** Returns the number of copies that workers have yet to answer. */
  int inFlight() {
    return inFlight;
  }

  void send(Task task, long now) {
    Entry entry = open.computeIfAbsent(task.id(), id -> new Entry(task, now));
    entry.copiesOut++;
    if (++entry.copiesSent < MOST_COPIES) {
      oldestFirst.add(new Sending(task.id(), now));
    }
    inFlight++;
    long start = workers.nanoTime();
    workers.submit(task);
    pace.recordSending(workers.nanoTime() - start);
  }

  /** Returns the task that a reply settles, or null if another copy did or still can. */
  @Nullable Task settle(Reply reply) {
    inFlight--;
    Entry entry = open.get(reply.taskId());
    if (entry == null || (--entry.copiesOut > 0 && reply.isLost())) {
      return null;
    }
    open.remove(reply.taskId());
    if (reply.outputs().size() > 0) {
      timer.accept(workers.nanoTime() - entry.firstSent);
    }
    if (reply.outputs().size() > 0 && entry.copiesSent == 1) {
      lagNanos = Math.max(0, workers.nanoTime() - entry.firstSent - reply.nanos());
      pace.recordOverhead(lagNanos);
    }
    return entry.task;
  }

  /** Returns the time until a task is overdue; {@code Long.MAX_VALUE} if none can become so. */
  long nanosUntilOverdue(long now) {
    while (!oldestFirst.isEmpty() && !open.containsKey(oldestFirst.element().taskId)) {
      oldestFirst.remove();
    }
    if (oldestFirst.isEmpty() || !pace.isMeasured()) {
      return Long.MAX_VALUE;
    }
    long patience = LEAST_PATIENCE_NANOS + PATIENCE_IN_LONGEST_TASKS * pace.longestTaskNanos();
    return patience + lagNanos - (now - oldestFirst.element().nanoTime);
  }

  /** Sends another copy of the oldest task if it is overdue, and tells whether it was. */
  boolean resendOverdue(long now) {
    Entry entry = nanosUntilOverdue(now) > 0 ? null : open.get(oldestFirst.remove().taskId);
    if (entry != null) {
      send(entry.task, now);
    }
    return entry != null;
  }

  /** Ignores the replies to every task sent so far. */
  void abandon() {
    open.clear();
  }
}
