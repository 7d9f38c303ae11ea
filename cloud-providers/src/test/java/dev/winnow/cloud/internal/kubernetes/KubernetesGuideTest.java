package dev.winnow.cloud.internal.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.winnow.cloud.internal.remote.GuideReader;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/kubernetes.md. A pod is its own command, started after a wait for room. */
@EnabledIfEnvironmentVariable(named = GuideReader.ARCHIVE, matches = ".+")
class KubernetesGuideTest {
  private static final Duration NO_ROOM = Duration.ofSeconds(7);

  /** The coordinator's pod is the folder "volume". Only a running container can be entered. */
  private static final String KUBECTL =
      """
      [ "$1" != -n ] || shift 2
      case "$1 $2 $3" in
        "apply -f "*coordinator.yaml)
          mkdir volume; cd volume; sh ../coordinator.sh >../log 2>&1 & echo $! >../pid ;;
        "apply -f "*) shift; while [ $# -gt 0 ]; do [ -f "$2" ] || exit 1; shift 2; done ;;
        "wait "* | "delete pod winnow-coordinator") [ -f pid ] ;;
        "logs -f -c") [ "$4" = coordinator ] && tail -n +1 -f --pid "$(cat pid)" log ;;
        "exec -c coordinator") kill -0 "$(cat pid)" && cd volume && shift 5 && exec "$@" ;;
        "exec -c files") cd volume && shift 5 && exec "$@" ;;
        "cp -c files")
          case $4 in *:*) cp -R "volume/${4#*:}" "$5" ;; *) cp -R "$4" "volume/${5#*:}" ;; esac ;;
        *) echo "kubectl: not expected: $*"; exit 1 ;;
      esac""";

  @TempDir Path folder;
  @AutoClose private GuideReader user;
  @AutoClose private MockCluster cluster;
  private final Map<String, Instant> ordered = new ConcurrentHashMap<>();
  private final Map<String, Process> containers = new ConcurrentHashMap<>();
  private final ScheduledExecutorService kubelet = Executors.newSingleThreadScheduledExecutor();

  @BeforeEach
  void prepare() throws Exception {
    cluster = new MockCluster();
    cluster.logs = pod -> contentOf(folder.resolve(pod).toFile());
    user = new GuideReader(folder, "kubernetes.md");
    user.makeImage("sh cloud/deploy/make-node.sh");
    user.programs.program("kubectl", KUBECTL);
    Pod coordinator =
        (Pod)
            cluster
                .admin
                .load(
                    Files.newInputStream(
                        user.home.resolve("cloud/deploy/kubernetes/coordinator.yaml")))
                .items()
                .get(1);
    assertThat(coordinator.getSpec().getContainers())
        .extracting(Container::getName)
        .containsExactly("coordinator", "files");
    Files.writeString(
        user.home.resolve("coordinator.sh"),
        KubernetesFleetTest.expand(
            coordinator.getSpec().getContainers().get(0).getCommand().get(2)));
    Files.writeString(
        folder.resolve("kubeconfig"),
        """
        current-context: mock
        contexts: [{name: mock, context: {cluster: mock, user: mock}}]
        clusters: [{name: mock, cluster: {server: "%s"}}]
        users: [{name: mock, user: {token: coordinator}}]
        """
            .formatted(cluster.config("").getMasterUrl()));
    kubelet.scheduleWithFixedDelay(this::tend, 0, 250, TimeUnit.MILLISECONDS);
  }

  @AfterEach
  void stop() throws InterruptedException {
    kubelet.shutdown();
    assertThat(kubelet.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void aWholeStudyRuns() throws Exception {
    String printed = user.run(user.block("sh", 0), account());
    user.assertSucceeded(printed);
    assertThat(printed).contains("has no room yet (Unschedulable: Insufficient cpu)");
    assertThat(cluster.pods()).isEmpty();
  }

  @Test
  void aPodThatExitsFailsTheRunAtOnceWithItsLog() throws Exception {
    String printed =
        user.run(
            "! winnow run my-study/study.yaml --set fleet.nodes=1 --set fleet.bind=$POD_IP --set 'fleet.kubernetes.command=[absent]' --out results",
            account());
    assertThat(printed)
        .containsSubsequence("The run failed", "cannot start", "exit code 127", "absent");
    assertThat(user.home.resolve("results/node-failures.log")).content().contains("absent");
    assertThat(ordered).hasSize(1);
    assertThat(cluster.pods()).isEmpty();
  }

  private Map<String, String> account() {
    return Map.of(
        "KUBECONFIG",
        folder.resolve("kubeconfig").toString(),
        "KUBERNETES_AUTH_TRYSERVICEACCOUNT",
        "false",
        "HTTP2_DISABLE",
        "true",
        "POD_IP",
        GuideReader.COORDINATOR);
  }

  private void tend() {
    try {
      Set<String> deleted = new HashSet<>(containers.keySet());
      for (Pod pod : cluster.pods()) {
        deleted.remove(pod.getMetadata().getName());
        tend(pod);
      }
      for (String name : deleted) {
        user.kill(containers.get(name));
      }
    } catch (KubernetesClientException deletedMeanwhile) {
      // The next round sees that it is gone.
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private void tend(Pod pod) throws IOException {
    String name = pod.getMetadata().getName();
    Process container = containers.get(name);
    if (ordered.putIfAbsent(name, Instant.now()) == null) {
      cluster.setStatus(
          pod,
          "{conditions: [{type: PodScheduled, status: 'False', reason: Unschedulable, message: Insufficient cpu}]}");
    } else if (container == null && Instant.now().isAfter(ordered.get(name).plus(NO_ROOM))) {
      cluster.setStatus(
          pod,
          "{phase: Running, conditions: [], containerStatuses: [{name: node, state: {running: {}}}]}");
      containers.put(name, start(name, pod.getSpec().getContainers().get(0)));
    } else if (container != null && !container.isAlive()) {
      cluster.setStatus(
          pod,
          "{phase: Failed, containerStatuses: [{name: node, state: {terminated: {exitCode: %d}}}]}"
              .formatted(container.exitValue()));
    }
  }

  private Process start(String pod, Container container) throws IOException {
    Map<String, String> environment = new HashMap<>(Map.of("JAVA_HOME", GuideReader.javaHome()));
    for (EnvVar variable : container.getEnv()) {
      var key = variable.getValueFrom().getSecretKeyRef();
      Secret secret =
          key == null
              ? null
              : cluster
                  .admin
                  .secrets()
                  .inNamespace(MockCluster.NAMESPACE)
                  .withName(key.getName())
                  .require();
      environment.put(
          variable.getName(),
          key == null
              ? "127.0.77." + (2 + containers.size())
              : secret.getStringData().get(key.getKey()));
    }
    List<String> words =
        Stream.concat(container.getCommand().stream(), container.getArgs().stream())
            .map(word -> KubernetesFleetTest.expand(word).replace("/opt/", user.inImage("/opt/")))
            .toList();
    return user.start(words, environment, folder.resolve(pod));
  }
}
