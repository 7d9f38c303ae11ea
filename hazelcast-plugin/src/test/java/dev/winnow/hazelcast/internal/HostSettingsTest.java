package dev.winnow.hazelcast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.hazelcast.config.Config;
import com.hazelcast.config.EvictionPolicy;
import com.hazelcast.config.InMemoryFormat;
import com.hazelcast.config.IndexConfig;
import com.hazelcast.config.IndexType;
import com.hazelcast.config.MapConfig;
import com.hazelcast.config.MapStoreConfig;
import com.hazelcast.config.NearCacheConfig;
import com.hazelcast.config.PartitioningAttributeConfig;
import com.hazelcast.core.DistributedObject;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.MapStoreAdapter;
import dev.winnow.hazelcast.Winnow;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.client.Connection;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.HostSettings;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.server.Server;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.Members;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The plugin under the default settings that hosts give their own maps and executors. */
@Timeout(180)
class HostSettingsTest {
  private final TestCluster cluster = new TestCluster();

  @AfterEach
  void stop() {
    Braked.on = false;
    cluster.close();
  }

  static Stream<Named<Consumer<Config>>> workable() {
    return Stream.of(
        named("objects", map(map -> map.setInMemoryFormat(InMemoryFormat.OBJECT))),
        named(
            "stale near caches and backups",
            map(
                map ->
                    map.setNearCacheConfig(staleCache().setCacheLocalEntries(true))
                        .setReadBackupData(true))),
        named(
            "executors with one thread and a short queue",
            config -> config.getExecutorConfig("default").setPoolSize(1).setQueueCapacity(16)));
  }

  static Stream<Arguments> unworkable() {
    return Stream.of(
        arguments(
            "eviction", map(m -> m.getEvictionConfig().setEvictionPolicy(EvictionPolicy.LRU))),
        arguments("time-to-live-seconds", map(m -> m.setTimeToLiveSeconds(60))),
        arguments("max-idle-seconds", map(m -> m.setMaxIdleSeconds(60))),
        arguments("map-store", map(m -> m.getMapStoreConfig().setEnabled(true))),
        arguments("indexes", map(m -> m.addIndexConfig(new IndexConfig(IndexType.HASH, "name")))),
        arguments(
            "partition-attributes",
            map(
                m ->
                    m.setPartitioningAttributeConfigs(
                        List.of(new PartitioningAttributeConfig("a"))))),
        arguments(
            "queue-capacity",
            (Consumer<Config>) config -> config.getExecutorConfig("default").setQueueCapacity(2)));
  }

  @ParameterizedTest
  @MethodSource("workable")
  @Tag("slow")
  void aRunIsCommittedTakenOverCancelledAndRemoved(Consumer<Config> setting)
      throws InterruptedException {
    HazelcastInstance first = host(setting);
    Braked.on = true;
    Cluster runs = Cluster.of(cluster.client(c -> c.addNearCacheConfig(staleCache().setName("*"))));
    ClusterRun run = runs.submit(Braked.study());
    ClusterRun cancelled = runs.submit(Braked.study());
    HazelcastInstance second = host(setting);
    until(() -> second.getPartitionService().isClusterSafe() && run.saved().isPresent());
    cancelled.cancel();
    assertThat(cancelled.result().stoppedBy()).isPresent();
    first.getLifecycleService().terminate();
    Braked.on = false;

    assertThat(Studies.answer(run)).isEqualTo(Studies.expected(Braked.study()));
    RunStore store = new RunStore(second);
    store.heads().forEach(head -> store.remove(head.key));
    assertThat(second.getMap(RunStore.RUNS).size() + second.getMap(RunStore.PAGES).size()).isZero();
  }

