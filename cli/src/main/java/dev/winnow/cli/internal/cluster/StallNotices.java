package dev.winnow.cli.internal.cluster;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Tells, once each time, what holds a run on a cluster back. */
public final class StallNotices implements AutoCloseable {
  private final CountDownLatch closed = new CountDownLatch(1);

  /** Watches in the background until it is closed. */
  public void watch(Console console, ClusterRun run) {
    Thread thread = new Thread(() -> report(console, run), "winnow-troubles");
    thread.setDaemon(true);
    thread.start();
  }

  static List<String> of(ClusterRun.Status status) {
    List<String> troubles = new ArrayList<>(status.warnings());
    if (status.ended()) {
      return List.of();
    } else if (status.coordinator().isEmpty()) {
      troubles.add("the run has lost its coordinator and waits for a data member to take it over.");
    } else if (status.progress().workers() == 0 && status.progress().seconds() > 0) {
      troubles.add(
          "the run has no workers and waits for one. Add one with \"winnow node --lite\".");
    }
    return troubles;
  }

  @Override
  public void close() {
    closed.countDown();
  }

  private void report(Console console, ClusterRun run) {
    List<String> told = List.of();
    try {
      while (!closed.await(1, TimeUnit.SECONDS)) {
        List<String> now = of(run.status());
        for (String trouble : now) {
          if (!told.contains(trouble)) {
            console.interject("Note: " + trouble);
          }
        }
        told = now;
      }
    } catch (InterruptedException | IllegalStateException e) {
      // The command itself meets the loss of the cluster, and reports it.
    }
  }
}
