package dev.winnow.study;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** Threads that wait on a run for a caller that would rather be called back. */
final class RunWatchers {
  private RunWatchers() {}

  static CompletableFuture<Result> future(Run run) {
    CompletableFuture<Result> future =
        new CompletableFuture<>() {
          @Override
          public boolean cancel(boolean mayInterrupt) {
            boolean cancelled = super.cancel(mayInterrupt);
            if (cancelled) {
              run.cancel();
            }
            return cancelled;
          }
        };
    complete(future, "winnow-result", run::result);
    return future;
  }

  static CompletionStage<Void> progress(
      Run run, Duration period, Consumer<? super Progress> listener) {
    if (period.isZero() || period.isNegative()) {
      throw new IllegalArgumentException("the period is " + period + ". Give one above zero.");
    }
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    complete(
        done,
        "winnow-progress",
        () -> {
          boolean ended = false;
          while (!ended) {
            ended = run.result(period).isPresent();
            listener.accept(run.progress());
          }
          return true;
        });
    return done.thenRun(() -> {});
  }

  private static <T> void complete(CompletableFuture<T> future, String name, Callable<T> work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                future.complete(work.call());
              } catch (Exception | Error e) {
                future.completeExceptionally(e);
              }
            },
            name);
    thread.setDaemon(true);
    thread.start();
  }
}
