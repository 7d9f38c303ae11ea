package dev.winnow.internal.engine;

import dev.winnow.internal.result.Ending;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Demand;
import dev.winnow.study.FailedReplication;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Replications that gave no output. Like outputs they wait for their turn: one that only ran ahead
 * and is never needed must not fail the run, or the outcome would depend on the workers.
 */
final class Failures {
  private final ResolvedStudy study;

  /** The cause of each, by system and replication. */
  private final Map<Integer, NavigableMap<Long, String>> causes = new TreeMap<>();

  Failures(ResolvedStudy study) {
    this.study = study;
  }

  void add(int system, long replication, String cause) {
    causes.computeIfAbsent(system, none -> new TreeMap<>()).putIfAbsent(replication, cause);
  }

  void clear() {
    causes.clear();
  }

  /** Returns the end of the run if the stage is waiting for a replication that failed. */
  @Nullable Ending due(Demand demand) {
    if (causes.isEmpty()) {
      return null;
    }
    causes.keySet().removeIf(system -> !demand.isAlive(system));
    for (Map.Entry<Integer, NavigableMap<Long, String>> entry : causes.entrySet()) {
      int system = entry.getKey();
      long next = demand.isArrivalOrder() ? entry.getValue().firstKey() : demand.position(system);
      String cause = entry.getValue().get(next);
      if (cause != null && demand.need(system) > 0) {
        return ending(system, next, cause);
      }
    }
    return null;
  }

  private Ending ending(int system, long replication, String cause) {
    String name = study.problem().systems().name(system);
    long seed = study.streams().of(system, replication).seed();
    return Ending.failed(
        "the model failed on system %d (%s), replication %d, with seed %d (the replication's own seed is %d): %s"
            .formatted(system, name, replication, study.streams().seed(), seed, cause),
        FailedReplication.of(system, name, replication, seed));
  }
}
