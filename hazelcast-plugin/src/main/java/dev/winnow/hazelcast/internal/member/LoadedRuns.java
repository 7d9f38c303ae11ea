package dev.winnow.hazelcast.internal.member;

import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.Threads;
import dev.winnow.internal.model.ReplicationException;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;

/** The runs that a member has loaded, is loading or has refused. */
final class LoadedRuns {
  /** A run that has not asked for this long gives up its share of the threads. */
  private static final Duration ACTIVE = Duration.ofSeconds(3);

  /** A run that has not asked for this long has lost its coordinator, and is unloaded. */
  private static final Duration ABANDONED = Duration.ofMinutes(1);

  /** Each attempt already waits out the maps' passing failures. */
  private static final int MOST_LOADS = 3;

  private static final class Entry {
    final CompletableFuture<LoadedRun> session = new CompletableFuture<>();
    volatile long askedNanos = System.nanoTime();

    Optional<LoadedRun> loaded() {
      boolean ready = session.isDone() && !session.isCompletedExceptionally();
      return ready ? Optional.of(session.join()) : Optional.empty();
    }

    boolean askedWithin(Duration time) {
      return System.nanoTime() - askedNanos < time.toNanos();
    }
  }

  private final Map<RunKey, Entry> entries = new ConcurrentHashMap<>();
  private final Function<RunKey, LoadedRun> loader;
  private final Consumer<String> log;

  LoadedRuns(Function<RunKey, LoadedRun> loader, Consumer<String> log) {
    this.loader = loader;
    this.log = log;
  }

  /** Adds a run whose study is already loaded in this JVM. */
  void install(RunKey run, LoadedRun session) {
    Entry entry = new Entry();
    entry.session.complete(session);
    entries.put(run, entry);
  }

  /**
   * Loads a run in the background if need be, and waits so long for it.
   *
   * @throws StudyException if this member refuses the run
   */
  Optional<LoadedRun> open(RunKey run, Duration wait) throws InterruptedException {
    Entry entry = entries.computeIfAbsent(run, this::startLoading);
    entry.askedNanos = System.nanoTime();
    try {
      return Optional.of(entry.session.get(wait.toNanos(), TimeUnit.NANOSECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof StudyException refusal) {
        throw refusal;
      }
      throw new IllegalStateException("loading ends in a run or a refusal", e);
    }
  }

  Optional<LoadedRun> loaded(RunKey run) {
    return Optional.ofNullable(entries.get(run)).flatMap(Entry::loaded);
  }

  /** Returns the number of runs that compete for this member's threads. */
  int active() {
    return (int)
        entries.values().stream()
            .filter(entry -> entry.askedWithin(ACTIVE) && entry.loaded().isPresent())
            .count();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A run that never loads has nothing to close.
  void close(RunKey run) {
    Entry entry = entries.remove(run);
    if (entry != null) {
      entry.session.thenAccept(LoadedRun::close);
    }
  }

  /** Spares the runs that are coordinated here, which are silent only while this JVM is paused. */
  void closeAbandoned(Set<RunKey> spared) {
    entries.forEach(
        (run, entry) -> {
          if (!entry.askedWithin(ABANDONED) && !spared.contains(run)) {
            close(run);
          }
        });
  }

  void closeAll() {
    entries.keySet().forEach(this::close);
  }

  private Entry startLoading(RunKey run) {
    Entry entry = new Entry();
    Threads.start("winnow-load-" + run.id(), () -> load(run, entry.session));
    return entry;
  }

  private LoadedRun loadPatiently(RunKey run) {
    for (int attempt = 1; ; attempt++) {
      try {
        return loader.apply(run);
      } catch (ClusterException e) {
        if (attempt == MOST_LOADS) {
          throw new StudyException("", "it could not be fetched: " + e.getMessage());
        }
      }
    }
  }

  private void load(RunKey run, CompletableFuture<LoadedRun> session) {
    try {
      session.complete(loadPatiently(run));
    } catch (RuntimeException | Error e) {
      StudyException refusal =
          e instanceof StudyException known
              ? known
              : new StudyException(
                  "", "it could not be loaded: " + ReplicationException.describe(e));
      log.accept("refused run " + run.id() + ": " + refusal.getMessage());
      session.completeExceptionally(refusal);
    }
  }
}
