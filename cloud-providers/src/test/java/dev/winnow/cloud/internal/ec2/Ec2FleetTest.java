package dev.winnow.cloud.internal.ec2;

import static dev.winnow.cloud.internal.ec2.ScriptedEc2.DESCRIBE;
import static dev.winnow.cloud.internal.ec2.ScriptedEc2.TERMINATE;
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
import dev.winnow.cloud.internal.remote.Sections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkClientException;

class Ec2FleetTest extends FleetContract {
  private static final String LAUNCH = ScriptedEc2.RUN;
  private static final Duration LEASE = Duration.ofMinutes(10);
  private static final int EVERY_ATTEMPT = 6;

  @AutoClose private final ScriptedEc2 ec2 = new ScriptedEc2();
  @AutoClose private Fleet fleet;

  Ec2FleetTest() throws IOException {}

  @BeforeEach
  void connect() throws FleetException {
    fleet = open(name);
  }

  @Override
  protected Fleet open(String fleetName) throws FleetException {
    return open(Sections.settings("ec2", fleetName, Map.of()));
  }

  @Override
  protected void assertEndsByItself(Fleet owner, FleetNode node, Launch launch) {
    Map<String, String> request = ec2.machine(node.id()).request;
    assertThat(request).containsEntry("InstanceInitiatedShutdownBehavior", "terminate");
    UserDataTest.assertArmed(request.get("UserData"), launch);
  }

  @Test
  void tagsEverythingInsideAnOnDemandLaunch() throws Exception {
    Launch launch = launch(LEASE);
    Map<String, String> request = request(launch, Map.of("tags", Map.of("a", Sections.AWKWARD)));
    assertThat(request)
        .containsEntry("ClientToken", launch.token())
        .containsEntry("MaxCount", "1")
        .containsEntry("SubnetId", "subnet-0a")
        .containsEntry("SecurityGroupId.1", "sg-0b")
        .containsEntry("MetadataOptions.HttpTokens", "required");
    assertThat(request.keySet()).noneMatch(key -> key.matches("(InstanceMarket|Credit|Iam).*"));
    assertThat(request.toString()).doesNotContain(secret.reveal());
    for (String type : List.of("instance", "volume", "network-interface")) {
      assertThat(ScriptedEc2.tags(request, type))
          .containsEntry(Fleet.FLEET_TAG, name)
          .containsEntry("a", Sections.AWKWARD);
    }
  }

  @Test
  void aSpotInstanceCostsAtMostTheStatedPriceAndIsNotReplaced() throws Exception {
    Map<String, String> request =
        request(
            launch(LEASE),
            Map.of("spot", true, "instanceType", "t3.large", "instanceProfile", "data"));
    String spot = "InstanceMarketOptions.SpotOptions.";
    assertThat(request)
        .containsEntry("InstanceMarketOptions.MarketType", "spot")
        .containsEntry(spot + "MaxPrice", "0.17")
        .containsEntry(spot + "SpotInstanceType", "one-time")
        .containsEntry(spot + "InstanceInterruptionBehavior", "terminate")
        .containsEntry("CreditSpecification.CpuCredits", "standard")
        .containsEntry("IamInstanceProfile.Name", "data");
    assertThat(ScriptedEc2.tags(request, "spot-instances-request")).containsKey(Fleet.FLEET_TAG);
  }

  @Test
  void theClientTokenStopsARepeatThatIsNotListedYet() throws Exception {
    ec2.listsLate = true;
    Launch launch = launch(LEASE);
    FleetNode node = fleet.launch(launch);
    assertThat(fleet.list()).isEmpty();
    try (Fleet again = open(name)) {
      assertThat(again.launch(launch)).isEqualTo(node);
    }
    assertThat(ec2.requests(LAUNCH)).hasSize(2);
    assertThat(ec2.running()).hasSize(1);
  }

  @Test
  void aTimeoutAfterASuccessfulLaunchStartsNoSecondInstance() throws Exception {
    fleet.terminate(List.of(fleet.launch(launch(LEASE))));
    Retries impatient = new Retries(Duration.ofSeconds(1), Duration.ofMinutes(2), Duration.ZERO);
    ec2.script(LAUNCH, 1, ScriptedEc2.actThenFallSilent());
    try (Fleet hasty = Loopback.fleet(ec2.port(), settings(), Loopback.DUMMY, impatient)) {
      FleetNode node = hasty.launch(launch(LEASE));
      assertThat(ec2.running()).containsExactly(ec2.machine(node.id()));
    }
    assertThat(ec2.requests(LAUNCH)).hasSizeGreaterThan(2);
  }

