package dev.winnow.hazelcast.internal.client;

import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.engine.RunHost;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A cluster as the host of runs that are kept in folders. */
public record ClusterHost(Cluster cluster) implements RunHost {
  @Override
  public InspectableRun submit(String runId, ResolvedStudy study, @Nullable SavedState from) {
    return cluster.submit(runId, study.study(), from);
  }

  @Override
  public Optional<InspectableRun> find(String runId) {
    return cluster.find(runId).map(InspectableRun.class::cast);
  }
}
