package dev.winnow.hazelcast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.coordinator.Committer;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.hazelcast.internal.server.Server;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.store.Generation;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.result.Addendum;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class FailoverTest {
  private final TestCluster cluster = new TestCluster();

  @AfterEach
  void stop() {
    Braked.on = false;
    cluster.close();
  }

  @Test
  void aRunSurvivesAHandOverAndACrashWithItsAttachments() throws InterruptedException {
    List<String> expected = Studies.expected(Braked.study());
    List<Long> starts = new CopyOnWriteArrayList<>();
    NodeSettings settings = NodeSettings.of(2).withHooks(List.of(run -> countTerms(run, starts)));
    HazelcastInstance first = cluster.dataMember(settings);
    HazelcastInstance observer = cluster.client(); // It is told of the first member only.
    Braked.on = true;
    ClusterRun run = Cluster.of(observer).submit(Braked.study());
    until(() -> run.progress().replications() > 0);

    HazelcastInstance second = cluster.dataMember(settings);
    long before = run.progress().replications();
    new Server(first, Node.of(first)).leave(Duration.ofMinutes(1));
    until(() -> starts.size() == 2);
    assertThat(starts.get(1)).as("a hand-over loses nothing").isGreaterThanOrEqualTo(before);

    HazelcastInstance third = cluster.dataMember(settings);
    until(() -> third.getPartitionService().isClusterSafe());
    until(() -> run.saved().orElseThrow().restore().table().used() > starts.get(1));
    second.getLifecycleService().terminate();
    until(() -> starts.size() == 3);
    assertThat(starts.get(2)).isGreaterThan(starts.get(1));
    Braked.on = false;

    assertThat(Studies.answer(run)).isEqualTo(expected);
    assertThat(run.saved().orElseThrow().attachments()).containsEntry("terms", "+++");
    assertThat(run.result().notes()).contains("+++");
  }

  /** All the runs share one crash, since members are slow to start. */
  @Test
  @Tag("slow")
  void everyFormOfAutoSurvivesACrashMidway() throws InterruptedException {
    List<Study> studies = BrakedMidway.studies();
    NodeSettings settings = NodeSettings.of(studies.size());
    HazelcastInstance first = cluster.dataMember(settings);
    Cluster observer = Cluster.of(cluster.client());
    Braked.on = true;
    List<ClusterRun> runs = studies.stream().map(observer::submit).toList();
    HazelcastInstance second = cluster.dataMember(settings);
    for (ClusterRun run : runs) {
      until(
          () ->
              run.saved()
                  .filter(saved -> saved.restore().table().used() >= BrakedMidway.FREE)
                  .isPresent());
    }
    until(() -> second.getPartitionService().isClusterSafe());
    assertThat(runs).noneMatch(run -> run.status().ended());
    assertThat(Node.of(first).counters().coordinated()).isEqualTo(runs.size());
    first.getLifecycleService().terminate();

    Braked.on = false;
    for (int i = 0; i < runs.size(); i++) {
      assertThat(Studies.answer(runs.get(i))).isEqualTo(Studies.expected(studies.get(i)));
      assertThat(runs.get(i).result().status()).isEqualTo(Result.Status.COMPLETED);
    }
  }

  @Test
  void aRunWaitsForWorkersAndSharesThemWithAnother() throws InterruptedException {
    Cluster runs = Cluster.of(cluster.dataMember(NodeSettings.of(0)));
    Braked.on = true;
    ClusterRun first = runs.submit(Braked.study());
    until(() -> first.progress().seconds() > 0);
    assertThat(first.progress().workers()).isZero();
    assertThat(first.progress().replications()).isZero();

    Node small = Node.of(cluster.worker(NodeSettings.of(2)));
    Node large = Node.of(cluster.worker(NodeSettings.of(6)));
    until(() -> first.progress().workers() == 8);
    until(() -> small.counters().busyThreads() == 2 && large.counters().busyThreads() == 6);
    long smallBefore = small.counters().replications();
    long largeBefore = large.counters().replications();
    until(() -> small.counters().replications() > smallBefore + 2_000);
    assertThat(large.counters().replications() - largeBefore)
        .isGreaterThan(small.counters().replications() - smallBefore);

    ClusterRun second = runs.submit(Braked.study());
    until(() -> first.progress().workers() == 4 && second.progress().workers() == 4);
    second.cancel();
    until(() -> first.progress().workers() == 8);
    Braked.on = false;

    assertThat(Studies.answer(first)).isEqualTo(Studies.expected(Braked.study()));
  }

  @Test
  void aDeposedCoordinatorCannotCommitAndLeavesNothing() {
    try (EmbeddedMember member = EmbeddedMember.start(0)) {
      RunStore store = new RunStore(member.hazelcast());
      RunRecord head = new RunRecord(RunKey.create("run"), RunRecord.starting(2));
      head.term = "old";
      store.create(head);
      RunState stale = new RunState(2);
      Committer old =
          new Committer(member.hazelcast(), store, "old", Generation.initial(head.key, 1));
      String last = old.commit(old.copy(stale), null, changed -> {}).generation;

      store.update(head.key, changed -> (changed.term = "new") != null);
      Committer successor =
          new Committer(member.hazelcast(), store, "new", Generation.read(store, head.key, last));
      RunState fresh = new RunState(2);
      fresh.table().eliminate(0);
      successor.commit(successor.copy(fresh), null, changed -> {});
      stale.table().eliminate(1);

      assertThatThrownBy(() -> old.commit(old.copy(stale), "{}", changed -> changed.outcome = "x"))
          .isInstanceOf(Committer.DeposedException.class);
      ClusterRun run = new ClusterRun(member.hazelcast(), store, head.key, Secret.NONE);
      assertThat(run.status().ended()).isFalse();
      assertThat(run.saved().map(SavedState::restore).orElseThrow().table().survivors())
          .containsExactly(1);
      assertThat(store.parts(head.key)).hasSize(3).allMatch(part -> part.contains("/new."));
    }
  }

  /**
   * When a split heals, one side's record prevails. It may name pages that only the other side had,
   * and has since replaced.
   */
  @Test
  void aRunWhosePagesWereReplacedAcrossASplitContinuesFromTheNewOnes() throws InterruptedException {
    List<String> expected = Studies.expected(Braked.study());
    List<Long> starts = new CopyOnWriteArrayList<>();
    NodeSettings settings = NodeSettings.of(2).withHooks(List.of(run -> countTerms(run, starts)));
    HazelcastInstance member = cluster.dataMember(settings);
    Braked.on = true;
    ClusterRun run = Cluster.of(member).submit(Braked.study());
    until(() -> run.saved().filter(saved -> saved.restore().table().used() > 0).isPresent());

    RunStore store = new RunStore(member);
    RunKey key = store.head(run.id()).orElseThrow().key;
    Generation.initial(key, 1)
        .write(store, "a.1", new byte[1], new TreeMap<>(Map.of(0, new byte[1])));
    store.delete(key, "state/a.1/0");
    store.update(
        key,
        head -> {
          head.term = "a";
          head.owner = "";
          head.generation = "a.1";
          return true;
        });
    until(() -> starts.size() == 2 || run.hasEnded());
    Braked.on = false;

    assertThat(Studies.answer(run)).isEqualTo(expected);
    assertThat(starts.get(1)).as("it does not begin again").isPositive();
    assertThat(store.parts(key)).noneMatch(part -> part.contains("/a.1/"));
  }

  @Test
  void aRunThatBeganAgainNeverFallsBackOnWhatItDiscarded() {
    try (EmbeddedMember member = EmbeddedMember.start(0)) {
      RunStore store = new RunStore(member.hazelcast());
      RunRecord head = new RunRecord(RunKey.create("run"), RunRecord.starting(2));
      store.create(head);
      Committer committer =
          new Committer(member.hazelcast(), store, head.term, Generation.initial(head.key, 1));
      String tainted = committer.commit(committer.copy(new RunState(2)), null, h -> {}).generation;
      committer.forgetPages(1);
      String clean = committer.commit(committer.copy(new RunState(2)), null, h -> {}).generation;

      store.delete(head.key, "state/" + clean + "/summary");

      assertThat(Generation.recover(store, head.key, tainted).name()).isEqualTo(tainted);
      assertThat(Generation.recover(store, head.key, clean).name()).isEqualTo(clean);
    }
  }

  @Test
  void anEndedRunExpiresAndOneUnderWayDoesNot() throws InterruptedException {
    HazelcastInstance member = cluster.dataMember(NodeSettings.of(1).withRetention(Duration.ZERO));
    Cluster runs = Cluster.of(member);
    Braked.on = true;
    ClusterRun going = runs.submit(Braked.study());
    ClusterRun ended = runs.submit(Braked.study());
    ended.cancel();

    until(() -> runs.find(ended.id()).isEmpty());
    assertThat(going.result(Duration.ZERO)).isEmpty();
    assertThatThrownBy(() -> runs.submit(going.id(), Braked.study(), null))
        .hasMessageContaining("still under way");
    going.cancel();
    until(() -> member.getMap(RunStore.RUNS).isEmpty() && member.getMap(RunStore.PAGES).isEmpty());
  }

  /** Each replication outlasts the roster's patience, and Hazelcast's call timeout five times. */
  @Test
  @Tag("slow")
  void aLongReplicationIsNotTakenForADeadOne() throws InterruptedException {
    String timeout = "hazelcast.operation.call.timeout.millis";
    HazelcastInstance member =
        cluster.start(cluster.config(false, NodeSettings.of(0)).setProperty(timeout, "2500"));
    HazelcastInstance worker =
        cluster.start(cluster.config(true, NodeSettings.of(4)).setProperty(timeout, "2500"));
    Study study =
        Braked.study()
            .with("model.parameters.millis", 12_500)
            .with("baseline", null)
            .with("confirm", null)
            .with("systems.grid", Map.of("i", "1..2"))
            .with("procedure", Map.of("name", "sttb", "n0", 2));
    Braked.on = true;

    RunState state = Cluster.of(member).submit(study).finalState();

    assertThat(state.table().used()).isEqualTo(4);
    assertThat(state.totals().reissued).isZero();
    assertThat(Node.of(worker).counters().replications()).isEqualTo(4);
  }

  private static RunHook countTerms(RunContext run, List<Long> starts) {
    run.attach("terms", run.attachment("terms").orElse("") + "+");
    starts.add(run.coordinator().state().table().used());
    return new RunHook() {
      @Override
      public void tick(Coordinator coordinator) {}

      @Override
      public Addendum finish(Ending ending) {
        return new Addendum(null, List.of(run.attachment("terms").orElseThrow()), List.of(), null);
      }
    };
  }

  private static void until(Callable<Boolean> condition) {
    await().atMost(Duration.ofMinutes(2)).until(condition);
  }
}
