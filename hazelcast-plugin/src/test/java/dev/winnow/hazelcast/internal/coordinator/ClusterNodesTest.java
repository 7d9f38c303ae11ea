package dev.winnow.hazelcast.internal.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.ScriptedCluster;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.hazelcast.internal.wire.Offer;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A member that answers pings, and throws at every task before the model is reached. */
class ClusterNodesTest {
  private static final Task TASK = new Task(1, new int[] {0}, new long[] {0}, new int[] {1}, 1);

  /** The first throw makes the roster doubt the member, which must not restart the count. */
  @Tag("slow")
  @Test
  void itsTasksAreLostAtFirstAndFailOnceThatHasLasted() throws InterruptedException {
    HazelcastInstance cluster = ScriptedCluster.of(ClusterNodesTest::answer, Optional::empty);
    RunKey run = RunKey.create("run");
    try (Roster roster = new Roster(cluster, run)) {
      roster.start();
      ClusterNodes nodes = new ClusterNodes(cluster, run, roster, Duration.ofNanos(1));

      assertThat(attempt(nodes).isLost()).isTrue();
      assertThat(attempt(nodes).failure()).contains("kept failing outside the model", "no class");
    }
  }

  private static Reply attempt(ClusterNodes nodes) throws InterruptedException {
    await()
        .pollInSameThread()
        .atMost(Duration.ofMinutes(1))
        .until(() -> nodes.poll(0) == null && nodes.threads().containsValue(1));
    nodes.submit(TASK, node -> true);
    return nodes.poll(0).reply();
  }

  private static byte[] answer(Call call) {
    if (call.kind == Call.Kind.TASK) {
      throw new IllegalStateException("no class");
    }
    return Offer.ready(1).encode();
  }
}
