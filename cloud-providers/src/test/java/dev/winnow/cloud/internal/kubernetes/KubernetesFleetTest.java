package dev.winnow.cloud.internal.kubernetes;

import static dev.winnow.cloud.internal.kubernetes.MockCluster.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetContract;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetException.Kind;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.fleet.NodeReport;
import dev.winnow.cloud.internal.remote.RecordedLog;
import dev.winnow.cloud.internal.remote.Retries;
import dev.winnow.cloud.internal.remote.Sandbox;
import dev.winnow.cloud.internal.remote.Sections;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KubernetesFleetTest extends FleetContract {
  private static final String CREATE = "create pods";
  private static final Duration LEASE = Duration.ofMinutes(10);

  @AutoClose private static MockCluster cluster;
  @AutoClose private Fleet fleet;

  @BeforeAll
  static void start() throws IOException {
    cluster = new MockCluster();
  }

  @BeforeEach
  void connect() throws FleetException {
    cluster.clear();
    fleet = open(name);
  }

  @Override
  protected Fleet open(String fleetName) throws FleetException {
    return open(Sections.settings("kubernetes", fleetName, Map.of()), Sections.BRISK);
  }

  @Override
  protected void assertEndsByItself(Fleet owner, FleetNode node, Launch launch) {
    Pod pod = pod(node);
    assertThat(pod.getSpec().getRestartPolicy()).isEqualTo("Never");
    assertThat(pod.getSpec().getActiveDeadlineSeconds()).isEqualTo(launch.lease().toSeconds());
    assertThat(pod.getSpec().getContainers().get(0).getCommand().get(2))
        .contains(Long.toString(launch.leaseEnd().getEpochSecond()));
  }

  @Test
  void theSecretTravelsInAnObjectThatEndsWithThePod() throws Exception {
    Pod pod = pod(fleet.launch(launch(LEASE)));
    assertThat(cluster.admin.getKubernetesSerialization().asJson(pod))
        .doesNotContain(secret.reveal());
    assertThat(cluster.secrets()).hasSize(1);
    Secret stored = cluster.secrets().get(0);
    assertThat(stored.getStringData()).isEqualTo(Map.of("WINNOW_SECRET", secret.reveal()));
    assertThat(stored.hasOwnerReferenceFor(pod)).isTrue();
    assertThat(pod.getSpec().getContainers().get(0).getEnv())
        .filteredOn(variable -> variable.getName().equals("WINNOW_SECRET"))
        .extracting(variable -> variable.getValueFrom().getSecretKeyRef().getName())
        .containsExactly(stored.getMetadata().getName());
  }

  @Test
  void thePodIsSizedAndPlacedAsTheStudySays() throws Exception {
    Map<String, String> pool = Map.of("example.com/pool", "spot");
    Pod pod =
        pod(
            launch(LEASE),
            Map.of("memory", "3Gi", "nodeSelector", pool, "labels", Map.of("a", 7L)));
    Container container = pod.getSpec().getContainers().get(0);
    assertThat(container.getResources().getLimits())
        .isEqualTo(container.getResources().getRequests())
        .isEqualTo(Map.of("cpu", new Quantity("2"), "memory", new Quantity("3Gi")));
    assertThat(container.getSecurityContext().getRunAsNonRoot()).isTrue();
    assertThat(pod.getSpec().getAutomountServiceAccountToken()).isFalse();
    assertThat(pod.getSpec().getNodeSelector()).isEqualTo(pool);
    assertThat(pod.getMetadata().getLabels()).containsEntry("a", "7");
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({"45, -s KILL 45", "0, ''", "-3600, ''"})
  void aPodThatWasPendingRunsOnlyForWhatIsLeft(long left, String timer, @TempDir Path folder)
      throws Exception {
    Launch launch = launch(LEASE);
    Pod pod = pod(launch, Map.of("command", List.of("winnow", Sections.AWKWARD)));
    Container container = pod.getSpec().getContainers().get(0);
    Sandbox image = new Sandbox(folder);
    image.program("date", "echo " + (launch.leaseEnd().getEpochSecond() - left));
    image.program("timeout", "printf '%s %s %s' $1 $2 $3 >timer; shift 3; exec \"$@\"");

    image.run(
        expand(container.getCommand().get(2)),
        container.getArgs().stream().map(KubernetesFleetTest::expand).toList(),
        Map.of("WINNOW_POD_IP", "10.0.0.7"));
    assertThat(image.read("timer")).isEqualTo(timer);
    if (left > 0) {
      assertThat(image.arguments())
          .startsWith(Sections.AWKWARD, "node")
          .endsWith("--port=5701", "--bind=10.0.0.7");
    } else {
      assertThat(image.arguments()).isEmpty();
    }
  }

  @Test
  void aTimeoutAfterASuccessfulLaunchStartsNoSecondPod() throws Exception {
    fleet.terminate(List.of(fleet.launch(launch(LEASE))));
    cluster.script(CREATE, 1, effect -> effect.get().setBodyDelay(Duration.ofMinutes(5)));
    Retries impatient = new Retries(Duration.ofSeconds(1), Duration.ofMinutes(2), Duration.ZERO);
    try (Fleet hasty = open(Sections.settings("kubernetes", name, Map.of()), impatient)) {
      FleetNode node = hasty.launch(launch(LEASE));
      assertThat(fleet.list()).containsExactly(node);
      assertThat(cluster.secrets()).anyMatch(stored -> stored.hasOwnerReferenceFor(pod(node)));
    }
  }

  @Test
  void aLostReplyLeavesTheLaunchInDoubtWhateverFollows() {
    cluster.script(CREATE, 1, effect -> effect.get().setResponseCode(504).setBody("timeout"));
    cluster.script(CREATE, 1, effect -> status(403, "Forbidden", "exceeded quota: cpu"));
    assertThat(failedLaunch().mayHaveLaunched()).isTrue();
    assertThat(cluster.pods()).hasSize(1);
  }

  @Test
  void waitsOutThrottlingWithExactlyTheShippedRole() throws Exception {
    for (String request : cluster.granted) {
      cluster.script(request, 2, effect -> status(429, "TooManyRequests", "slow down"));
    }
    FleetNode node = fleet.launch(launch(LEASE));
    cluster.setStatus(pod(node), "{containerStatuses: [{name: node, state: {running: {}}}]}");
    fleet.examine(node.id());
    fleet.terminate(List.of(node));
    assertThat(cluster.pods()).isEmpty();
    assertThat(cluster.used).isEqualTo(cluster.granted);
  }

  @ParameterizedTest
  @CsvSource({
    "401, Unauthorized,                 CREDENTIALS, Log in again",
    "403, the user cannot create pods,  CREDENTIALS, Grant the role",
    "403, exceeded quota: cpu,          QUOTA,       fleet.maxNodes",
    "403, violates PodSecurity,         REQUEST,     violates PodSecurity",
    "404, namespaces winnow not found,  REQUEST,     fleet.kubernetes",
    "409, the quota has been modified,  UNAVAILABLE, Try again later"
  })
  void explainsARefusal(int code, String words, Kind kind, String remedy) {
    cluster.script(CREATE, 6, effect -> status(code, "Other", words));
    FleetException failure = failedLaunch();
    assertThat(failure.kind()).isEqualTo(kind);
    assertThat(failure.mayHaveLaunched()).isFalse();
    assertThat(failure).hasMessageContaining(remedy);
    assertThat(cluster.secrets()).isEmpty();
  }

  @Test
  void aPodWhoseSecretIsRefusedIsDeleted() {
    cluster.script("create secrets", 1, effect -> status(422, "Invalid", "No " + secret.reveal()));
    FleetException failure = failedLaunch();
    assertThat(failure).hasNoCause().hasMessageNotContaining(secret.reveal());
    assertThat(failure.mayHaveLaunched()).isTrue();
    assertThat(cluster.pods()).isEmpty();
  }

  @Test
  void doesNotAdoptAnotherFleetsPodOfTheSameName() throws Exception {
    Launch launch = launch(LEASE);
    try (Fleet stranger = open("stranger")) {
      FleetNode theirs = stranger.launch(launch);
      assertThatThrownBy(() -> fleet.launch(launch)).hasMessageContaining("not this fleet's");
      assertThat(stranger.list()).containsExactly(theirs);
    }
  }

  @Test
  void sparesACoordinatorThatCarriesTheFleetsName() throws Exception {
    FleetNode node = fleet.launch(launch(LEASE));
    Pod coordinator = pod(node);
    coordinator.getMetadata().getLabels().remove(Fleet.TOKEN_TAG);
    cluster.admin.resource(coordinator).update();
    assertThat(fleet.list()).isEmpty();
    fleet.terminate(List.of(node));
    assertThat(cluster.pods()).hasSize(1);
  }

  @Test
  void aPodThatCannotBeDeletedDoesNotSpareTheOthers() throws Exception {
    List<FleetNode> nodes = List.of(fleet.launch(launch(LEASE)), fleet.launch(launch(LEASE)));
    cluster.script("delete pods", 1, effect -> status(403, "Forbidden", "a webhook denied it"));
    assertThatThrownBy(() -> fleet.terminate(nodes)).hasMessageContaining("a webhook denied it");
    assertThat(cluster.pods()).hasSize(1);
  }

  @Test
  void showsWhyAPodWaitsAndSweepsOnlyFinishedOnes() throws Exception {
    for (String state :
        List.of(
            "{phase: Pending, conditions: [{type: PodScheduled, reason: Unschedulable}]}",
            "{phase: Pending, containerStatuses: [{name: node, state: {waiting: {reason: ErrImagePull}}}]}",
            "{phase: Unknown}",
            "{phase: Failed, reason: DeadlineExceeded}",
            "{phase: Succeeded}")) {
      cluster.setStatus(pod(fleet.launch(launch(LEASE))), state);
    }
    assertThat(fleet.list())
        .extracting(FleetNode::state)
        .containsExactlyInAnyOrder("Unschedulable", "ErrImagePull", "Unknown");
    fleet.sweep();
    assertThat(cluster.pods()).hasSize(3);
    assertThat(fleet.list()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          conditions: [{type: PodScheduled, status: "False", reason: Unschedulable, message: no cpu}] | NO_ROOM | false | Unschedulable: no cpu
          waiting: {reason: ImagePullBackOff, message: not found}                      | BROKEN | true  | ImagePullBackOff: not found
          waiting: {reason: ErrImagePull, message: pull QPS exceeded}                  | NONE   | false | ErrImagePull: pull QPS exceeded
          waiting: {reason: CreateContainerConfigError, message: will run as root}     | BROKEN | true  | will run as root
          waiting: {reason: CreateContainerConfigError, message: secret "a" not found} | NONE   | false | not found
          phase: Failed, reason: Evicted, message: low on memory                       |        | false | Evicted: low on memory
          """)
  void tellsNoRoomFromAPodThatCannotStart(
      String status, FleetNode.Obstacle obstacle, boolean failed, String reason) throws Exception {
    FleetNode node = fleet.launch(launch(LEASE));
    String container = "containerStatuses: [{name: node, state: {" + status + "}}]";
    cluster.setStatus(pod(node), "{" + (status.startsWith("waiting") ? container : status) + "}");
    assertThat(fleet.list().stream().map(FleetNode::obstacle).findAny())
        .isEqualTo(Optional.ofNullable(obstacle));
    assertThat(fleet.examine(node.id()).failed()).isEqualTo(failed);
    assertThat(fleet.examine(node.id()).reason()).contains(reason);
  }

  @Test
  void reportsAnExitedPodsLastLinesWithoutTheSecret() throws Exception {
    FleetNode node = fleet.launch(launch(LEASE));
    cluster.logs = pod -> "Java was not found.\n\u001b[2J" + secret.reveal() + "\n";
    cluster.setStatus(
        pod(node),
        "{phase: Failed, containerStatuses: [{name: node, state: {terminated: {reason: Error, exitCode: 1}}}]}");
    assertThat(fleet.examine(node.id()))
        .isEqualTo(
            new NodeReport(
                true, "Failed: Error with exit code 1", List.of("Java was not found.", "[...")));
    cluster.script("get pods/log", 1, effect -> status(403, "Forbidden", "The user cannot get it"));
    assertThat(fleet.examine(node.id()).output())
        .singleElement()
        .asString()
        .contains("Grant the role");
  }

  @Test
  void aHostsFinestLogDoesNotShowTheSecret() throws Exception {
    assertThat(RecordedLog.during(() -> pod(launch(LEASE), Map.of())))
        .doesNotContain(secret.reveal());
    String plain =
        RecordedLog.during(
            () -> {
              try (KubernetesClient client = cluster.client()) {
                return client.resource(cluster.secrets().get(0)).update();
              }
            });
    assertThat(plain).as("a plain client's").contains(secret.reveal());
  }

  @Test
  void saysWhatIsWrongWithTheConfiguration() {
    assertUnusable(Map.of(), Config::empty, "Set KUBECONFIG");
    assertUnusable(
        Map.of("context", "staging"), () -> cluster.config("x"), "no context \"staging\"");
    assertUnusable(
        Map.of(), () -> Config.fromKubeconfig("users: {token: hunter2"), "kubectl config");
  }

  /** The model keeps a field that it does not know, so a misspelt one shows up there. */
  @Test
  void theShippedManifestsHaveOnlyKnownFields() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../cloud/deploy/kubernetes"))) {
      for (Path file : files.toList()) {
        List<HasMetadata> objects = cluster.admin.load(Files.newInputStream(file)).items();
        assertThat(objects).isNotEmpty();
        assertThat(objects.toString())
            .contains("additionalProperties={}")
            .doesNotContainPattern("additionalProperties=\\{[^}]");
      }
    }
  }

  /** Does what Kubernetes does to a container's words, with every variable defined. */
  static String expand(String word) {
    return word.replaceAll("\\$(\\$)|\\$\\([^)]*\\)", "$1");
  }

  private void assertUnusable(Map<String, ?> changes, Supplier<Config> config, String remedy) {
    FleetSettings settings = Sections.settings("kubernetes", name, changes);
    FleetException failure =
        catchThrowableOfType(
            FleetException.class, () -> new KubernetesFleet(settings, config, Sections.BRISK));
    assertThat(failure.kind()).isEqualTo(Kind.CREDENTIALS);
    assertThat(failure)
        .hasNoCause()
        .hasMessageContaining(remedy)
        .hasMessageNotContaining("hunter2");
  }

  private static Fleet open(FleetSettings settings, Retries retries) throws FleetException {
    return new KubernetesFleet(settings, () -> cluster.config("coordinator"), retries);
  }

  private static Pod pod(FleetNode node) {
    return cluster.admin.pods().inNamespace(MockCluster.NAMESPACE).withName(node.id()).require();
  }

  private Pod pod(Launch launch, Map<String, ?> changes) throws FleetException {
    try (Fleet changed = open(Sections.settings("kubernetes", name, changes), Sections.BRISK)) {
      return pod(changed.launch(launch));
    }
  }

  private FleetException failedLaunch() {
    return catchThrowableOfType(FleetException.class, () -> fleet.launch(launch(LEASE)));
  }
}
