package dev.winnow.hazelcast.internal.config;

import com.hazelcast.config.Config;
import com.hazelcast.config.EvictionPolicy;
import com.hazelcast.config.MapConfig;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.wire.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the settings of a host's member under which a run would lose its state or its tasks. A
 * host's {@code default} entries apply to Winnow's maps and executors unless it names them.
 */
public final class HostSettings {
  private static final List<String> MAPS = List.of(RunStore.RUNS, RunStore.PAGES);

  /** The most tasks that coordinators keep in flight for one thread. */
  private static final int TASKS_PER_THREAD = 6;

  private static final int CONTROL_CALLS = 16;

  private HostSettings() {}

  /** Names the settings that stand in the way, with the remedy. */
  public static Optional<String> obstacle(Config config, int threads) {
    return MAPS.stream()
        .filter(map -> !config.isLiteMember())
        .flatMap(map -> mapObstacle(config, map).stream())
        .findFirst()
        .or(() -> queueObstacle(config, Call.TASK_EXECUTOR, TASKS_PER_THREAD * threads))
        .or(() -> queueObstacle(config, Call.CONTROL_EXECUTOR, CONTROL_CALLS));
  }

  /** Tells whether a run's state would be lost with one data member. */
  public static boolean lacksBackups(Config config) {
    return MAPS.stream().anyMatch(map -> config.findMapConfig(map).getBackupCount() == 0);
  }

  private static Optional<String> mapObstacle(Config config, String name) {
    MapConfig map = config.findMapConfig(name);
    List<String> found = new ArrayList<>();
    if (map.getEvictionConfig().getEvictionPolicy() != EvictionPolicy.NONE
        || map.getEvictionConfig().getComparator() != null
        || map.getEvictionConfig().getComparatorClassName() != null) {
      found.add("eviction, which would drop a run's statistics");
    }
    if (map.getTimeToLiveSeconds() > 0) {
      found.add("time-to-live-seconds, which would drop a run's statistics");
    }
    if (map.getMaxIdleSeconds() > 0) {
      found.add("max-idle-seconds, which would drop a run's statistics");
    }
    if (map.getMapStoreConfig() != null && map.getMapStoreConfig().isEnabled()) {
      found.add("a map-store, which would mix Winnow's entries with yours");
    }
    if (!map.getIndexConfigs().isEmpty()) {
      found.add("indexes, on attributes that Winnow's entries lack");
    }
    if (map.getPartitioningAttributeConfigs() != null
        && !map.getPartitioningAttributeConfigs().isEmpty()) {
      found.add("partition-attributes, which Winnow's keys lack");
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "its configuration gives the map %s %s. Give every data member an entry for Winnow's maps without that, such as map: {\"winnow.*\": {backup-count: 1}}"
                .formatted(name, String.join(", and ", found)));
  }

  private static Optional<String> queueObstacle(Config config, String name, int needed) {
    int capacity = config.findExecutorConfig(name).getQueueCapacity();
    return capacity <= 0 || capacity >= needed
        ? Optional.empty()
        : Optional.of(
            "its configuration gives the executor %s a queue-capacity of %d, and Winnow needs %d. Give it an entry of its own, such as executor-service: {\"%s\": {queue-capacity: 0}}"
                .formatted(name, capacity, needed, name));
  }
}
