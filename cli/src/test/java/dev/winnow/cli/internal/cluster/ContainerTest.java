package dev.winnow.cli.internal.cluster;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.cluster.Drill.awaitProgress;
import static dev.winnow.cli.internal.cluster.Drill.until;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.model.ContainerNetwork;
import com.github.dockerjava.api.model.Network.Ipam;
import dev.winnow.cli.internal.Invocation;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;

/** Three nodes from the Dockerfile's image. After each fault the answer must be one thread's. */
@Tag("containers")
@Timeout(900)
class ContainerTest {
  private static final int PORT = 5701;
  private static final String SUBNET = "172.29.71.";

  private static final String JAVA_OPTS =
      "-Xmx256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dhazelcast.logging.type=jdk";

  @TempDir Path folder;
  private final List<Node> nodes = new ArrayList<>();
  private Network network;
  private Drill drill;

  private record Node(GenericContainer<?> container, String ip) {
    DockerClient docker() {
      return container.getDockerClient();
    }

    String id() {
      return container.getContainerId();
    }

    String mapped() {
      return container.getHost() + ":" + container.getMappedPort(PORT);
    }

    void kill() {
      docker().killContainerCmd(id()).exec();
    }
  }

  @BeforeEach
  void prepare() throws IOException {
    drill = new Drill(folder);
    Ipam ipam = new Ipam().withConfig(new Ipam.Config().withSubnet(SUBNET + "0/24"));
    network = Network.builder().createNetworkCmdModifier(create -> create.withIpam(ipam)).build();
  }

  @AfterEach
  void stop() throws IOException {
    drill.close();
    for (Node node : nodes) {
      Path log = Path.of("target", "node-" + drill.cluster + "-" + node.ip + ".log");
      Files.writeString(log, node.container.getLogs());
      node.container.stop();
    }
    network.close();
  }

  @Test
  void aNodeIsAddedThenTheCoordinatorsIsCutOffAndRejoinsAndIsKilled() throws Exception {
    Node first = node();
    Node second = node("--join=" + first.ip);
    drill.connect(second.mapped());

    ClusterRun run = drill.start(2);
    node("--join=" + first.ip);
    awaitProgress(run, 3);
    drill.finish(run);

    run = drill.start(3);
    Node cut = coordinator(run);
    cut.docker()
        .disconnectFromNetworkCmd()
        .withNetworkId(network.getId())
        .withContainerId(cut.id())
        .exec();
    awaitProgress(run, 2);
    assertTakenOver(run);
    cut.docker()
        .connectToNetworkCmd()
        .withNetworkId(network.getId())
        .withContainerId(cut.id())
        .withContainerNetwork(
            new ContainerNetwork()
                .withIpamConfig(new ContainerNetwork.Ipam().withIpv4Address(cut.ip)))
        .exec();
    awaitProgress(run, 3);
    drill.finish(run);

    run = drill.start(3);
    coordinator(run).kill();
    awaitProgress(run, 2);
    assertTakenOver(run);
    drill.redirect(coordinator(run).ip + ":" + PORT);
    drill.finish(run);
  }

  @Test
  void aWorkerIsFrozenAndKilledAndThenEverythingDies() throws Exception {
    Node data = node();
    Node worker = node("--lite", "--join=" + data.ip);
    Node other = node("--lite", "--join=" + data.ip);
    drill.connect(data.mapped());
    List<String> unsigned = drill.run(Arrays.copyOf(drill.connectOptions(), 2));
    assertThat(winnow(unsigned.toArray()).refusal()).contains("not signed");

    ClusterRun run = drill.start(3);
    worker.docker().pauseContainerCmd(worker.id()).exec();
    awaitProgress(run, 2);
    worker.docker().unpauseContainerCmd(worker.id()).exec();
    awaitProgress(run, 3);
    drill.finish(run);

    run = drill.start(3);
    worker.kill();
    awaitProgress(run, 2);
    drill.finish(run);

    Object[] arguments = drill.run(drill.connectOptions()).toArray();
    CompletableFuture<Invocation> client = CompletableFuture.supplyAsync(() -> winnow(arguments));
    until(() -> Drill.checkpointed(drill.latest()) > 0);
    long saved = Drill.checkpointed(drill.latest());
    until(() -> Drill.checkpointed(drill.latest()) > saved);
    other.kill();
    data.kill();
    Node fresh = node();
    assertThat(client.get().exitCode()).isEqualTo(1);
    assertThat(client.get().err()).contains("winnow resume " + drill.latest());
    Path checkpoint = drill.latest().resolve("checkpoint.bin");
    Files.write(checkpoint, Arrays.copyOf(Files.readAllBytes(checkpoint), 200));

    drill.connect(fresh.mapped());
    assertThat(drill.resume(drill.connectOptions()).err())
        .contains("is cut short")
        .containsPattern("Resuming after [1-9]");
  }

  private Node coordinator(ClusterRun run) {
    String address = run.status().coordinator().orElseThrow();
    return nodes.stream()
        .filter(node -> address.equals(node.ip + ":" + PORT))
        .findAny()
        .orElseThrow();
  }

  private void assertTakenOver(ClusterRun run) {
    assertThat(coordinator(run).container.getLogs())
        .containsPattern(run.id() + " is coordinated here, from [1-9]");
  }

  @SuppressWarnings("deprecation") // A copy would not show the brake being released.
  private Node node(String... options) {
    String ip = SUBNET + (10 + nodes.size());
    List<String> command = new ArrayList<>(List.of("node", "--bind=0.0.0.0", "--port=" + PORT));
    command.addAll(List.of("--threads=1", "--cluster=" + drill.cluster));
    command.addAll(List.of(options));
    String shared = drill.brake.getParent().toString();
    GenericContainer<?> container =
        new GenericContainer<>("winnow:latest")
            .withImagePullPolicy(image -> false)
            .withNetwork(network)
            .withCreateContainerCmdModifier(create -> create.withIpv4Address(ip))
            .withExposedPorts(PORT)
            .withFileSystemBind(shared, shared, BindMode.READ_ONLY)
            .withEnv("WINNOW_SECRET", drill.secret)
            .withEnv("JAVA_OPTS", JAVA_OPTS)
            .withCommand(command.toArray(String[]::new))
            .waitingFor(
                Wait.forLogMessage(".* is ready.*", 1).withStartupTimeout(Duration.ofMinutes(2)));
    nodes.add(new Node(container, ip));
    container.start();
    return nodes.get(nodes.size() - 1);
  }
}
