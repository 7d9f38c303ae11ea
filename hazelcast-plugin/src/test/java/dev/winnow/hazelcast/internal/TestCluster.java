package dev.winnow.hazelcast.internal;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.support.Members;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** Members and clients in this JVM, on loopback, under a name that no other cluster has. */
final class TestCluster implements AutoCloseable {
  private final String name = UUID.randomUUID().toString();
  private final List<HazelcastInstance> members = new ArrayList<>();
  private final List<HazelcastInstance> clients = new ArrayList<>();

  Config config(boolean lite, NodeSettings settings) {
    return Configs.member(
            Configs.Network.loopback(name, 0, addresses().stream().limit(1).toList()),
            lite,
            settings)
        .setProperty("hazelcast.partition.count", "7");
  }

  HazelcastInstance start(Config config) {
    HazelcastInstance member = Hazelcast.newHazelcastInstance(config);
    members.add(member);
    return member;
  }

  HazelcastInstance dataMember(NodeSettings settings) {
    return start(config(false, settings));
  }

  HazelcastInstance worker(NodeSettings settings) {
    return start(config(true, settings));
  }

  HazelcastInstance client() {
    return client(config -> {});
  }

  HazelcastInstance client(Consumer<ClientConfig> setting) {
    ClientConfig config = Configs.client(name, addresses(), Duration.ofSeconds(30));
    setting.accept(config);
    HazelcastInstance client = HazelcastClient.newHazelcastClient(config);
    clients.add(client);
    return client;
  }

  @Override
  public void close() {
    clients.forEach(HazelcastInstance::shutdown);
    members.forEach(member -> member.getLifecycleService().terminate());
  }

  private List<String> addresses() {
    return members.stream()
        .filter(member -> member.getLifecycleService().isRunning())
        .map(member -> Members.address(member.getCluster().getLocalMember()))
        .toList();
  }
}
