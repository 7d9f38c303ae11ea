package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.cluster.AccessOptions;
import dev.winnow.cli.internal.cluster.Addresses;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.monitor.MetricsOptions;
import dev.winnow.cli.internal.monitor.Monitoring;
import dev.winnow.cli.internal.run.EngineOptions;
import dev.winnow.cloud.FleetRunner;
import dev.winnow.cloud.internal.run.LeaseWatchdog;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.server.Server;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code winnow node}. Scripts wait for the word "ready", so no other line may contain it. */
@Command(name = "node", description = "Serve as a node of a cluster, until Ctrl-C or SIGTERM.")
public final class NodeCommand implements Callable<Integer> {
  /** Within the half minute that Kubernetes allows a pod by default. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private static final long POLL_MILLIS = 200;

  private final Console console;
  private final CountDownLatch leave = new CountDownLatch(1);

  @Option(
      names = "--port",
      paramLabel = "N",
      description =
          "Listen on this port; 0 for any. Default: 5701, but any for a lite node, or for one that joins and finds 5701 taken.")
  @Nullable Integer port;

  @Option(
      names = "--join",
      split = ",",
      paramLabel = "HOST:PORT",
      description = "A node of the cluster to join. Leave it out for the first node.")
  List<String> join = new ArrayList<>();

  @Option(names = "--lite", description = "Only simulate: hold no data and coordinate no run.")
  boolean lite;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Worker threads; 0 to only store and coordinate. Default: one per processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Listen here, on a private network only. Default: 127.0.0.1.")
  String bind = Configs.LOOPBACK;

  @Option(
      names = "--lease",
      paramLabel = "NAME@END",
      description =
          "For a fleet's nodes: exit at END, in seconds since 1970, or on losing the coordinator.")
  @Nullable String lease;

  @Mixin AccessOptions access;
  @Mixin MetricsOptions metrics;

  public NodeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    Configs.Network network = network();
    NodeSettings settings = settings();
    if (!network.join().isEmpty()) {
      log(
          "joining the cluster named \"%s\" at %s"
              .formatted(network.cluster(), String.join(", ", network.join())));
    }
    Optional<LeaseWatchdog> tenancy = Optional.ofNullable(lease).map(NodeCommand::tenancy);
    tenancy.ifPresent(rented -> rented.enforce(this::log));
    Map<String, String> attributes = tenancy.map(LeaseWatchdog::attributes).orElse(Map.of());
    try (Monitoring monitoring = metrics.start(console, network.bind());
        Server server = Server.start(network, lite, settings, monitoring.announce(attributes))) {
      // Never closed: a node that leaves hands its fleets on, with their runs.
      FleetRunner.on(server.hazelcast(), this::log, Math.max(1, threads));
      monitoring.watch(server.hazelcast());
      tenancy.ifPresent(rented -> rented.follow(server));
      console.interrupts().onInterrupt(leave::countDown);
      if (awaitCluster(server, network)) {
        announce(server, settings);
      }
      while (!leave.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (server.hasFailed()) {
          throw WinnowException.failed(
              "The node has stopped, most likely out of memory. Give Java more, such as JAVA_OPTS=-Xmx8g.");
        }
      }
      log("draining");
      server.leave(GRACE);
      log("stopped");
    }
    return ExitCode.OK;
  }

  private Configs.Network network() {
    int chosen = port != null ? port : defaultPort();
    if (chosen < 0 || chosen > Addresses.LAST_PORT) {
      throw WinnowException.badInput("--port " + chosen + ": it must be from 0 to 65535.");
    } else if (lite && join.isEmpty()) {
      throw WinnowException.badInput(
          "--lite needs --join HOST:PORT, because a lite node cannot start a cluster.");
    }
    try {
      String address = InetAddress.getByName(bind).getHostAddress();
      return new Configs.Network(
          access.cluster(), address, chosen, Addresses.check("--join", join));
    } catch (UnknownHostException e) {
      throw WinnowException.badInput(
          "--bind " + bind + ": no such address. Give one of this machine's, such as 10.0.0.5.");
    }
  }

  /**
   * A node that joins is found through the others, so it takes the usual port only if it is free.
   */
  private int defaultPort() {
    if (lite || join.isEmpty()) {
      return lite ? 0 : Configs.DEFAULT_PORT;
    }
    try (ServerSocket probe =
        new ServerSocket(Configs.DEFAULT_PORT, 1, InetAddress.getByName(bind))) {
      return probe.getLocalPort();
    } catch (IOException e) {
      return 0;
    }
  }

  private NodeSettings settings() {
    EngineOptions.checkThreads(threads, lite ? 1 : 0);
    NodeSettings settings = NodeSettings.of(threads).withSecret(access.secret()).withLog(this::log);
    if (settings.secret().isShort()) {
      log("the secret is short enough to guess. Make one with: openssl rand -hex 32");
    }
    return settings;
  }

  private static LeaseWatchdog tenancy(String lease) {
    return LeaseWatchdog.parse(lease)
        .orElseThrow(
            () ->
                WinnowException.badInput(
                    "--lease " + lease + ": expected NAME@END, such as node-1@1800000000."));
  }

  /** A data member can serve alone; a lite one waits. False if it is told to leave first. */
  private boolean awaitCluster(Server server, Configs.Network network) throws InterruptedException {
    boolean alone = server.members() == 1 && !network.join().isEmpty();
    if (alone && !network.join().equals(List.of(server.address()))) {
      log(
          "no node of a cluster named \"%s\" answers at %s; this one will join when one does"
              .formatted(network.cluster(), String.join(", ", network.join())));
    }
    while (!server.hasDataMember() && !server.hasFailed()) {
      if (leave.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        return false;
      }
    }
    return !server.hasFailed();
  }

  private void announce(Server server, NodeSettings settings) {
    console
        .out()
        .printf(
            "Node %s is ready: %s with %s, in a cluster of %d. %s%n",
            server.address(),
            lite ? "a lite worker" : "a data member",
            Figures.counted(threads, "thread"),
            server.members(),
            settings.secret().isPresent()
                ? "It runs signed code."
                : "Without a secret it runs only built-in problems and installed models.");
    console.out().flush();
  }

  private void log(String event) {
    console.tell(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + event);
  }
}
