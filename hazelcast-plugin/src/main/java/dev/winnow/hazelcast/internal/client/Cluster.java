package dev.winnow.hazelcast.internal.client;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.signing.SignedStudy;
import dev.winnow.hazelcast.internal.store.Generation;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ModelFiles;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A cluster as its users see it, through a member or a client: submit runs and find them. */
public final class Cluster {
  private static final Duration ANSWER_WAIT = Duration.ofSeconds(20);

  private final HazelcastInstance hazelcast;
  private final RunStore store;
  private final Secret secret;

  /** The secret signs the studies that are submitted. */
  public Cluster(HazelcastInstance hazelcast, Secret secret) {
    this.secret = secret;
    this.hazelcast = hazelcast;
    this.store = new RunStore(hazelcast);
  }

  /** Signs with a member's own secret, or for a client with the environment's. */
  public static Cluster of(HazelcastInstance hazelcast) {
    boolean member = hazelcast.getLocalEndpoint() instanceof Member;
    return new Cluster(
        hazelcast, member ? NodeSettings.of(hazelcast).secret() : Secret.fromEnvironment());
  }

  /** Starts a new run. The members check the study, so its model need not be loadable here. */
  public ClusterRun submit(Study study) {
    boolean seeded = study.toMap().keySet().stream().anyMatch("seed"::equalsIgnoreCase);
    return submit(
        Results.newRunId(), seeded ? study : study.with("seed", ResolvedStudy.drawSeed()), null);
  }

  /**
   * Sends a study, which has its seed, to the members and starts it, afresh or from a saved state.
   *
   * @throws StudyException if the data members refuse it
   * @throws ClusterException if none answers, or a run with this id is under way
   */
  public ClusterRun submit(String id, Study study, @Nullable SavedState from) {
    ModelFiles.requireSendable(study);
    ModelFiles files = ModelFiles.of(study);
    return start(id, from, run -> SignedStudy.send(store, run, files, secret));
  }

  public Optional<ClusterRun> find(String id) {
    return Retry.patiently(() -> store.head(id)).map(this::handle);
  }

  /** Returns the runs that are under way or have lately ended, by id. */
  public List<ClusterRun> runs() {
    return Retry.patiently(store::heads).stream()
        .map(this::handle)
        .sorted(Comparator.comparing(ClusterRun::id))
        .toList();
  }

  /** Returns a member's answer; empty if it fails or stays silent. */
  static <T> Optional<T> await(Future<T> answer) {
    try {
      return Optional.ofNullable(answer.get(ANSWER_WAIT.toSeconds(), TimeUnit.SECONDS));
    } catch (ExecutionException | TimeoutException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while waiting for the cluster", e);
    }
  }

  private ClusterRun handle(RunRecord head) {
    return new ClusterRun(hazelcast, store, head.key, secret);
  }

  /** Starts a run whose study reaches the members by the given action. */
  public ClusterRun start(String id, @Nullable SavedState from, Consumer<RunKey> deliver) {
    RunKey run = RunKey.create(id);
    CoordinatorSearch search =
        new CoordinatorSearch(hazelcast, store, CoordinatorSearch.LONGEST_LOADING);
    search.requireCandidate();
    RunRecord head = new RunRecord(run, RunRecord.starting(0));
    if (from != null) {
      head.generation = Generation.RESUMED;
      head.attachments = from.attachments();
    }
    if (!Retry.patiently(() -> store.create(head))) {
      throw new ClusterException(
          "run " + id + " is still under way on this cluster. Wait for its result or cancel it");
    }
    try {
      Retry.patiently(() -> deliver.accept(run));
      if (from != null) {
        upload(head, from);
      }
      search.appoint(run);
    } catch (RuntimeException e) {
      Retry.patiently(() -> store.remove(run));
      throw e;
    }
    return handle(head);
  }

  private void upload(RunRecord head, SavedState state) {
    NavigableMap<Integer, byte[]> pages = new TreeMap<>();
    state.pages().forEach(page -> pages.put(pages.size(), page));
    Generation.initial(head.key, pages.size())
        .write(store, head.generation, state.summary(), pages);
  }
}
