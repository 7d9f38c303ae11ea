package dev.winnow.cloud.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetContract;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.Launch;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The nodes here are JVMs that never end by themselves, as a hung one would not. */
class LocalFleetTest extends FleetContract {
  @TempDir Path folder;

  /** Says what it was given, and hangs unless it is told to exit. */
  public static final class Hung {
    private Hung() {}

    public static void main(String[] args) throws InterruptedException {
      System.out.println(System.getenv("WINNOW_SECRET") + " " + String.join(" ", args));
      System.out.println(System.getProperty("java.io.tmpdir"));
      Thread.sleep(args[args.length - 1].equals("exit") ? 0 : Long.MAX_VALUE);
    }
  }

  @Override
  protected Fleet open(String fleetName) {
    return open(fleetName, "it's $(two) words");
  }

  @Override
  protected Duration shortLease() {
    return Duration.ofSeconds(2);
  }

  @Override
  protected void assertEndsByItself(Fleet fleet, FleetNode node, Launch launch) {
    awaitListed(fleet);
    assertThat(Instant.now()).isAfter(launch.leaseEnd().minusMillis(50));
  }

  @Test
  void aNodeThatExitsLeavesNothingAndHadItsSecretOutOfSight() throws Exception {
    Launch launch = launch(Duration.ofMinutes(5));
    Fleet fleet = open(name, "exit");
    fleet.launch(launch);
    assertThat(ProcessHandle.current().descendants().map(p -> p.info().toString()))
        .noneMatch(command -> command.contains(secret.reveal()));
    await().atMost(Duration.ofMinutes(1)).until(() -> printed().size() == 2);
    awaitListed(fleet);
    assertThat(printed().get(0))
        .isEqualTo(secret.reveal() + " " + String.join(" ", launch.arguments()) + " exit");
    assertThat(Path.of(printed().get(1))).doesNotExist();
  }

  @Test
  void tellsANodeThatExitedFromOneThatWasEnded() throws Exception {
    for (Optional<File> log :
        List.of(Optional.<File>empty(), Optional.of(folder.resolve("log").toFile()))) {
      Fleet fleet = open(name, "exit", log);
      String id = fleet.launch(launch(Duration.ofMinutes(5))).id();
      await().atMost(Duration.ofMinutes(1)).until(() -> fleet.examine(id).failed());
      assertThat(fleet.examine(id).reason()).isEqualTo("exit code 0");
      assertThat(fleet.examine(id).output())
          .hasSize(2)
          .first()
          .asString()
          .startsWith("... node --lite");
    }
    Fleet fleet = open(name);
    FleetNode node = fleet.launch(launch(Duration.ofMinutes(5)));
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> fleet.examine(node.id()).output().size() == 2);
    fleet.terminate(List.of(node));
    await().atMost(Duration.ofMinutes(1)).until(() -> !fleet.examine(node.id()).reason().isEmpty());
    assertThat(fleet.examine(node.id()).failed()).isFalse();
  }

  /** Runs before the contract's own clean-up. */
  @AfterEach
  void noProcessOutlivesItsNode() throws Exception {
    for (String each : List.of(name, name + "-2")) {
      Fleet fleet = open(each);
      List<ProcessHandle> all =
          ProcessHandle.current()
              .children()
              .filter(guard -> guard.info().toString().contains(Fleet.FLEET_TAG + "=" + each + ","))
              .flatMap(ProcessHandle::descendants)
              .toList();
      fleet.terminate(fleet.list());
      awaitListed(fleet);
      assertThat(all).noneMatch(ProcessHandle::isAlive);
    }
  }

  private List<String> printed() throws IOException {
    return Files.readAllLines(folder.resolve("log"));
  }

  private Fleet open(String fleetName, String lastArgument) {
    return open(fleetName, lastArgument, Optional.of(folder.resolve("log").toFile()));
  }

  private Fleet open(String fleetName, String lastArgument, Optional<File> log) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> before =
        List.of("-XX:-UsePerfData", "-XX:TieredStopAtLevel=1", Hung.class.getName());
    return new LocalFleet(
        fleetName,
        new LocalFleet.Program(
            java, System.getProperty("java.class.path"), before, List.of(lastArgument)),
        log);
  }
}
