package dev.winnow;

import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.engine.RunHost;
import dev.winnow.internal.engine.RunHosts;
import dev.winnow.internal.engine.ThreadRun;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.study.Run;
import dev.winnow.study.Runner;
import dev.winnow.study.Study;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Runner} on plain threads of this JVM. It needs no Hazelcast and nothing to be closed:
 * each run has daemon threads of its own, which end with it. Thread-safe.
 *
 * <pre>{@code
 * Result result = ThreadRunner.create().submit(study).result();
 * }</pre>
 */
public final class ThreadRunner implements Runner {
  private static final int MOST_THREADS = 4096;

  private final Threads threads;

  private ThreadRunner(Threads threads) {
    this.threads = threads;
  }

  /** Returns a runner that gives each run a thread for each processor. */
  public static ThreadRunner create() {
    return withThreads(Runtime.getRuntime().availableProcessors());
  }

  /** Returns a runner that gives each run so many threads, from 1 to 4,096. */
  public static ThreadRunner withThreads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new IllegalArgumentException(
          count + " threads were asked for. Ask for 1 to " + MOST_THREADS + ".");
    }
    Threads threads = new Threads(count);
    return RunHosts.register(new ThreadRunner(threads), threads);
  }

  @Override
  public Run submit(Study study) {
    return threads.submit(Results.newRunId(), ResolvedStudy.of(study), null);
  }

  /** Returns a run of this runner that is under way, or that the program still holds. */
  @Override
  public Optional<Run> find(String id) {
    synchronized (threads.runs) {
      return threads.runs.stream().filter(run -> run.id().equals(id)).findAny();
    }
  }

  private static final class Threads implements RunHost {
    private final int count;

    /** Weakly, because a run holds the statistics of all its systems. */
    private final Set<Run> runs = Collections.newSetFromMap(new WeakHashMap<>());

    Threads(int count) {
      this.count = count;
    }

    @Override
    public InspectableRun submit(String runId, ResolvedStudy study, @Nullable SavedState from) {
      RunState state =
          from == null ? new RunState(study.problem().systems().count()) : from.restore();
      ThreadRun run = ThreadRun.start(runId, study, state, count, coordinator -> {});
      synchronized (runs) {
        runs.removeIf(earlier -> earlier.id().equals(runId)); // It is being resumed.
        runs.add(run);
      }
      return run;
    }
  }
}
