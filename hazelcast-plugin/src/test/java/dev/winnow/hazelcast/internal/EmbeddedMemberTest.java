package dev.winnow.hazelcast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.hazelcast.cluster.Member;
import com.hazelcast.config.AdvancedNetworkConfig;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.EndpointQualifier;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class EmbeddedMemberTest {
  private static final Duration LONG = Duration.ofMinutes(2);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void givesTheThreadEnginesAnswerToTheBit(int threads) throws InterruptedException {
    ResolvedStudy study = ResolvedStudy.of(Studies.screening());
    var reference = Studies.onOneThread(study);
    try (EmbeddedMember member = EmbeddedMember.start(threads)) {
      ClusterRun run = member.submit("run", study);

      assertThat(Studies.answer(run)).isEqualTo(Studies.answer(reference));
      assertThat(run.result().survivors()).isEqualTo(reference.result().survivors());
      assertThat(run.result().guarantee()).isEqualTo(reference.result().guarantee());
      assertThat(run.result().survivorCount()).isBetween(1, 5_000);
      assertThat(run.progress().workers()).isEqualTo(threads);
      assertThat(Node.of(member.hazelcast()).counters().replications())
          .isGreaterThanOrEqualTo(run.result().replications());
    }
  }

  @Test
  void showsProgressAndSurvivorsFromTheMapsAndKeepsOneGeneration() throws InterruptedException {
    try (EmbeddedMember member = EmbeddedMember.start(1)) {
      ClusterRun run = member.submit("run", ResolvedStudy.of(Studies.endless()));
      assertThat(run.progress().systems()).isEqualTo(5_000);
      await().atMost(LONG).until(() -> run.survivors().stream().allMatch(s -> s.n() > 0));

      List<Candidate> survivors = run.survivors();
      assertThat(survivors).isSortedAccordingTo(Comparator.comparing(Candidate::mean).reversed());
      assertThat(run.progress().replications()).isPositive();
      assertThat(run.result(Duration.ofMillis(1))).isEmpty();

      run.cancel();
      Result result = run.result();
      assertThat(result.stoppedBy()).contains(Result.StopReason.CANCEL);
      assertThat(run.survivors()).isEqualTo(result.survivors());
      assertThat(run.finalState().table().used()).isEqualTo(result.replications());
      int kept = run.saved().orElseThrow().pages().size() + 3; // The summary, manifest and result.
      await().atMost(LONG).until(() -> member.hazelcast().getMap(RunStore.PAGES).size() == kept);
    }
  }

  @Test
  void staysAloneOnLoopback() {
    EmbeddedMember.preload();
    try (EmbeddedMember first = EmbeddedMember.start(1);
        EmbeddedMember second = EmbeddedMember.start(1)) {
      for (HazelcastInstance member : List.of(first.hazelcast(), second.hazelcast())) {
        assertThat(member.getCluster().getMembers())
            .map(Member::getSocketAddress)
            .singleElement()
            .matches(address -> address.getAddress().isLoopbackAddress());
        AdvancedNetworkConfig network = member.getConfig().getAdvancedNetworkConfig();
        assertThat(network.getEndpointConfigs()).containsOnlyKeys(EndpointQualifier.MEMBER);
        assertThat(network.getJoin().getAutoDetectionConfig().isEnabled()).isFalse();
        assertThat(network.getJoin().getMulticastConfig().isEnabled()).isFalse();
      }
    }
  }
}
