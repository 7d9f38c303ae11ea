package dev.winnow.hazelcast.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.hazelcast.core.EntryView;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import com.hazelcast.map.listener.EntryUpdatedListener;
import dev.winnow.hazelcast.internal.support.ClusterException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * Winnow's two maps: a {@link RunRecord} for each run, and the immutable parts that records point
 * to.
 *
 * <p>The maps' settings are the host's. So entries are read as views, which no near cache serves.
 * And in a map that holds objects, where no two arrays are equal and compare-and-set would never
 * succeed, a record is kept as text.
 */
public final class RunStore {
  public static final String RUNS = "winnow.runs";
  public static final String PAGES = "winnow.pages";

  /** Only a run's coordinator and those who cancel it compete for its record. */
  private static final int MOST_ATTEMPTS = 100;

  private final HazelcastInstance hazelcast;

  /** A part is not in the map: a newer generation has replaced it, or its members have all died. */
  static final class MissingPartException extends IllegalStateException {
    MissingPartException(String key) {
      super("the cluster has lost " + key + ", as more members failed at once than it has backups");
    }
  }

  public RunStore(HazelcastInstance hazelcast) {
    this.hazelcast = hazelcast;
  }

  public Optional<RunRecord> head(String id) {
    return entry(runs(), id).map(RunStore::decode);
  }

  public Optional<RunRecord> head(RunKey run) {
    return head(run.id()).filter(head -> head.key.equals(run));
  }

  /** Leaves out the records that only a later release can read. */
  public List<RunRecord> heads() {
    List<RunRecord> heads = new ArrayList<>();
    for (Object stored : runs().values()) {
      try {
        heads.add(decode(stored));
      } catch (ClusterException e) {
        // Asking for that run by its id gives the reason.
      }
    }
    return heads;
  }

  /** Adds a run, in place of an ended one with its id. False if one with its id is under way. */
  public boolean create(RunRecord head) {
    head(head.key.id()).filter(old -> old.ended()).ifPresent(old -> remove(old.key));
    head.changedMillis = now();
    byte[] bytes = head.encode();
    runs().putIfAbsent(head.key.id(), bytes);
    Optional<Object> mine = stored(head.key);
    if (mine.isPresent() && !runs().replace(head.key.id(), mine.get(), mine.get())) {
      runs().set(head.key.id(), new String(bytes, ISO_8859_1));
    }
    return mine.isPresent();
  }

  /**
   * Changes a head atomically. The change may be tried more than once, and declines by returning
   * false. Returns the new head; empty if the change declined or the run is gone.
   */
  public Optional<RunRecord> update(RunKey run, Predicate<RunRecord> change) {
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      Object before = entry(runs(), run.id()).orElse(null);
      RunRecord head = before == null ? null : decode(before);
      if (head == null || !head.key.equals(run) || !change.test(head)) {
        return Optional.empty();
      }
      head.changedMillis = now();
      Object after =
          before instanceof String ? new String(head.encode(), ISO_8859_1) : head.encode();
      if (runs().replace(run.id(), before, after)) {
        return Optional.of(head);
      }
    }
    throw new ClusterException(
        "the map %s does not accept changes to run %s. Check that every data member gives it the same in-memory-format, and no interceptor"
            .formatted(RUNS, run.id()));
  }

  /** Calls back at each change of a head, until the returned action is run. */
  public Runnable listen(RunKey run, Runnable onChange) {
    EntryUpdatedListener<String, Object> listener = event -> onChange.run();
    UUID registration = runs().addEntryListener(listener, run.id(), false);
    return () -> runs().removeEntryListener(registration);
  }

  public byte[] read(RunKey run, String part) {
    return find(run, part).orElseThrow(() -> new MissingPartException(run.part(part)));
  }

  public Optional<byte[]> find(RunKey run, String part) {
    return entry(pages(), run.part(part));
  }

  public void write(RunKey run, String part, byte[] bytes) {
    pages().set(run.part(part), bytes);
  }

  public void delete(RunKey run, String part) {
    pages().delete(run.part(part));
  }

  /** Returns the names of all of a run's parts. */
  public List<String> parts(RunKey run) {
    String prefix = run.part("");
    return pages().keySet().stream()
        .filter(key -> key.startsWith(prefix))
        .map(key -> key.substring(prefix.length()))
        .toList();
  }

  public void remove(RunKey run) {
    stored(run).ifPresent(record -> runs().remove(run.id(), record));
    parts(run).forEach(part -> delete(run, part));
  }

  /** Deletes this member's parts of runs that no longer exist, as a crash may leave them. */
  public void sweep() {
    Map<RunKey, Boolean> exists = new HashMap<>();
    for (String key : pages().localKeySet()) {
      if (!exists.computeIfAbsent(RunKey.parse(key), run -> head(run).isPresent())) {
        pages().delete(key);
      }
    }
  }

  public long now() {
    return hazelcast.getCluster().getClusterTime();
  }

  /** A map is opened only when it is used, because that starts a host's map store. */
  private IMap<String, Object> runs() {
    return hazelcast.getMap(RUNS);
  }

  private IMap<String, byte[]> pages() {
    return hazelcast.getMap(PAGES);
  }

  private Optional<Object> stored(RunKey run) {
    return entry(runs(), run.id()).filter(record -> decode(record).key.equals(run));
  }

  private static RunRecord decode(Object stored) {
    try {
      return RunRecord.decode(
          stored instanceof byte[] bytes ? bytes : stored.toString().getBytes(ISO_8859_1));
    } catch (IllegalArgumentException e) {
      throw new ClusterException(String.valueOf(e.getMessage()), e);
    }
  }

  private static <V> Optional<V> entry(IMap<String, V> map, String key) {
    return Optional.ofNullable(map.getEntryView(key)).map(EntryView::getValue);
  }
}
