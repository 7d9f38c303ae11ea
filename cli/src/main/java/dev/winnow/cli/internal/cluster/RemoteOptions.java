package dev.winnow.cli.internal.cluster;

import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.client.Connection;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The cluster and the run that {@code status}, {@code cancel} and {@code result} are about. */
public final class RemoteOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "RUN_ID",
      description = "The run, as \"run --detach\" and \"status\" print it.")
  @Nullable String id;

  @Option(
      names = "--connect",
      required = true,
      split = ",",
      paramLabel = "HOST:PORT",
      description = "Any node of the cluster.")
  List<String> addresses = new ArrayList<>();

  @Option(names = "--cluster", paramLabel = "NAME", description = AccessOptions.CLUSTER_HELP)
  String cluster = Configs.DEFAULT_CLUSTER;

  public Connection connect() {
    return Connection.open(
        AccessOptions.checkName(cluster), Addresses.check("--connect", addresses), Secret.NONE);
  }

  public boolean namesRun() {
    return id != null;
  }

  /** Returns the run that is named; else the one under way; else the one submitted last. */
  public ClusterRun run(Cluster in) {
    if (id != null) {
      return in.find(id).orElseThrow(this::unknown);
    }
    List<ClusterRun> all = in.runs();
    List<ClusterRun> going = all.stream().filter(run -> !run.status().ended()).toList();
    if (all.isEmpty()) {
      throw WinnowException.badInput(
          "The cluster has no runs. Submit one with \"winnow run STUDY --connect HOST:PORT\".");
    } else if (going.size() > 1) {
      throw WinnowException.badInput(
          "Several runs are under way. Name one: "
              + Words.either(going.stream().map(ClusterRun::id).toList())
              + ".");
    }
    return going.isEmpty() ? all.get(all.size() - 1) : going.get(0);
  }

  private WinnowException unknown() {
    return WinnowException.badInput(
        "The cluster has no run %s. An ended run is kept for a day; \"winnow status\" lists them."
            .formatted(Words.quote(String.valueOf(id))));
  }
}
