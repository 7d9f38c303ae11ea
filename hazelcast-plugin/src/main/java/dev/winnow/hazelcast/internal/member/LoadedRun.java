package dev.winnow.hazelcast.internal.member;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.TaskRunner;
import dev.winnow.internal.study.ResolvedStudy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run on one member: its loaded study, and a simulator for each task that runs at once. */
public final class LoadedRun implements AutoCloseable {
  final FairScheduler.Account account = new FairScheduler.Account();

  private final ResolvedStudy study;
  private final Runnable cleanUp;
  private final Deque<TaskRunner> idle = new ArrayDeque<>();
  private final Set<Thread> busy = new HashSet<>();
  private boolean closed;

  LoadedRun(ResolvedStudy study, Runnable cleanUp) {
    this.study = study;
    this.cleanUp = cleanUp;
  }

  public ResolvedStudy study() {
    return study;
  }

  public Reply run(Task task) {
    TaskRunner runner = borrow();
    if (runner == null) {
      return Reply.lost(task.id());
    }
    Reply reply;
    boolean open;
    try {
      reply = runner.run(task);
    } finally {
      open = giveBack(runner);
      if (!open) {
        runner.close();
      }
    }
    // A replication that closing interrupted has not failed.
    return open ? reply : Reply.lost(task.id());
  }

  /** Interrupts the tasks that are running, and does not wait for them. */
  @Override
  public void close() {
    Deque<TaskRunner> unused;
    synchronized (this) {
      closed = true;
      busy.forEach(Thread::interrupt);
      unused = new ArrayDeque<>(idle);
      idle.clear();
    }
    unused.forEach(TaskRunner::close);
    cleanUp.run();
  }

  private synchronized @Nullable TaskRunner borrow() {
    if (closed) {
      return null;
    }
    busy.add(Thread.currentThread());
    return idle.isEmpty() ? new TaskRunner(study.problem(), study.streams()) : idle.pop();
  }

  private synchronized boolean giveBack(TaskRunner runner) {
    busy.remove(Thread.currentThread());
    Thread.interrupted(); // The thread goes on to other runs' tasks.
    if (!closed) {
      idle.push(runner);
    }
    return !closed;
  }
}
