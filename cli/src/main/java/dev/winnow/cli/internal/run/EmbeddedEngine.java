package dev.winnow.cli.internal.run;

import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import dev.winnow.library.internal.folder.RunFolder;
import org.jspecify.annotations.Nullable;

/** A Hazelcast member of this JVM's own. */
record EmbeddedEngine(EmbeddedMember member, FleetHost fleet, Monitoring monitoring)
    implements Engine {
  @Override
  public InspectableRun submit(String runId, ResolvedStudy study, @Nullable SavedState from) {
    monitoring.watch(member.hazelcast());
    return member.submit(runId, study, from);
  }

  @Override
  public InspectableRun submit(
      String runId, ResolvedStudy study, @Nullable SavedState from, RunFolder folder) {
    if (!study.hasFleet()) {
      return submit(runId, study, from);
    }
    // The fleet starts a member of its own, and two must not load classes at once.
    member.hazelcast();
    return fleet.submit(member.settings(), runId, study, from, folder);
  }

  @Override
  public void close() {
    fleet.close();
    member.close();
  }
}
