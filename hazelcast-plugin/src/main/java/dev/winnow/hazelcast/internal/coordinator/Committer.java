package dev.winnow.hazelcast.internal.coordinator;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.store.Generation;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.internal.table.PageCodec;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SummaryCodec;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One coordinator's writes to the maps. A commit writes the changed pages under a new generation,
 * points the head at it by compare-and-set, and then deletes what only the old generation used. A
 * crash at any point leaves one whole generation, and a coordinator whose term is over changes no
 * head.
 */
public final class Committer {
  private static final long LEAST_PERIOD_NANOS = Duration.ofSeconds(1).toNanos();

  /** Bounds the period when a write was slow only because a member was being declared dead. */
  private static final long LONGEST_WRITE_PERIOD_NANOS = Duration.ofMinutes(1).toNanos();

  /** Copying pages takes at most one part in this many of the coordinator's time. */
  private static final int PERIOD_IN_COSTS = 40;

  /** Writing is mostly waiting, on another thread. A long period would be lost in a failover. */
  private static final int PERIOD_IN_WRITES = 4;

  /** Another coordinator has the run, or the run is gone. */
  public static final class DeposedException extends IllegalStateException {
    DeposedException() {
      super("another member has taken the run over");
    }
  }

  /** What changed since the last commit, copied out of the coordinator's arrays. */
  record Changes(byte[] summary, NavigableMap<Integer, byte[]> pages, long nanos) {}

  private final HazelcastInstance hazelcast;
  private final RunStore store;
  private final RunKey run;
  private final String term;
  private Generation committed;
  private String lineage;
  private List<Member> holders;
  private int commits;
  private volatile long committedNanos = System.nanoTime();
  private volatile long periodNanos = LEAST_PERIOD_NANOS;

  public Committer(HazelcastInstance hazelcast, RunStore store, String term, Generation committed) {
    this.hazelcast = hazelcast;
    this.store = store;
    this.run = committed.run();
    this.term = term;
    this.committed = committed;
    this.lineage = Generation.lineage(committed.name());
    this.holders = committed.name().isEmpty() ? Members.withData(hazelcast) : List.of();
  }

  Duration age() {
    return Duration.ofNanos(System.nanoTime() - committedNanos);
  }

  boolean isDue() {
    return age().toNanos() >= periodNanos;
  }

  /**
   * Runs on the coordinator's thread. After the data members have changed it takes every page, as
   * some may have been lost with their backups.
   */
  public Changes copy(RunState state) {
    long start = System.nanoTime();
    BitSet changed = state.table().takeChangedPages();
    List<Member> members = Members.withData(hazelcast);
    if (!members.equals(holders)) {
      holders = members;
      changed.set(0, PageCodec.pages(state.table()));
    }
    NavigableMap<Integer, byte[]> pages = new TreeMap<>();
    changed.stream().forEach(page -> pages.put(page, PageCodec.encode(state.table(), page)));
    return new Changes(SummaryCodec.encode(state), pages, System.nanoTime() - start);
  }

  /**
   * Commits, with the result if the run has ended, and makes a change to the head along with it.
   */
  public synchronized RunRecord commit(
      Changes changes, @Nullable String result, Consumer<RunRecord> change) {
    long start = System.nanoTime();
    String name = term + "." + ++commits + lineage;
    Generation next = write(name, changes, result);
    // A predecessor may have left a half-written generation. Listed now, while the term still
    // holds, these cannot include anything of a successor's.
    Iterable<String> older =
        commits == 1 ? Retry.patiently(() -> store.parts(run)) : committed.parts();
    RunRecord head;
    try {
      head = update(change.andThen(changed -> changed.generation = name));
    } catch (DeposedException e) {
      discard(next);
      throw e;
    }
    committed = next;
    Retry.patiently(() -> next.deleteUnused(store, older));
    committedNanos = System.nanoTime();
    long forWriting =
        Math.min(LONGEST_WRITE_PERIOD_NANOS, PERIOD_IN_WRITES * (committedNanos - start));
    periodNanos = Math.max(LEAST_PERIOD_NANOS, PERIOD_IN_COSTS * changes.nanos + forWriting);
    return head;
  }

  /** Lets the next commit begin from so many empty pages. A successor deletes the old ones. */
  public synchronized void forgetPages(int pages) {
    lineage = Generation.newLineage();
    committed = Generation.initial(run, pages);
  }

  /** Changes the head if this coordinator's term still holds. */
  public RunRecord update(Consumer<RunRecord> change) {
    return Retry.patiently(
            () ->
                store.update(
                    run,
                    head -> {
                      boolean mine = head.term.equals(term);
                      change.accept(head);
                      return mine;
                    }))
        .orElseThrow(DeposedException::new);
  }

  private Generation write(String name, Changes changes, @Nullable String result) {
    if (result != null) {
      byte[] json = result.getBytes(StandardCharsets.UTF_8);
      Retry.patiently(() -> store.write(run, Generation.resultPart(name), json));
    }
    return committed.write(store, name, changes.summary, changes.pages);
  }

  /**
   * Removes a generation that lost to a successor, unless the successor may still be reading it: a
   * compare-and-set that was retried can have succeeded unseen. A successor's first commit rewrites
   * every page and deletes all that it finds of this term.
   */
  private void discard(Generation loser) {
    boolean adopted = store.head(run).filter(head -> head.generation.startsWith(term)).isPresent();
    if (!adopted) {
      committed.deleteUnused(store, loser.parts());
      store.delete(run, Generation.resultPart(loser.name()));
    }
  }
}
