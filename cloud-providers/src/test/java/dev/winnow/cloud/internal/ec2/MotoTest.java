package dev.winnow.cloud.internal.ec2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetContract;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.remote.Sections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.ec2.Ec2Client;
import software.amazon.awssdk.services.ec2.model.DescribeInstanceAttributeResponse;
import software.amazon.awssdk.services.ec2.model.Instance;

/** The contract on moto, which is someone else's reading of the EC2 API. */
@Tag("slow")
class MotoTest extends FleetContract {
  private static final Pattern LISTENING = Pattern.compile("http://127\\.0\\.0\\.1:(\\d+)");

  private static Process moto;
  private static Ec2Client client;
  private static int port;
  private static Map<String, Object> network;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    assumeTrue(isInstalled(), "moto is not installed");
    Path log = folder.resolve("moto.log");
    moto =
        new ProcessBuilder("python3", "-m", "moto.server", "-H", "127.0.0.1", "-p", "0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Matcher address =
        await()
            .atMost(Duration.ofMinutes(2))
            .failFast("moto has exited", () -> !moto.isAlive())
            .until(() -> LISTENING.matcher(Files.readString(log)), Matcher::find);
    port = Integer.parseInt(address.group(1));
    client = Loopback.client(port);
    String subnet = client.describeSubnets().subnets().get(0).subnetId();
    String group = client.describeSecurityGroups().securityGroups().get(0).groupId();
    network = Map.of("subnet", subnet, "securityGroups", List.of(group));
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (moto != null) {
      moto.destroyForcibly().waitFor();
    }
    if (client != null) {
      client.close();
    }
  }

  @Override
  protected Fleet open(String fleetName) throws FleetException {
    return open(fleetName, network);
  }

  @Override
  protected void assertEndsByItself(Fleet fleet, FleetNode node, Launch launch) {
    assertThat(
            attribute(node, "instanceInitiatedShutdownBehavior")
                .instanceInitiatedShutdownBehavior()
                .value())
        .isEqualTo("terminate");
    UserDataTest.assertArmed(attribute(node, "userData").userData().value(), launch);
  }

  @Test
  void launchesASpotInstance() throws Exception {
    Map<String, Object> block = new HashMap<>(network);
    block.put("spot", true);
    try (Fleet fleet = open(name, block)) {
      FleetNode node = fleet.launch(launch(shortLease()));
      awaitListed(fleet, node);
      Instance instance =
          client
              .describeInstances(r -> r.instanceIds(node.id()))
              .reservations()
              .get(0)
              .instances()
              .get(0);
      assertThat(instance.instanceLifecycleAsString()).isEqualTo("spot");
    }
  }

  private static Fleet open(String fleetName, Map<String, ?> block) throws FleetException {
    return Loopback.fleet(
        port, Sections.settings("ec2", fleetName, block), Loopback.DUMMY, Sections.BRISK);
  }

  private static DescribeInstanceAttributeResponse attribute(FleetNode node, String attribute) {
    return client.describeInstanceAttribute(r -> r.instanceId(node.id()).attribute(attribute));
  }

  private static boolean isInstalled() throws InterruptedException {
    String probe =
        "import importlib.util as u; exit(not all(map(u.find_spec, ['moto', 'flask', 'flask_cors'])))";
    try {
      return new ProcessBuilder("python3", "-c", probe).start().waitFor() == 0;
    } catch (IOException noPython) {
      return false;
    }
  }
}
