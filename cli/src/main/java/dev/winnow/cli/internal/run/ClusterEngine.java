package dev.winnow.cli.internal.run;

import dev.winnow.cli.internal.cluster.StallNotices;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.client.Connection;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.study.StudyException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cluster that is already there. It is not called on until the study has been checked. */
final class ClusterEngine implements Engine {
  private final Console console;
  private final Supplier<Connection> connector;
  private final StallNotices stalls = new StallNotices();
  private @Nullable Connection connection;

  ClusterEngine(Console console, Supplier<Connection> connector) {
    this.console = console;
    this.connector = connector;
  }

  @Override
  public InspectableRun submit(String runId, ResolvedStudy study, @Nullable SavedState from) {
    return connection().cluster().submit(runId, study.study(), from);
  }

  @Override
  public InspectableRun submit(
      String runId, ResolvedStudy study, @Nullable SavedState from, RunFolder folder) {
    connection();
    FleetFiles files = new FleetFiles(folder);
    boolean lent = study.hasFleet() && files.lend();
    try {
      return submit(runId, study, from);
    } catch (StudyException refusal) {
      if (lent) {
        files.reclaim();
      }
      throw refusal;
    }
  }

  @Override
  public Optional<InspectableRun> find(String runId) {
    return connection().cluster().find(runId).map(InspectableRun.class::cast);
  }

  @Override
  public void follow(InspectableRun run) {
    stalls.watch(console, (ClusterRun) run);
  }

  @Override
  public void close() {
    stalls.close();
    if (connection != null) {
      connection.close();
    }
  }

  private Connection connection() {
    if (connection == null) {
      connection = connector.get();
    }
    return connection;
  }
}
