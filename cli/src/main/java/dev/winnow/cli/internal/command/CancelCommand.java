package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import picocli.CommandLine.Command;

/** {@code winnow cancel}. */
@Command(name = "cancel", description = "Stop a run on a cluster and print its survivors so far.")
public final class CancelCommand extends ResultCommand {
  public CancelCommand(Console console) {
    super(console);
  }

  @Override
  void beforeWaiting(ClusterRun run) {
    run.cancel();
  }
}
