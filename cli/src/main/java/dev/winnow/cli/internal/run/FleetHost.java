package dev.winnow.cli.internal.run;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.fleet.PlanText;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.cloud.FleetRunner;
import dev.winnow.cloud.fleet.FleetListener;
import dev.winnow.cloud.fleet.FleetPlan;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.run.PrivateCluster;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import dev.winnow.library.internal.folder.RunFolder;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A member in this JVM that coordinates one run, simulates nothing, and is joined by its fleet. */
final class FleetHost implements AutoCloseable {
  private final Console console;
  private final Monitoring monitoring;
  private @Nullable PrivateCluster cluster;
  private @Nullable FleetRunner renting;

  private record Reporter(Console console, FleetFiles files) implements FleetListener {
    @Override
    public void log(String line) {
      console.interject(line);
    }

    @Override
    public void planned(FleetPlan plan) {
      PlanText.of(plan).forEach(console::interject);
    }

    @Override
    public void ledgerChanged(String runId, String ledger) {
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
    cluster = new PrivateCluster(fleet, embedded.hooks(), monitoring.announce(Map.of()));
    Reporter reporter = new Reporter(console, new FleetFiles(folder));
    renting = FleetRunner.on(cluster.member(), reporter, embedded.threads());
    monitoring.watch(cluster.member());
    return cluster.client().submit(runId, study.study(), from);
  }

  @Override
  public void close() {
    if (renting != null) {
      renting.close();
    }
    if (cluster != null) {
      cluster.close();
    }
  }
}
