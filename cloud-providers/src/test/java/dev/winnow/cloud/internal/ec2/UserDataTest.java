package dev.winnow.cloud.internal.ec2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.winnow.cloud.internal.fleet.FleetSecret;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.remote.NodeCommand;
import dev.winnow.cloud.internal.remote.Sandbox;
import dev.winnow.cloud.internal.remote.Sections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the scripts in a shell, with stand-ins for the clock, the network and the power switch. */
@DisabledOnOs(OS.WINDOWS)
class UserDataTest {
  private static final String HOOK = "cloud-boothook";
  private static final String SCRIPT = "x-shellscript";

  private final Launch launch =
      new Launch(
          "node-1",
          "run-1",
          Instant.ofEpochSecond(10_600),
          Duration.ofSeconds(600),
          new Launch.Join("127.0.0.1:5701", "cluster", 2, FleetSecret.fresh()));
  private Sandbox machine;

  static void assertArmed(String userData, Launch launch) {
    for (String type : List.of(HOOK, SCRIPT)) {
      assertThat(part(userData, type))
          .containsSubsequence(
              launch.leaseEnd().getEpochSecond() + " - $(date",
              launch.lease().toSeconds() + " - $(cut",
              "(sleep \"$left\"; poweroff -f)");
    }
  }

  @BeforeEach
  void build(@TempDir Path folder) throws IOException {
    machine = new Sandbox(folder);
    machine.program("poweroff", "echo \"poweroff $*\" >>events");
    machine.program("sleep", "echo \"sleep $*\" >>events");
    machine.program("hostname", "echo '10.0.0.7 172.17.0.1'");
  }

  @ParameterizedTest
  @CsvSource({
    "10050, 40, 550", // The order took 10 s and the boot 40 s.
    "0,     40, 560", // The clock is years behind.
    "10590, 5,  10" // After a reboot.
  })
  void theBootHookPowersOffWhenTheLeaseEnds(long now, long uptime, long wait) throws Exception {
    boot(HOOK, now, uptime, List.of("winnow"));
    awaitEvents("sleep " + wait, "poweroff -f");
    assertThat(machine.arguments()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"10600, 40", "0, 600"})
  void anInstanceThatBootsTooLateStartsNoNode(long now, long uptime) throws Exception {
    boot(SCRIPT, now, uptime, List.of("winnow"));
    awaitEvents("poweroff -f");
    assertThat(machine.arguments()).isEmpty();
  }

  @Test
  void passesTheUsersWordsAsTextAndTheSecretInTheEnvironment() throws Exception {
    assertThat(boot(SCRIPT, 10_050, 40, List.of("winnow", Sections.AWKWARD)))
        .isEqualTo("winnow-node: starting\n");
    assertThat(machine.arguments())
        .startsWith(Sections.AWKWARD, "node")
        .containsSequence(launch.arguments())
        .endsWith("--port=5701", "--bind=10.0.0.7");
    assertThat(machine.read("secret")).isEqualTo(launch.join().secret().reveal());
    awaitEvents("sleep 550", "poweroff -f", "poweroff -f");
  }

  @Test
  void powersOffAtOnceWhenTheNodeCannotStart() throws Exception {
    String log = boot(SCRIPT, 10_050, 40, List.of("absent"));
    assertThat(log).contains("absent").doesNotContain(launch.join().secret().reveal());
    awaitEvents("sleep 550", "sleep 2", "poweroff -f", "poweroff -f");
  }

  @Test
  void findsAJavaThatOnlyALoginShellKnows(@TempDir Path jdk) throws Exception {
    new Sandbox(Files.createDirectory(jdk.resolve("bin"))).program("java", "echo found >java-ran");
    machine.program("bash", "echo Welcome; JAVA_HOME='" + jdk + "'; eval \"$2\"");
    machine.program("winnow", "java");
    boot(SCRIPT, 10_050, 40, List.of("winnow"));
    assertThat(machine.read("java-ran")).isEqualTo("found\n");
    awaitEvents("sleep 550", "poweroff -f", "poweroff -f");
  }

  @Test
  void theLongestCommandFitsInSixteenKilobytes() {
    assertThat(Base64.getDecoder().decode(userData(List.of("'".repeat(2000)))))
        .hasSizeLessThan(16_384);
  }

  private String boot(String type, long now, long uptime, List<String> command) throws Exception {
    machine.program("date", "echo " + now);
    machine.program(
        "cut", "case $3 in /proc/uptime) echo " + uptime + ";; *) read a b; echo $a;; esac");
    return machine.run(part(userData(command), type), List.of(), Map.of());
  }

  private String userData(List<String> command) {
    var block = Sections.settings("ec2", "test", Map.of("command", command)).block();
    return UserData.encode(launch, NodeCommand.words(block, launch));
  }

  private void awaitEvents(String... events) {
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () -> assertThat(machine.read("events").lines()).containsExactlyInAnyOrder(events));
  }

  static String part(String userData, String type) {
    Matcher part =
        Pattern.compile("(?s)--winnow\nContent-Type: text/" + type + ";.*?\n\n(.*?)\n--winnow")
            .matcher(new String(Base64.getDecoder().decode(userData), UTF_8));
    assertThat(part.find()).isTrue();
    return new String(Base64.getMimeDecoder().decode(part.group(1)), UTF_8);
  }
}
