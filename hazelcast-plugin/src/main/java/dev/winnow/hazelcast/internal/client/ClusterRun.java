package dev.winnow.hazelcast.internal.client;

import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.signing.SignedStudy;
import dev.winnow.hazelcast.internal.store.CommittedSurvivors;
import dev.winnow.hazelcast.internal.store.Generation;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.study.Candidate;
import dev.winnow.study.Progress;
import dev.winnow.study.Result;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A handle on a run in a cluster. It knows only the run's key, and all that it tells comes from the
 * maps, so it is the same for the submitter and for a stranger, and before and after a failover.
 * Its methods throw {@link ClusterException} when the cluster is lost.
 */
public final class ClusterRun implements InspectableRun {
  /** Events can be lost with a member, so a waiter also looks this often. */
  private static final long LONGEST_WAIT_NANOS = Duration.ofSeconds(1).toNanos();

  /** Entries are out of sight for a moment while the parts of a split cluster merge. */
  private static final long LONGEST_ABSENCE_NANOS = Duration.ofSeconds(10).toNanos();

  private final HazelcastInstance hazelcast;
  private final RunStore store;
  private final RunKey run;
  private final Secret secret;

  /**
   * How a run stands.
   *
   * @param outcome the result's status; empty until the run has ended
   * @param coordinator the address of the coordinating member, if there is one
   * @param warnings a line for each member that refuses the run
   */
  public record Status(
      String id,
      String outcome,
      Progress progress,
      Optional<String> coordinator,
      List<String> warnings) {
    public boolean ended() {
      return !outcome.isEmpty();
    }
  }

  public ClusterRun(HazelcastInstance hazelcast, RunStore store, RunKey run, Secret secret) {
    this.hazelcast = hazelcast;
    this.store = store;
    this.run = run;
    this.secret = secret;
  }

  @Override
  public String id() {
    return run.id();
  }

  @Override
  public Progress progress() {
    return head().progress;
  }

  @Override
  public boolean hasEnded() {
    return head().ended();
  }

  public Status status() {
    RunRecord head = head();
    Optional<String> coordinator =
        Members.find(hazelcast, head.owner).filter(owner -> !head.ended()).map(Members::address);
    return new Status(id(), head.outcome, head.progress, coordinator, head.warnings);
  }

  @Override
  public List<Candidate> survivors() {
    return Retry.patiently(
        () -> {
          RunRecord head = head();
          if (head.ended()) {
            return read(head).survivors();
          }
          return Members.find(hazelcast, head.owner)
              .flatMap(
                  owner -> Cluster.await(new Call(Call.Kind.SURVIVORS, run).send(hazelcast, owner)))
              .filter(answer -> answer.length > 0)
              .map(CommittedSurvivors::decode)
              .orElseThrow(() -> new HazelcastException("run " + id() + " has no coordinator"));
        });
  }

  /** Opens the study as a member does, for its designs, so it takes the same secret and classes. */
  @Override
  public List<Candidate> systems() throws InterruptedException {
    RunState last = finalState();
    try (SignedStudy.Unpacked sent = SignedStudy.open(store, run, secret)) {
      return Evidence.of(sent.study(), last.table()).all();
    }
  }

  @Override
  public void cancel() {
    Retry.patiently(
        () ->
            store.update(
                run,
                head -> {
                  head.cancelled = true;
                  return !head.ended();
                }));
  }

  @Override
  public Result result() throws InterruptedException {
    return result(Duration.ofNanos(Long.MAX_VALUE)).orElseThrow();
  }

  @Override
  public Optional<Result> result(Duration timeout) throws InterruptedException {
    return awaitEnd(TimeUnit.NANOSECONDS.convert(timeout)).map(this::read);
  }

  @Override
  public RunState finalState() throws InterruptedException {
    requireResult(awaitEnd(Long.MAX_VALUE).orElseThrow());
    return saved().orElseThrow().restore();
  }

  /** Returns the last state that was committed. */
  @Override
  public Optional<SavedState> saved() {
    return Retry.patiently(
        () -> {
          RunRecord head = head();
          return Optional.of(head.generation)
              .filter(name -> !name.isEmpty())
              .map(name -> Generation.read(store, run, name).load(store, head.attachments));
        });
  }

  private Optional<RunRecord> awaitEnd(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    RunRecord first = head();
    if (first.ended() || nanos <= 0) {
      return Optional.of(first).filter(head -> head.ended());
    }
    Semaphore changes = new Semaphore(0);
    Runnable stopListening = Retry.patiently(() -> store.listen(run, changes::release));
    try {
      for (RunRecord head = head(); ; head = head()) {
        long left = nanos - (System.nanoTime() - start);
        if (head.ended() || left <= 0) {
          return Optional.of(head).filter(last -> last.ended());
        }
        if (!changes.tryAcquire(Math.min(left, LONGEST_WAIT_NANOS), TimeUnit.NANOSECONDS)) {
          wakeMembersIfOrphaned(head);
        }
      }
    } finally {
      Retry.patiently(stopListening);
    }
  }

  /** A stock member that joined after the coordinator died has not yet heard of Winnow. */
  private void wakeMembersIfOrphaned(RunRecord head) {
    if (head.started && Members.find(hazelcast, head.owner).isEmpty()) {
      Members.withData(hazelcast)
          .forEach(member -> new Call(Call.Kind.ADOPT, run).post(hazelcast, member));
    }
  }

  private Result read(RunRecord ended) {
    requireResult(ended);
    byte[] json = Retry.patiently(() -> store.read(run, Generation.resultPart(ended.generation)));
    return Result.fromJson(new String(json, StandardCharsets.UTF_8));
  }

  private static void requireResult(RunRecord ended) {
    if (!ended.error.isEmpty()) {
      throw new ClusterException(ended.error);
    }
  }

  private RunRecord head() {
    Optional<RunRecord> head = Retry.patiently(() -> store.head(run));
    // That read may itself have waited for a frozen member to be given up, which is no absence.
    long start = System.nanoTime();
    while (head.isEmpty() && System.nanoTime() - start < LONGEST_ABSENCE_NANOS) {
      LockSupport.parkNanos(LONGEST_WAIT_NANOS);
      head = Retry.patiently(() -> store.head(run));
    }
    return head.orElseThrow(
        () ->
            new ClusterException(
                "the cluster no longer has run "
                    + id()
                    + ": it has expired, been resumed, or been lost with the data members"));
  }
}
