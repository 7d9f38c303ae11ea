package dev.winnow.internal.engine;

import dev.winnow.internal.result.Addendum;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.result.Standings;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.study.Candidate;
import dev.winnow.study.Progress;
import dev.winnow.study.Result;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** A run on the threads of this JVM, without Hazelcast. */
public final class ThreadRun implements InspectableRun {
  private final String id;
  private final ResolvedStudy study;
  private final Coordinator coordinator;
  private final CompletableFuture<Result> result = new CompletableFuture<>();
  private final Queue<Runnable> askers = new ConcurrentLinkedQueue<>();
  private volatile Progress progress;

  private ThreadRun(String id, ResolvedStudy study, Coordinator coordinator) {
    this.id = id;
    this.study = study;
    this.coordinator = coordinator;
    this.progress = coordinator.progress();
  }

  /** Starts, or continues from a saved state, in the background. */
  public static ThreadRun start(
      String id, ResolvedStudy study, RunState state, int threads, Coordinator.Monitor monitor) {
    return watched(id, study, state, threads, coordinator -> monitor);
  }

  /** The same, with a monitor that is made from the coordinator before that begins. */
  public static ThreadRun watched(
      String id,
      ResolvedStudy study,
      RunState state,
      int threads,
      Function<Coordinator, Coordinator.Monitor> watcher) {
    study.refuseFleet("the threads engine");
    NodePool pool = new LoneNode(new ThreadWorkers(study.problem(), study.streams(), threads));
    AuditedWorkers workers = new AuditedWorkers(pool, study, state, true);
    ThreadRun run = new ThreadRun(id, study, new Coordinator(study, state, workers));
    Coordinator.Monitor monitor = watcher.apply(run.coordinator);
    Thread thread = new Thread(() -> run.coordinate(workers, monitor), "winnow-coordinator");
    thread.setDaemon(true);
    thread.start();
    return run;
  }

  private void coordinate(AuditedWorkers workers, Coordinator.Monitor monitor) {
    try {
      Ending ending;
      Addendum audit;
      try (workers) {
        ending = coordinator.run(running -> publish(monitor));
        audit = workers.finish(ending, this::answerAskers);
      }
      progress = coordinator.progress();
      result.complete(Results.of(id, study, coordinator.state(), ending, List.of(audit)));
    } catch (RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
    answerAskers();
  }

  private void publish(Coordinator.Monitor monitor) {
    progress = coordinator.progress();
    answerAskers();
    monitor.tick(coordinator);
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public List<Candidate> survivors() {
    return ask(state -> Standings.of(study, state).listed());
  }

  @Override
  public Optional<SavedState> saved() {
    return Optional.of(ask(SavedState::of));
  }

  /** Reads the state on the coordinator's thread, or on this one once the run is over. */
  private <T> T ask(Function<RunState, T> question) {
    CompletableFuture<T> answer = new CompletableFuture<>();
    askers.add(
        () -> {
          try {
            result.getNow(null); // A coordinator that failed may have left its state half changed.
            answer.complete(question.apply(coordinator.state()));
          } catch (RuntimeException | OutOfMemoryError e) {
            answer.completeExceptionally(e);
          }
        });
    if (result.isDone()) {
      answerAskers();
    }
    return answer.join();
  }

  private synchronized void answerAskers() {
    for (Runnable asker = askers.poll(); asker != null; asker = askers.poll()) {
      asker.run();
    }
  }

  @Override
  public List<Candidate> systems() throws InterruptedException {
    return Evidence.of(study, finalState().table()).all();
  }

  @Override
  public boolean hasEnded() {
    return result.isDone();
  }

  @Override
  public void cancel() {
    coordinator.stop(Result.StopReason.CANCEL);
  }

  @Override
  public Result result() throws InterruptedException {
    return result(Duration.ofNanos(Long.MAX_VALUE)).orElseThrow();
  }

  @Override
  public Optional<Result> result(Duration timeout) throws InterruptedException {
    try {
      return Optional.of(result.get(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw new IllegalStateException("the coordinator failed: " + e.getCause(), e.getCause());
    }
  }

  @Override
  public RunState finalState() throws InterruptedException {
    result();
    return coordinator.state();
  }
}
