package dev.winnow.hazelcast.internal.client;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.ClusterNameProbe;
import java.time.Duration;
import java.util.List;

/** A client of a cluster, for as long as a command needs one. */
public record Connection(HazelcastInstance client, Cluster cluster) implements AutoCloseable {
  /** Long enough to find another member after the one that it talks to has hung. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** Throws a {@link ClusterException} if no member of the cluster answers. */
  public static Connection open(String name, List<String> addresses, Secret secret) {
    ClusterNameProbe.check(name, addresses);
    HazelcastInstance client;
    try {
      client = HazelcastClient.newHazelcastClient(Configs.client(name, addresses, PATIENCE));
    } catch (IllegalStateException e) {
      throw new ClusterException(
          "no node of a cluster named \"%s\" answers at %s. Check the address and the name, or start one with \"winnow node\""
              .formatted(name, String.join(", ", addresses)),
          e);
    }
    return new Connection(client, new Cluster(client, secret));
  }

  @Override
  public void close() {
    client.shutdown();
  }
}
