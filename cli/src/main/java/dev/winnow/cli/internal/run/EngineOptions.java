package dev.winnow.cli.internal.run;

import dev.winnow.cli.internal.cluster.AccessOptions;
import dev.winnow.cli.internal.cluster.Addresses;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.monitor.MetricsOptions;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.hazelcast.internal.client.Connection;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.internal.engine.ThreadRun;
import dev.winnow.internal.table.RunState;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where to run: {@code --engine} and {@code --threads}, or {@code --connect}. A picocli mixin. */
public final class EngineOptions {
  private static final int MOST_THREADS = 4096;

  enum Kind {
    EMBEDDED,
    THREADS
  }

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description =
          "embedded (the default): a Hazelcast member in this JVM. threads: plain threads.")
  @Nullable Kind kind;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Worker threads. Default: one for each processor.")
  @Nullable Integer threads;

  @Option(
      names = "--connect",
      split = ",",
      paramLabel = "HOST:PORT",
      description = "Run on the cluster of this node.")
  List<String> connect = new ArrayList<>();

  @Option(names = "--detach", description = "With --connect: print the run's id and do not wait.")
  boolean detach;

  @Mixin AccessOptions access;
  @Mixin MetricsOptions metrics;

  /** Opens the metrics port, if one was asked for. */
  public Monitoring monitor(Console console) {
    if (detach && metrics.isOn()) {
      throw WinnowException.badInput(
          "With --detach this command ends at once, so give --metrics-port to the nodes instead.");
    }
    return metrics.start(console, Configs.LOOPBACK);
  }

  /** Returns the engine at once, while it starts in the background. */
  public Engine start(Console console, Monitoring monitoring) {
    if (!connect.isEmpty()) {
      return cluster(console);
    } else if (detach) {
      throw WinnowException.badInput(
          "--detach needs --connect HOST:PORT, because any other run ends with this command.");
    }
    int count =
        checkThreads(threads == null ? Runtime.getRuntime().availableProcessors() : threads, 1);
    if (kind != Kind.THREADS) {
      return new EmbeddedEngine(
          EmbeddedMember.start(count), new FleetHost(console, monitoring), monitoring);
    }
    return (runId, study, from) -> {
      RunState state =
          from == null ? new RunState(study.problem().systems().count()) : from.restore();
      return ThreadRun.watched(
          runId, study, state, count, coordinator -> monitoring.watch(runId, study, coordinator));
    };
  }

  public boolean detach() {
    return detach;
  }

  /** Returns the value of {@code --threads}, or refuses it. */
  public static int checkThreads(int threads, int least) {
    if (threads < least || threads > MOST_THREADS) {
      throw WinnowException.badInput(
          "--threads " + threads + ": it must be from " + least + " to " + MOST_THREADS + ".");
    }
    return threads;
  }

  private Engine cluster(Console console) {
    if (kind != null || threads != null) {
      throw WinnowException.badInput(
          "--connect runs on the cluster's nodes, so leave out --engine and --threads.");
    }
    List<String> addresses = Addresses.check("--connect", connect);
    String name = access.cluster();
    Secret secret = access.secret();
    return new ClusterEngine(console, () -> Connection.open(name, addresses, secret));
  }
}