  @ParameterizedTest
  @MethodSource("unworkable")
  void isRefusedByNameUntilWinnowHasEntriesOfItsOwn(String name, Consumer<Config> setting) {
    Config config = new Config();
    setting.accept(config);
    assertThat(HostSettings.obstacle(config, 2).orElseThrow()).contains(name, "such as");

    Config mended = new Config().addMapConfig(new MapConfig("winnow.*"));
    mended.getExecutorConfig("winnow.*").setQueueCapacity(0);
    setting.accept(mended);
    assertThat(HostSettings.obstacle(mended, 2)).isEmpty();
  }

  @Test
  void aHostsMapStoreSeesNothingOfARefusedRun() {
    List<Object> touched = new CopyOnWriteArrayList<>();
    MapStoreAdapter<Object, Object> database =
        new MapStoreAdapter<>() {
          @Override
          public void store(Object key, Object value) {
            touched.add(key);
          }
        };
    HazelcastInstance host =
        host(map(m -> m.setMapStoreConfig(new MapStoreConfig().setImplementation(database))));

    assertThatThrownBy(() -> Winnow.on(host).submit(Studies.screening()))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("map-store", "winnow.runs", address(host));
    assertThat(touched).isEmpty();
    assertThat(host.getDistributedObjects())
        .map(DistributedObject::getName)
        .containsExactly("winnow.control");
  }

  @Test
  void aMapOfObjectsWorksAndARecordThatCannotBeChangedIsNotTriedForEver()
      throws InterruptedException {
    HazelcastInstance host = host(map(m -> m.setInMemoryFormat(InMemoryFormat.OBJECT)));
    assertThat(Studies.answer(Cluster.of(host).submit(Studies.screening())))
        .isEqualTo(Studies.expected(Studies.screening()));

    RunRecord record = new RunRecord(RunKey.create("stuck"), RunRecord.starting(2));
    host.getMap(RunStore.RUNS).set("stuck", record.encode());
    assertThatThrownBy(() -> new RunStore(host).update(record.key, head -> true))
        .hasMessageContaining("in-memory-format");
  }

  @Test
  @Tag("slow")
  void withoutBackupsARunWorksAndSaysWhatItRisks() throws InterruptedException {
    host(map(m -> m.setBackupCount(0)));
    Braked.on = true;
    ClusterRun run = Cluster.of(host(map(m -> m.setBackupCount(0)))).submit(Braked.study());
    until(() -> run.status().warnings().toString().contains("backup-count of 0"));
    Braked.on = false;
    assertThat(Studies.answer(run)).isEqualTo(Studies.expected(Braked.study()));
  }

  @Test
  void aWrongClusterNameIsNamedToANodeAndToACommand() {
    HazelcastInstance host = host(config -> {});
    List<String> address = List.of(address(host));
    Configs.Network network = Configs.Network.loopback("misspelt", 0, address);

    assertThatThrownBy(() -> Server.start(network, true, NodeSettings.of(1)))
        .hasMessageContainingAll(address.get(0), "is not named \"misspelt\"");
    assertThatThrownBy(() -> Connection.open("misspelt", address, Secret.NONE))
        .hasMessageContaining("is not named \"misspelt\"");
    Connection.open(host.getConfig().getClusterName(), address, Secret.NONE).close();
  }

  private HazelcastInstance host(Consumer<Config> setting) {
    Config config = cluster.config(false, NodeSettings.of(0));
    config.getUserContext().clear();
    config.setExecutorConfigs(Map.of()).setProperty("winnow.threads", "2");
    setting.accept(config);
    return cluster.start(config);
  }

  private static Consumer<Config> map(Consumer<MapConfig> setting) {
    return config -> setting.accept(config.getMapConfig("default"));
  }

  private static NearCacheConfig staleCache() {
    return new NearCacheConfig().setInvalidateOnChange(false);
  }

  private static String address(HazelcastInstance member) {
    return Members.address(member.getCluster().getLocalMember());
  }

  private static void until(Callable<Boolean> condition) {
    await().atMost(Duration.ofMinutes(2)).until(condition);
  }
}
