package dev.winnow.internal.virtual;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Streams;
import dev.winnow.study.StudyException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Any number of workers on a simulated clock, which starts at 0. The model really runs, on the
 * caller's thread; all else is a discrete-event simulation of one queue before identical servers,
 * and repeats exactly for a seed.
 *
 * <p>There are two clocks. The coordinator's moves when it waits or pays its own costs. The
 * workers' follows behind, event by event, and never passes it, so a task that the coordinator
 * sends can never fall into their past.
 */
public final class VirtualWorkers implements Workers {
  private static final long NEVER = Long.MAX_VALUE;
  private static final long END_OF_TIME = 1L << 62;

  /** Events at one time keep the order in which they were made. */
  private record Event<T>(long time, long order, T subject) implements Comparable<Event<T>> {
    @Override
    public int compareTo(Event<T> other) {
      return time == other.time ? Long.compare(order, other.order) : Long.compare(time, other.time);
    }
  }

  private final Service service;
  private final long delayNanos;
  private final long taskNanos;
  private final long outputNanos;
  private final Deque<Event<Task>> waiting = new ArrayDeque<>();
  private final Queue<Event<Reply>> running = new PriorityQueue<>();
  private final Deque<Event<Reply>> returning = new ArrayDeque<>();
  private final Queue<Event<Runnable>> actions = new PriorityQueue<>();
  private int count;
  private long clock;
  private long workersClock;
  private long events;

  public VirtualWorkers(Problem problem, Streams streams, int count, Timing timing) {
    service = new Service(problem, streams, timing);
    delayNanos = timing.messageDelay().toNanos();
    taskNanos = timing.taskCost().toNanos();
    outputNanos = timing.outputCost().toNanos();
    resize(count);
  }

  /**
   * Changes the number of workers now, from a monitor or an {@link #at action}. Idle workers leave
   * first, then those that started last, and their tasks are lost.
   */
  public void resize(int workers) {
    if (workers < 0) {
      throw new IllegalArgumentException("a negative number of workers: " + workers);
    }
    catchUp();
    count = workers;
    if (running.size() > workers) {
      List<Event<Reply>> oldestFirst = new ArrayList<>(running);
      oldestFirst.sort(Comparator.comparingLong(Event::order));
      running.clear();
      running.addAll(oldestFirst.subList(0, workers));
      for (Event<Reply> job : oldestFirst.subList(workers, oldestFirst.size())) {
        returning.add(event(clock, delayNanos, Reply.lost(job.subject.taskId())));
      }
    }
  }

  /**
   * Runs an action on the coordinator's thread when the clock reaches a time, or at once if it has.
   * The action may resize, stop the run, or schedule another.
   */
  public void at(long nanoTime, Runnable action) {
    actions.add(new Event<>(nanoTime, events++, action));
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public long nanoTime() {
    return clock;
  }

  @Override
  public void submit(Task task) {
    clock = later(clock, taskNanos);
    waiting.add(event(clock, delayNanos, task));
  }

  /** An action gets a call to itself, so that no time is accounted to the wrong worker count. */
  @Override
  public @Nullable Reply poll(long timeoutNanos) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (timeOf(actions) <= clock) {
      actions.remove().subject.run();
      return null;
    }
    long deadline =
        Math.min(timeOf(actions), timeoutNanos > END_OF_TIME ? NEVER : clock + timeoutNanos);
    while (nextWorkerEvent() <= deadline && nextWorkerEvent() < timeOf(returning)) {
      step();
    }
    if (returning.isEmpty() && deadline == NEVER) {
      throw new IllegalStateException("the coordinator waits for a reply that cannot come");
    }
    if (timeOf(returning) > deadline) {
      clock = deadline;
      return null;
    }
    Event<Reply> reply = returning.remove();
    double cost = (double) outputNanos * reply.subject.outputs().size();
    clock = later(Math.max(clock, reply.time), (long) cost);
    return reply.subject;
  }

  @Override
  public void close() {
    service.close();
  }

  private void catchUp() {
    while (nextWorkerEvent() <= clock) {
      step();
    }
    workersClock = clock;
  }

  private long nextWorkerEvent() {
    return Math.min(timeOf(running), nextStart());
  }

  private long nextStart() {
    return running.size() < count ? Math.max(workersClock, timeOf(waiting)) : NEVER;
  }

  /** Starts or finishes one task. */
  private void step() {
    workersClock = nextWorkerEvent();
    if (workersClock == timeOf(running)) {
      returning.add(event(workersClock, delayNanos, running.remove().subject));
    } else {
      Service.Outcome outcome = service.serve(waiting.remove().subject);
      running.add(event(workersClock, outcome.nanos(), outcome.reply()));
    }
  }

  private <T> Event<T> event(long from, long nanos, T subject) {
    return new Event<>(later(from, nanos), events++, subject);
  }

  private static long later(long time, long nanos) {
    if (nanos >= END_OF_TIME - time) {
      throw new StudyException(
          "", "the run would take over 146 years. Use more workers or shorter replications.");
    }
    return time + nanos;
  }

  private static <T> long timeOf(Queue<Event<T>> queue) {
    return queue.isEmpty() ? NEVER : queue.element().time;
  }
}
