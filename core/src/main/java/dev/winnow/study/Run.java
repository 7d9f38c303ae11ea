package dev.winnow.study;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** A handle on a submitted study. Thread-safe. */
public interface Run {
  /** Returns the identifier that the result carries as {@code runId}. */
  String id();

  /** Returns the latest progress, which may be a fraction of a second old. */
  Progress progress();

  /** Returns the systems still in contention, best first, at most 10,000. */
  List<Candidate> survivors();

  /** Asks the run to stop. Its result then has the survivors and the guarantee that still holds. */
  void cancel();

  /** Waits for the end. A run that failed has a result too, whose status says so. */
  Result result() throws InterruptedException;

  /** Waits at most so long for the end; empty if the run is still going. */
  Optional<Result> result(Duration timeout) throws InterruptedException;

  /**
   * Returns the result as a future. Cancelling the future cancels the run. It fails only if no
   * result can be had, as when the cluster is lost.
   */
  default CompletableFuture<Result> future() {
    return RunWatchers.future(this);
  }

  /**
   * Tells a listener of the progress once in each period, and a last time when the run has ended.
   * The calls come from one thread, which does not hold the run up.
   *
   * @return a stage that completes after the last call, or fails with what the listener threw
   */
  default CompletionStage<Void> onProgress(Duration period, Consumer<? super Progress> listener) {
    return RunWatchers.progress(this, period, listener);
  }

  /**
   * Waits for the end and returns every system by its index, those that were ruled out too. An
   * entry is made when it is read, so the list is cheap for millions of systems.
   */
  default List<Candidate> systems() throws InterruptedException {
    throw new UnsupportedOperationException(getClass().getName() + " keeps only its survivors");
  }
}
