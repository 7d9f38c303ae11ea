package dev.winnow.hazelcast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.Winnow;
import dev.winnow.hazelcast.WinnowMetrics;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Metrics as an application that embeds the plugin gets them. */
@Timeout(300)
class MemberMetricsTest {
  private final TestCluster cluster = new TestCluster();

  @AfterEach
  void stop() {
    Braked.on = false;
    cluster.close();
  }

  @Test
  @Tag("slow")
  void countersFollowARunThroughAHandOverAndACrashToItsResult() throws InterruptedException {
    HazelcastInstance first = cluster.dataMember(NodeSettings.of(2));
    HazelcastInstance observer = cluster.worker(NodeSettings.of(1));
    Braked.on = true;
    ClusterRun run = Cluster.of(observer).submit(Braked.study());
    until(() -> run.progress().replications() > 0);
    MeterRegistry onFirst = bind(first);
    until(() -> value(onFirst, "replications") > 0 && value(onFirst, "nodes") == 2);

    HazelcastInstance second = cluster.dataMember(NodeSettings.of(2));
    MeterRegistry onSecond = bind(second);
    double handedOver = value(onFirst, "replications");
    Node.of(first).drain(Duration.ofMinutes(1));
    assertThat(onFirst.getMeters()).noneMatch(meter -> meter.getId().getTag("run") != null);
    assertThat(value(onFirst, "node.draining")).isEqualTo(1);
    first.shutdown();
    assertThat(onFirst.getMeters()).isEmpty();
    until(() -> !Double.isNaN(value(onSecond, "replications")));
    assertThat(value(onSecond, "replications")).isGreaterThanOrEqualTo(handedOver);

    HazelcastInstance third = cluster.dataMember(NodeSettings.of(2));
    MeterRegistry onThird = bind(third);
    until(() -> third.getPartitionService().isClusterSafe());
    second.getLifecycleService().terminate();
    until(() -> !Double.isNaN(value(onThird, "replications")));
    assertThat(value(onThird, "replications")).isGreaterThanOrEqualTo(handedOver);
    Braked.on = false;

    Result result = run.result();
    assertThat(value(onThird, "replications")).isEqualTo((double) result.replications());
    assertThat(value(onThird, "wasted.replications"))
        .isEqualTo((double) result.wastedReplications());
    assertThat(value(onThird, "simulation.seconds")).isEqualTo(result.simulationSeconds());
    assertThat(value(onThird, "survivors")).isEqualTo(result.survivorCount());
    assertThat(value(onThird, "run.status", "status", "stopped")).isEqualTo(1);
    assertThat(value(onThird, "run.status", "status", "running")).isZero();
  }

  @Test
  void aFaultOfTheRegistrySparesTheRunAndAFaultOfTheRunIsShown() throws InterruptedException {
    RunHook.Factory failsEndless =
        run ->
            new RunHook() {
              @Override
              public void tick(Coordinator coordinator) {
                if (run.study().problem().systems().count() == 5_000) {
                  throw new IllegalStateException("broken");
                }
              }
            };
    HazelcastInstance member =
        cluster.dataMember(NodeSettings.of(1).withHooks(List.of(failsEndless)));
    MeterRegistry sound = bind(member);
    MeterRegistry faulty = bind(member);
    faulty
        .config()
        .meterFilter(
            new MeterFilter() {
              @Override
              public Meter.Id map(Meter.Id id) {
                if (id.getName().equals("winnow.survivors")) {
                  throw new IllegalArgumentException("the name is taken");
                }
                return id;
              }
            });

    Result result = Winnow.on(member).submit(Studies.screening()).result();
    assertThat(result.status()).isEqualTo(Result.Status.STOPPED);
    assertThat(value(sound, "replications")).isEqualTo((double) result.replications());
    assertThat(faulty.find("winnow.run.status").meters()).isEmpty();

    Run doomed = Winnow.on(member).submit(Studies.endless());
    until(() -> value(sound, "run.status", "run", doomed.id(), "status", "failed") == 1);

    assertThatThrownBy(() -> new WinnowMetrics(cluster.client())).hasMessageContaining("members");
  }

  private static MeterRegistry bind(HazelcastInstance member) {
    MeterRegistry registry = new SimpleMeterRegistry();
    new WinnowMetrics(member).bindTo(registry);
    return registry;
  }

  private static double value(MeterRegistry registry, String name, String... tags) {
    Meter meter = registry.find("winnow." + name).tags(Tags.of(tags)).meter();
    return meter == null ? Double.NaN : meter.measure().iterator().next().getValue();
  }

  private static void until(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(20)).atMost(Duration.ofMinutes(2)).until(condition);
  }
}
