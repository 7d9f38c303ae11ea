package dev.winnow.hazelcast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.hazelcast.config.Config;
import com.hazelcast.config.SerializationConfig;
import com.hazelcast.core.DistributedObject;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.Winnow;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The public API, on a member that has none of Winnow's own configuration. */
@Timeout(180)
class PluginTest {
  private static final Duration LONG = Duration.ofMinutes(2);
  private static final TestCluster CLUSTER = new TestCluster();
  private static HazelcastInstance host;
  private static HazelcastInstance client;

  @BeforeAll
  static void startStockMember() {
    Config config = CLUSTER.config(false, NodeSettings.of(0));
    config.getUserContext().clear();
    config.setExecutorConfigs(Map.of()).setSerializationConfig(new SerializationConfig());
    host = CLUSTER.start(config.setProperty("winnow.threads", "3"));
    host.getMap("orders").put("a", 1);
    client = CLUSTER.client();
  }

  @AfterAll
  static void stop() {
    CLUSTER.close();
  }

  @Test
  void runsFromTheMemberAndFromAClientAndTouchesOnlyItsOwnNames() throws InterruptedException {
    Result expected = Studies.onOneThread(ResolvedStudy.of(Studies.screening())).result();

    for (HazelcastInstance hazelcast : new HazelcastInstance[] {host, client}) {
      Run run = Winnow.on(hazelcast).submit(Studies.screening());
      assertThat(run.result().survivors()).isEqualTo(expected.survivors());
      assertThat(run.result().runId()).isEqualTo(run.id());
    }
    assertThat(Node.of(host).counters().threads()).isEqualTo(3);
    assertThat(host.getMap("orders").get("a")).isEqualTo(1);
    assertThat(host.getDistributedObjects())
        .map(DistributedObject::getName)
        .containsExactlyInAnyOrder(
            "orders", "winnow.runs", "winnow.pages", "winnow.tasks", "winnow.control");
  }

  @Test
  void aRunOutlivesItsSubmitterAndAnyoneCanFollowAndCancelIt() throws InterruptedException {
    HazelcastInstance submitter = CLUSTER.client();
    String id = Winnow.on(submitter).submit(Studies.endless().with("seed", null)).id();
    submitter.shutdown();

    Run run = Winnow.on(client).find(id).orElseThrow();
    await().atMost(LONG).until(() -> run.survivors().get(0).n() > 0);
    assertThat(run.progress().replications()).isPositive();
    run.cancel();

    assertThat(run.result().stoppedBy()).contains(Result.StopReason.CANCEL);
    assertThat(Winnow.on(client).find("no-such-run")).isEmpty();
  }

  @Test
  void aMemberWithABadSettingSaysWhichItIs() {
    try (TestCluster other = new TestCluster()) {
      Config config = other.config(false, NodeSettings.of(0));
      config.getUserContext().clear();
      other.start(config.setProperty("winnow.threads", "many"));

      assertThatThrownBy(() -> Winnow.on(other.client()).submit(Studies.screening()))
          .hasMessageContaining("winnow.threads is \"many\"");
    }
  }

  @Test
  void refusesABadStudyAndKeepsNothingOfIt() {
    int runs = host.getMap(RunStore.RUNS).size();

    assertThatThrownBy(() -> Winnow.on(client).submit(Studies.endless().with("procedure.alpha", 2)))
        .isInstanceOfSatisfying(
            StudyException.class, e -> assertThat(e.key()).isEqualTo("procedure.alpha"));
    assertThat(host.getMap(RunStore.RUNS).size()).isEqualTo(runs);
  }
}
