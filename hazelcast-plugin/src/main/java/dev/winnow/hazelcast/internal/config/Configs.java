package dev.winnow.hazelcast.internal.config;

import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.config.RoutingMode;
import com.hazelcast.config.Config;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.ListenerConfig;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.config.SerializationConfig;
import com.hazelcast.config.ServerSocketEndpointConfig;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.OutOfMemoryStop;
import dev.winnow.hazelcast.internal.wire.Call;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Every Hazelcast configuration that Winnow starts. Hazelcast's defaults phone home, probe cloud
 * metadata addresses, multicast and listen on every interface; these reach only the addresses that
 * they are given.
 */
public final class Configs {
  public static final String LOOPBACK = "127.0.0.1";
  public static final String DEFAULT_CLUSTER = "winnow";
  public static final int DEFAULT_PORT = 5701;

  /** The member attribute that says where a node serves metrics. */
  public static final String METRICS_ATTRIBUTE = "winnow.metrics";

  private static final String EVERY_ADDRESS = "0.0.0.0";

  /** Tasks wait inside the pool's threads, where the member can choose between runs. */
  private static final int POOL_PER_THREAD = 4;

  private static final int SPARE_POOL = 16;

  private static final String LOGGING = "hazelcast.logging.type";

  private static final Map<String, String> QUIET =
      Map.of(
          "hazelcast.logging.type", "none",
          "hazelcast.phone.home.enabled", "false",
          "hazelcast.socket.bind.any", "false",
          "hazelcast.shutdownhook.enabled", "false",
          "hazelcast.health.monitoring.level", "OFF",
          "hazelcast.slow.operation.detector.enabled", "false");

  /**
   * Hazelcast waits a minute for a silent member, and five to heal a split cluster. Its timeout for
   * a claim to mastership must stay long: that is also a count of tries, and ten are over in 31 ms,
   * after which the claimant expels every member that has yet to notice the old master's silence.
   */
  private static final Map<String, String> PROMPT =
      Map.of(
          "hazelcast.wait.seconds.before.join", "0",
          "hazelcast.heartbeat.interval.seconds", "1",
          "hazelcast.max.no.heartbeat.seconds", "8",
          "hazelcast.socket.connect.timeout.seconds", "3",
          "hazelcast.merge.first.run.delay.seconds", "3",
          "hazelcast.merge.next.run.delay.seconds", "3",
          "hazelcast.graceful.shutdown.max.wait", "60");

  /** A member that stays alone needs few threads and partitions, and starts sooner for it. */
  private static final Map<String, String> SMALL =
      Map.of(
          "hazelcast.partition.count", "1",
          "hazelcast.io.thread.count", "1",
          "hazelcast.event.thread.count", "1",
          "hazelcast.operation.thread.count", "1",
          "hazelcast.operation.generic.thread.count", "1",
          "hazelcast.operation.response.thread.count", "1");

  private Configs() {}

  /**
   * Where a member listens and whom it joins.
   *
   * @param bind an address of this machine, or 0.0.0.0 for all of them
   * @param port 0 for any that is free
   * @param join addresses as HOST:PORT; none for the first member
   */
  public record Network(String cluster, String bind, int port, List<String> join) {
    public static Network loopback(String cluster, int port, List<String> join) {
      return new Network(cluster, LOOPBACK, port, join);
    }
  }

  /** Returns the configuration of a data member or a lite worker. */
  public static Config member(Network network, boolean lite, NodeSettings settings) {
    Config config = base(network, settings).setLiteMember(lite);
    // An operator may want Hazelcast's own log, or more patience with long pauses.
    config.setProperty(LOGGING, System.getProperty(LOGGING, "none"));
    PROMPT.forEach((name, value) -> config.setProperty(name, System.getProperty(name, value)));
    JoinConfig join = config.getNetworkConfig().getJoin();
    join.getTcpIpConfig().setEnabled(true).setMembers(network.join());
    if (network.join().size() == 1) {
      // Otherwise it founds a cluster of its own if that member is slow to answer.
      join.getTcpIpConfig().setRequiredMember(network.join().get(0));
    }
    return config;
  }

