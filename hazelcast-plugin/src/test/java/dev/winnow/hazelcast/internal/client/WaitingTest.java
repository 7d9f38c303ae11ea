package dev.winnow.hazelcast.internal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.ScriptedCluster;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.hazelcast.internal.wire.Offer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a submitter or follower waits out, and what it gives up on. */
class WaitingTest {
  private final RunKey run = RunKey.create("run");
  private final RunRecord record = new RunRecord(run, RunRecord.starting(0));
  private final AtomicInteger asked = new AtomicInteger();

  @Test
  void aMemberIsAskedAgainWhileItLoads() {
    search(3, Duration.ofHours(1)).appoint(run);
    assertThat(asked).hasValue(4);
  }

  @Test
  void aMemberThatNeverEndsLoadingIsNamed() {
    assertThatThrownBy(() -> search(Integer.MAX_VALUE, Duration.ZERO).appoint(run))
        .isInstanceOf(ClusterException.class)
        .hasMessageContainingAll(":1 has not loaded the study", "the model's set-up");
  }

  @Tag("slow")
  @Test
  void aFailedReadAndAMomentsAbsenceDoNotLoseTheRun() {
    record.outcome = "completed";
    ClusterRun handle =
        handle(
            () ->
                switch (asked.incrementAndGet()) {
                  case 1 -> throw new HazelcastException("the partition is moving");
                  case 2 -> Optional.empty();
                  default -> Optional.of(record);
                });
    assertThat(handle.hasEnded()).isTrue();
    assertThat(asked).hasValue(3);
  }

  @Tag("slow")
  @Test
  void aRunThatStaysAbsentIsReportedLost() {
    assertThatThrownBy(handle(Optional::empty)::hasEnded)
        .isInstanceOf(ClusterException.class)
        .hasMessageContaining("no longer has run");
  }

  private ClusterRun handle(Supplier<Optional<RunRecord>> reads) {
    HazelcastInstance cluster = ScriptedCluster.of(call -> Call.NOTHING, reads);
    return new ClusterRun(cluster, new RunStore(cluster), run, Secret.fromEnvironment());
  }

  private CoordinatorSearch search(int loadingAnswers, Duration patience) {
    HazelcastInstance cluster =
        ScriptedCluster.of(
            call -> {
              record.started = asked.incrementAndGet() > loadingAnswers;
              return (record.started ? Offer.ready(1) : Offer.LOADING).encode();
            },
            () -> Optional.of(record));
    return new CoordinatorSearch(cluster, new RunStore(cluster), patience);
  }
}