  @Test
  void aLostReplyLeavesTheLaunchInDoubtWhateverFollows() {
    ScriptedEc2.Reply internal = ScriptedEc2.error(500, "InternalError", "Oops.");
    ScriptedEc2.Reply garbled = new ScriptedEc2.Reply(200, "<RunInstancesRes");
    for (ScriptedEc2.Fault lost :
        List.of(
            ScriptedEc2.actThenHangUp(),
            ScriptedEc2.actThen(internal),
            ScriptedEc2.actThen(garbled))) {
      ec2.script(LAUNCH, 1, lost);
      ec2.script(LAUNCH, 1, ScriptedEc2.refuse(400, "VcpuLimitExceeded", "No more."));
      assertThat(failedLaunch().mayHaveLaunched()).isTrue();
    }
    assertThat(ec2.running()).hasSize(3);
  }

  @Test
  void waitsOutThrottling() throws Exception {
    for (String action : List.of(LAUNCH, DESCRIBE, TERMINATE)) {
      ec2.script(action, 3, ScriptedEc2.throttle());
    }
    FleetNode node = fleet.launch(launch(LEASE));
    assertThat(ec2.running()).hasSize(1);
    fleet.terminate(List.of(node));
    assertThat(ec2.running()).isEmpty();
  }

  @Test
  void aPageThatFailsIsNotTakenForTheEndOfTheList() throws Exception {
    fleet.launch(launch(LEASE));
    ec2.script(DESCRIBE, 1, effect -> effect.get());
    ec2.script(DESCRIBE, EVERY_ATTEMPT, ScriptedEc2.throttle());
    assertThatThrownBy(fleet::list).hasMessageContaining("limiting requests");
  }

  @ParameterizedTest
  @CsvSource({
    "401, AuthFailure,                  CREDENTIALS, 1, Renew them",
    "403, UnauthorizedOperation,        CREDENTIALS, 1, Grant the policy",
    "400, VcpuLimitExceeded,            QUOTA,       1, Service Quotas",
    "400, MaxSpotInstanceCountExceeded, QUOTA,       1, Service Quotas",
    "500, InsufficientInstanceCapacity, CAPACITY,    1, fleet.ec2.instanceType",
    "400, SpotMaxPriceTooLow,           CAPACITY,    1, fleet.price.perNodeHour",
    "400, InvalidAMIID.NotFound,        REQUEST,     1, InvalidAMIID.NotFound",
    "503, RequestLimitExceeded,         UNAVAILABLE, 6, Try again later"
  })
  void explainsARefusal(int status, String code, Kind kind, int attempts, String remedy) {
    ec2.script(LAUNCH, attempts, ScriptedEc2.refuse(status, code, "Echo\n" + secret.reveal()));
    FleetException failure = failedLaunch();
    assertThat(failure.kind()).isEqualTo(kind);
    assertThat(failure.mayHaveLaunched()).isFalse();
    assertThat(failure).hasNoCause();
    assertThat(failure.getMessage()).contains(remedy).doesNotContain(secret.reveal(), "\n");
    assertThat(ec2.requests(LAUNCH)).hasSize(attempts);
  }

  @Test
  void rentsNothingThatItCouldNotList() {
    ec2.script(DESCRIBE, 1, ScriptedEc2.refuse(403, "UnauthorizedOperation", "No."));
    assertThat(failedLaunch().mayHaveLaunched()).isFalse();
    assertThat(ec2.running()).isEmpty();
  }

