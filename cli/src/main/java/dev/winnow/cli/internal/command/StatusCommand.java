package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.cluster.RemoteOptions;
import dev.winnow.cli.internal.cluster.StatusReport;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.client.Connection;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code winnow status}. */
@Command(name = "status", description = "Show a cluster's nodes, and its runs or one of them.")
public final class StatusCommand implements Runnable {
  private final Console console;

  @Mixin RemoteOptions remote;
  @Mixin OutputOptions output;

  public StatusCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    try (Connection connection = remote.connect()) {
      List<ClusterRun> runs =
          remote.namesRun()
              ? List.of(remote.run(connection.cluster()))
              : connection.cluster().runs();
      StatusReport report =
          new StatusReport(
              connection.client().getCluster().getMembers(),
              runs.stream().map(ClusterRun::status).toList());
      output.print(console, report.document(), report::lines);
    }
  }
}
