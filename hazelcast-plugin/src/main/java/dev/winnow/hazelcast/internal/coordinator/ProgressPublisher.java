package dev.winnow.hazelcast.internal.coordinator;

import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.Threads;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.RunProgress;
import dev.winnow.study.Result.StopReason;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries a coordinator's progress and commits to the maps, and a cancellation back, on a thread of
 * its own. The coordinator only copies, so it goes on when the maps wait for a member that has
 * hung.
 */
final class ProgressPublisher implements Coordinator.Monitor {
  private static final long PERIOD_MILLIS = 200;

  private final Committer committer;
  private final Supplier<List<String>> troubles;
  private final Coordinator coordinator;
  private final Thread thread = Threads.create("winnow-publisher", this::publish);
  private final Semaphore wakeUp = new Semaphore(0);
  private volatile RunProgress progress;
  private volatile Committer.@Nullable Changes pending;
  private volatile @Nullable Throwable failure;
  private volatile boolean stopping;

  ProgressPublisher(Committer committer, Supplier<List<String>> troubles, Coordinator coordinator) {
    this.committer = committer;
    this.troubles = troubles;
    this.coordinator = coordinator;
    this.progress = coordinator.progress();
  }

  void start() {
    thread.start();
  }

  @Override
  public void tick(Coordinator running) {
    rethrow();
    progress = running.progress();
    if (pending == null && committer.isDue()) {
      pending = committer.copy(running.state());
      wakeUp.release();
    }
  }

  /** Finishes the commit that is under way, after which the caller may commit. */
  void finish() throws InterruptedException {
    stop();
    thread.join();
    rethrow();
  }

  void stop() {
    stopping = true;
    wakeUp.release();
  }

  private void rethrow() {
    if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
  }

  private void publish() {
    try {
      while (true) {
        wakeUp.tryAcquire(PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        boolean last = stopping;
        Committer.Changes changes = pending;
        if (changes != null) {
          obey(committer.commit(changes, null, this::describe));
          pending = null;
        } else if (last) {
          return;
        } else {
          obey(committer.update(this::describe));
        }
      }
    } catch (InterruptedException e) {
      failure = new ClusterException("the member is shutting down", e);
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  private void describe(RunRecord head) {
    head.progress = progress;
    head.warnings = troubles.get();
  }

  private void obey(RunRecord head) {
    if (head.cancelled) {
      coordinator.stop(StopReason.CANCEL);
    }
  }
}
