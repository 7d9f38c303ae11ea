package dev.winnow.cloud.internal.run;

import com.hazelcast.core.HazelcastInstance;
import dev.winnow.cloud.internal.fleet.FleetSecret;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.server.Server;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.study.StudyException;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * A member with a name and a secret of its own, which simulates nothing and is joined by a fleet.
 */
public final class PrivateCluster implements AutoCloseable {
  private final Secret secret = Secret.of(FleetSecret.fresh().reveal());
  private final Server server;

  /** Listens at the fleet's {@code bind} and {@code port}, or throws a {@link StudyException}. */
  public PrivateCluster(
      FleetSettings fleet, List<RunHook.Factory> hooks, Map<String, String> attributes) {
    Configs.Network network =
        new Configs.Network(UUID.randomUUID().toString(), fleet.bind(), fleet.port(), List.of());
    NodeSettings settings = NodeSettings.of(0).withSecret(secret).withHooks(hooks);
    try {
      server = Server.start(network, false, settings, attributes);
    } catch (ClusterException e) {
      throw new StudyException("fleet.bind", e.getMessage() + ", as fleet.port or fleet.bind.");
    }
  }

  public HazelcastInstance member() {
    return server.hazelcast();
  }

  public Cluster client() {
    return new Cluster(server.hazelcast(), secret);
  }

  @Override
  public void close() {
    server.close();
  }
}