  @Test
  void saysWhereCredentialsComeFrom() {
    AwsCredentialsProvider none =
        () -> {
          throw SdkClientException.create("Unable to load credentials");
        };
    assertThatThrownBy(() -> Loopback.fleet(ec2.port(), settings(), none, Sections.BRISK))
        .isInstanceOfSatisfying(
            FleetException.class, e -> assertThat(e.kind()).isEqualTo(Kind.CREDENTIALS))
        .hasMessageContaining("AWS_PROFILE");
    assertThat(ec2.actions()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0", "2"})
  void countsWhatCameBack(int instances) {
    ec2.launchesEach = instances;
    assertThat(failedLaunch()).hasMessageContaining("one instance with " + instances);
    assertThat(ec2.running()).isEmpty();
  }

  @Test
  void endsTheRestWhenSomeAreUnknownOrProtected() throws Exception {
    FleetNode forgotten = fleet.launch(launch(LEASE));
    FleetNode locked = fleet.launch(launch(LEASE));
    FleetNode plain = fleet.launch(launch(LEASE));
    ec2.listsLate = true;
    FleetNode late = fleet.launch(launch(LEASE));
    ec2.forget(forgotten.id());
    ec2.machine(locked.id()).locked = true;
    List<FleetNode> all = List.of(forgotten, locked, plain, late);

    assertThatThrownBy(() -> fleet.terminate(all)).hasMessageContaining("OperationNotPermitted");
    assertThat(ec2.running()).extracting(m -> m.id).containsExactly(locked.id(), late.id());

    ec2.machine(locked.id()).locked = false;
    ec2.machine(late.id()).listed = true;
    fleet.terminate(all);
    assertThat(ec2.running()).isEmpty();
  }

  @Test
  void listsAStoppedInstanceAndOneWhoseLeaseTagWasEdited() throws Exception {
    ScriptedEc2.Machine machine = ec2.machine(fleet.launch(launch(LEASE)).id());
    machine.state = "stopped";
    machine.tags.put(Fleet.LEASE_TAG, "soon");
    assertThat(fleet.list()).extracting(FleetNode::state).containsExactly("stopped");
  }

  @Test
  void onlyAConfirmedTerminationShortensTheListingDelay() throws Exception {
    ec2.listsLate = true;
    FleetNode node = fleet.launch(launch(LEASE));
    fleet.terminate(List.of(node));
    assertThat(fleet.absenceProvesEnd(node.id())).isFalse();
    ec2.machine(node.id()).listed = true;
    fleet.terminate(List.of(node));
    assertThat(fleet.absenceProvesEnd(node.id())).isTrue();
  }

  @Test
  void reportsWhatAnInstanceSaidBeforeItPoweredOff() throws Exception {
    ScriptedEc2.Machine machine = ec2.machine(fleet.launch(launch(LEASE)).id());
    machine.state = "terminated";
    machine.reason = "Client.InstanceInitiatedShutdown";
    machine.console =
        () ->
            """
        [    1.0] kernel noise
        [   20.1] cloud-init[7]: winnow-node: starting
        [   20.2] cloud-init[7]: winnow: Java was not found.
        [   20.3] cloud-init[7]: winnow-node: exited with 1
        [   22.4] reboot: Power down
        """;
    assertThat(fleet.examine(machine.id))
        .isEqualTo(
            new NodeReport(
                true,
                machine.reason,
                List.of("winnow: Java was not found.", "winnow-node: exited with 1")));
    machine.reason = "Server.SpotInstanceTermination";
    assertThat(fleet.examine(machine.id).failed()).isFalse();
  }

  @Test
  void aHostsFinestLogDoesNotShowTheUserData() throws Exception {
    String log = RecordedLog.during(() -> fleet.launch(launch(LEASE)));
    String userData = ec2.running().get(0).request.get("UserData");
    assertThat(log)
        .contains("Sending Request")
        .doesNotContain(secret.reveal(), userData.substring(0, 40));
  }

  @Test
  void theShippedPolicyAllowsExactlyTheActionsUsed() throws Exception {
    FleetNode node = fleet.launch(launch(LEASE));
    fleet.examine(node.id());
    fleet.terminate(List.of(node));
    String policy = Files.readString(Path.of("../cloud/deploy/ec2/iam-policy.json"));
    Stream<String> allowed =
        Pattern.compile("\"Action\": \"ec2:(\\w+)\"")
            .matcher(policy)
            .results()
            .map(m -> m.group(1));
    // EC2 checks CreateTags for the tags inside a launch.
    assertThat(allowed)
        .hasSameElementsAs(Stream.concat(ec2.actions().stream(), Stream.of("CreateTags")).toList());
  }

  private FleetSettings settings() {
    return Sections.settings("ec2", name, Map.of());
  }

  private Fleet open(FleetSettings settings) throws FleetException {
    return Loopback.fleet(ec2.port(), settings, Loopback.DUMMY, Sections.BRISK);
  }

  private Map<String, String> request(Launch launch, Map<String, ?> changes) throws Exception {
    try (Fleet changed = open(Sections.settings("ec2", name, changes))) {
      return ec2.machine(changed.launch(launch).id()).request;
    }
  }

  private FleetException failedLaunch() {
    return catchThrowableOfType(FleetException.class, () -> fleet.launch(launch(LEASE)));
  }
}
