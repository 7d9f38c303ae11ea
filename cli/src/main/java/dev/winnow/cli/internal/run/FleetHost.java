package dev.winnow.cli.internal.run;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.fleet.PlanText;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.cloud.internal.fleet.FleetSecret;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.plan.Plan;
import dev.winnow.cloud.internal.run.FleetHooks;
import dev.winnow.cloud.internal.run.FleetListener;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.server.Server;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.study.StudyException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A member in this JVM that coordinates one run, simulates nothing, and is joined by its fleet. */
final class FleetHost implements AutoCloseable {
  private final Console console;
  private final Monitoring monitoring;
  private @Nullable FleetHooks hooks;
  private @Nullable Server server;

  private record Reporter(Console console, FleetFiles files) implements FleetListener {
    @Override
    public void log(String line) {
      console.interject(line);
    }

    @Override
    public void planned(Plan plan) {
      PlanText.of(plan).forEach(console::interject);
    }

    @Override
    public void keep(String ledger) {
      files.write(RunFolder.LEDGER, ledger);
      files.reclaim();
    }
  }

  FleetHost(Console console, Monitoring monitoring) {
    this.monitoring = monitoring;
    this.console = console;
  }

  /** The settings are those of an embedded member, whose threads become the pilot's. */
  InspectableRun submit(
      NodeSettings embedded,
      String runId,
      ResolvedStudy study,
      @Nullable SavedState from,
      RunFolder folder) {
    FleetSettings fleet = Rental.of(study).settings();
    Configs.Network network =
        new Configs.Network(UUID.randomUUID().toString(), fleet.bind(), fleet.port(), List.of());
    Secret secret = Secret.of(FleetSecret.fresh().reveal());
    hooks = new FleetHooks(embedded.threads(), new Reporter(console, new FleetFiles(folder)));
    NodeSettings settings =
        NodeSettings.of(0).withSecret(secret).withHooks(embedded.hooks()).withHook(hooks);
    try {
      server = Server.start(network, false, settings, monitoring.announce(Map.of()));
    } catch (ClusterException e) {
      throw new StudyException("fleet.bind", e.getMessage() + ", as fleet.port or fleet.bind.");
    }
    monitoring.watch(server.hazelcast());
    return new Cluster(server.hazelcast(), secret).submit(runId, study.study(), from);
  }

  @Override
  public void close() {
    if (hooks != null) {
      hooks.releaseAll();
    }
    if (server != null) {
      server.close();
    }
  }
}
