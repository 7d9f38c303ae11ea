package dev.winnow.library.internal.folder;

import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.table.Checkpoint;
import dev.winnow.study.WinnowException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Saves a run in its folder as it goes, as often as costs no more than a few per cent. */
public final class Checkpointer implements AutoCloseable {
  private static final long LEAST_PERIOD_NANOS = Duration.ofSeconds(2).toNanos();
  private static final long LONGEST_PERIOD_NANOS = Duration.ofMinutes(5).toNanos();
  private static final int PERIOD_IN_COSTS = 40;

  private final Consumer<String> notes;
  private final InspectableRun run;
  private final Checkpoints checkpoints;
  private final Checkpoint identity;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile long savedNanos = System.nanoTime();
  private boolean failing;

  public Checkpointer(
      Consumer<String> notes, InspectableRun run, Checkpoints checkpoints, Checkpoint identity) {
    this.notes = notes;
    this.run = run;
    this.checkpoints = checkpoints;
    this.identity = identity;
  }

  public void start() {
    Thread thread = new Thread(this::saveRegularly, "winnow-checkpoints");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns the time since the last save, or since the start. */
  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - savedNanos);
  }

  /** Saves the state of a run that has ended, after which nothing older is written. */
  public synchronized void saveLast() {
    close();
    save();
  }

  @Override
  public void close() {
    closed.countDown();
  }

  private void saveRegularly() {
    long period = LEAST_PERIOD_NANOS;
    try {
      while (!closed.await(period, TimeUnit.NANOSECONDS)) {
        long start = System.nanoTime();
        trySaving();
        long wanted = PERIOD_IN_COSTS * (System.nanoTime() - start);
        period = Math.max(LEAST_PERIOD_NANOS, Math.min(LONGEST_PERIOD_NANOS, wanted));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A full disk is no reason to stop a run that may still print its answer. */
  private synchronized void trySaving() {
    if (closed.getCount() == 0) {
      return;
    }
    try {
      save();
      failing = false;
    } catch (WinnowException | CompletionException | OutOfMemoryError e) {
      if (!failing) {
        notes.accept(
            "Warning: no checkpoint: %s The run goes on."
                .formatted(e instanceof WinnowException ? e.getMessage() : e + "."));
      }
      failing = true;
    } catch (IllegalStateException e) {
      // The cluster or the coordinator is in trouble. If that lasts, the command reports it.
    }
  }

  private void save() {
    Optional<Checkpoint> saved = run.saved().map(identity::with);
    if (saved.isPresent()) {
      checkpoints.write(saved.get());
      savedNanos = System.nanoTime();
    }
  }
}