  /** Returns the configuration of a member on loopback that nobody joins. */
  public static Config solitary(NodeSettings settings) {
    Config config = base(Network.loopback(UUID.randomUUID().toString(), 0, List.of()), settings);
    SMALL.forEach(config::setProperty);
    // This form of the network has no door for clients, whose protocol takes long to load.
    ServerSocketEndpointConfig members =
        new ServerSocketEndpointConfig().setPort(0).setPortAutoIncrement(false);
    config.getAdvancedNetworkConfig().setEnabled(true).setMemberEndpointConfig(members);
    neverDiscover(config.getAdvancedNetworkConfig().getJoin());
    return config;
  }

  /**
   * Returns the configuration of a client. It talks to one member at a time, so that it works
   * through a tunnel or a mapped port, and gives up when it has reached none for so long.
   */
  public static ClientConfig client(String cluster, List<String> addresses, Duration patience) {
    OutOfMemoryStop.handleQuietly();
    ClientConfig config = new ClientConfig().setClusterName(cluster);
    MemberTrackingNetwork network = new MemberTrackingNetwork();
    config.setNetworkConfig(network).addListenerConfig(new ListenerConfig(network));
    config.setProperty("hazelcast.logging.type", "none");
    config.setProperty("hazelcast.client.heartbeat.interval", "1000");
    config.setProperty("hazelcast.client.heartbeat.timeout", "8000");
    config.getMetricsConfig().setEnabled(false);
    network.setAddresses(addresses).setConnectionTimeout(3000);
    network.getAutoDetectionConfig().setEnabled(false);
    network.getClusterRoutingConfig().setRoutingMode(RoutingMode.SINGLE_MEMBER);
    config
        .getConnectionStrategyConfig()
        .getConnectionRetryConfig()
        .setInitialBackoffMillis(200)
        .setMaxBackoffMillis(1000)
        .setClusterConnectTimeoutMillis(patience.toMillis());
    restrict(config.getSerializationConfig());
    return config;
  }

  private static Config base(Network network, NodeSettings settings) {
    OutOfMemoryStop.handleQuietly();
    Config config = new Config().setClusterName(network.cluster());
    QUIET.forEach(config::setProperty);
    boolean everywhere = network.bind().equals(EVERY_ADDRESS);
    config.setProperty("hazelcast.socket.server.bind.any", String.valueOf(everywhere));
    config.setProperty("hazelcast.local.localAddress", everywhere ? ownAddress() : network.bind());
    config.getUserContext().put(NodeSettings.CONTEXT_KEY, settings);
    config.getMetricsConfig().setEnabled(false);
    config.getJetConfig().setEnabled(false);
    NetworkConfig net = config.getNetworkConfig().setPort(network.port());
    net.setPortAutoIncrement(false);
    neverDiscover(net.getJoin());
    config
        .getExecutorConfig(Call.TASK_EXECUTOR)
        .setPoolSize(POOL_PER_THREAD * settings.threads() + SPARE_POOL)
        .setStatisticsEnabled(false);
    restrict(config.getSerializationConfig());
    return config;
  }

  private static void neverDiscover(JoinConfig join) {
    join.getAutoDetectionConfig().setEnabled(false);
    join.getMulticastConfig().setEnabled(false);
  }

  /** Returns the address by which others know a member that listens everywhere. */
  private static String ownAddress() {
    try {
      return InetAddress.getLocalHost().getHostAddress();
    } catch (UnknownHostException e) {
      throw new ClusterException("this machine's name has no address. Bind to one address", e);
    }
  }

  /**
   * Winnow sends only bytes, text and calls. Hazelcast itself sends exceptions by Java
   * serialization, so those and their fields are let through, and no other classes.
   */
  private static void restrict(SerializationConfig serialization) {
    JavaSerializationFilterConfig java = new JavaSerializationFilterConfig();
    java.setDefaultsDisabled(true)
        .getWhitelist()
        .addPrefixes("com.hazelcast.", "java.util.Collections$", "[Ljava.lang.")
        .addPackages("java.lang", "java.io", "java.util.concurrent")
        .addClasses("java.util.ArrayList", "java.util.UUID", "[B");
    serialization.setJavaSerializationFilterConfig(java);
    JavaSerializationFilterConfig reflective = new JavaSerializationFilterConfig();
    reflective.setDefaultsDisabled(true).getWhitelist().addClasses(Void.class.getName());
    serialization.getCompactSerializationConfig().setZeroConfigFilter(reflective);
  }
}
