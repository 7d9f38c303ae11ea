package dev.winnow.hazelcast.internal.store;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import com.hazelcast.map.listener.EntryUpdatedListener;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * Winnow's two maps: a {@link RunRecord} for each run, and the immutable parts that heads point to.
 */
public final class RunStore {
  public static final String RUNS = "winnow.runs";
  public static final String PAGES = "winnow.pages";

  private final HazelcastInstance hazelcast;
  private final IMap<String, byte[]> runs;
  private final IMap<String, byte[]> pages;

  /** A part is not in the map: a newer generation has replaced it, or its members have all died. */
  static final class MissingPartException extends IllegalStateException {
    MissingPartException(String key) {
      super("the cluster has lost " + key + ", as more members failed at once than it has backups");
    }
  }

  public RunStore(HazelcastInstance hazelcast) {
    this.hazelcast = hazelcast;
    this.runs = hazelcast.getMap(RUNS);
    this.pages = hazelcast.getMap(PAGES);
  }

  public Optional<RunRecord> head(String id) {
    return Optional.ofNullable(runs.get(id)).map(RunRecord::decode);
  }

  public Optional<RunRecord> head(RunKey run) {
    return head(run.id()).filter(head -> head.key.equals(run));
  }

  public List<RunRecord> heads() {
    return runs.values().stream().map(RunRecord::decode).toList();
  }

  /** Adds a run, in place of an ended one with its id. False if one with its id is under way. */
  public boolean create(RunRecord head) {
    head(head.key.id()).filter(old -> old.ended()).ifPresent(old -> remove(old.key));
    head.changedMillis = now();
    runs.putIfAbsent(head.key.id(), head.encode());
    return head(head.key).isPresent();
  }

  /**
   * Changes a head atomically. The change may be tried more than once, and declines by returning
   * false. Returns the new head; empty if the change declined or the run is gone.
   */
  public Optional<RunRecord> update(RunKey run, Predicate<RunRecord> change) {
    while (true) {
      byte[] before = runs.get(run.id());
      RunRecord head = before == null ? null : RunRecord.decode(before);
      if (head == null || !head.key.equals(run) || !change.test(head)) {
        return Optional.empty();
      }
      head.changedMillis = now();
      if (runs.replace(run.id(), before, head.encode())) {
        return Optional.of(head);
      }
    }
  }

  /** Calls back at each change of a head, until the returned action is run. */
  public Runnable listen(RunKey run, Runnable onChange) {
    EntryUpdatedListener<String, byte[]> listener = event -> onChange.run();
    UUID registration = runs.addEntryListener(listener, run.id(), false);
    return () -> runs.removeEntryListener(registration);
  }

  public byte[] read(RunKey run, String part) {
    byte[] bytes = pages.get(run.part(part));
    if (bytes == null) {
      throw new MissingPartException(run.part(part));
    }
    return bytes;
  }

  public Optional<byte[]> find(RunKey run, String part) {
    return Optional.ofNullable(pages.get(run.part(part)));
  }

  public void write(RunKey run, String part, byte[] bytes) {
    pages.set(run.part(part), bytes);
  }

  public void delete(RunKey run, String part) {
    pages.delete(run.part(part));
  }

  /** Returns the names of all of a run's parts. */
  public List<String> parts(RunKey run) {
    String prefix = run.part("");
    return pages.keySet().stream()
        .filter(key -> key.startsWith(prefix))
        .map(key -> key.substring(prefix.length()))
        .toList();
  }

  public void remove(RunKey run) {
    head(run).ifPresent(head -> runs.remove(run.id(), head.encode()));
    parts(run).forEach(part -> delete(run, part));
  }

  /** Deletes this member's parts of runs that no longer exist, as a crash may leave them. */
  public void sweep() {
    Map<RunKey, Boolean> exists = new HashMap<>();
    for (String key : pages.localKeySet()) {
      if (!exists.computeIfAbsent(RunKey.parse(key), run -> head(run).isPresent())) {
        pages.delete(key);
      }
    }
  }

  public long now() {
    return hazelcast.getCluster().getClusterTime();
  }
}
