package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.cluster.RemoteOptions;
import dev.winnow.cli.internal.cluster.StallNotices;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.console.ProgressLine;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.client.Connection;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code winnow result}. Ctrl-C ends the waiting and not the run. */
@Command(name = "result", description = "Wait for a run on a cluster and print its result.")
public class ResultCommand implements Callable<Integer> {
  private final Console console;

  @Mixin RemoteOptions remote;
  @Mixin OutputOptions output;

  public ResultCommand(Console console) {
    this.console = console;
  }

  @Override
  public final Integer call() throws InterruptedException {
    try (Connection connection = remote.connect();
        StallNotices stalls = new StallNotices()) {
      ClusterRun run = remote.run(connection.cluster());
      beforeWaiting(run);
      stalls.watch(console, run);
      return output.print(console, ProgressLine.follow(console, run));
    }
  }

  void beforeWaiting(ClusterRun run) {}
}
