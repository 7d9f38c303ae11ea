package dev.winnow.cloud.internal.ec2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.winnow.cloud.internal.remote.GuideReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/ec2.md. An instance is its own user data, run where Java is known only at login. */
@EnabledIfEnvironmentVariable(named = GuideReader.ARCHIVE, matches = ".+")
class Ec2GuideTest {
  @TempDir Path folder;
  @AutoClose private GuideReader user;
  @AutoClose private ScriptedEc2 ec2;
  private final Map<ScriptedEc2.Machine, Process> booted = new ConcurrentHashMap<>();
  private final ScheduledExecutorService hypervisor = Executors.newSingleThreadScheduledExecutor();

  @BeforeEach
  void prepare() throws Exception {
    ec2 = new ScriptedEc2();
    user = new GuideReader(folder, "ec2.md");
    user.programs.program("sudo", "exec \"$@\"");
    user.programs.program("apt-get", "echo \"$*\" >>packages");
    user.makeImage(user.block("sh", 0));
    assertThat(user.home.resolve("packages")).content().containsPattern("install .* python3");
    user.programs.program("poweroff", ": >\"$INSTANCE.off\"");
    user.programs.program("hostname", "echo \"$ADDRESS\"");
    user.programs.program(
        "cut", "case $3 in /proc/uptime) echo 5 ;; *) read -r first rest; echo \"$first\" ;; esac");
    hypervisor.scheduleWithFixedDelay(this::tend, 0, 100, TimeUnit.MILLISECONDS);
  }

  @AfterEach
  void stop() throws InterruptedException {
    hypervisor.shutdown();
    assertThat(hypervisor.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void aWholeStudyRuns() throws Exception {
    user.programs.program("bash", "JAVA_HOME='" + GuideReader.javaHome() + "'; eval \"$2\"");
    user.assertSucceeded(user.run(user.block("sh", 1), account()));
    assertThat(ec2.running()).isEmpty();
  }

  @Test
  void anImageWithoutJavaFailsAtTheFirstNodeWithItsConsole() throws Exception {
    String printed =
        user.run("! winnow run my-study/study.yaml --set fleet.nodes=1 --out results", account());
    assertThat(printed).containsSubsequence("The run failed", "cannot start", "Java was not found");
    assertThat(user.home.resolve("results/node-failures.log"))
        .content()
        .contains("Java was not found");
    assertThat(booted).hasSize(1);
  }

  private Map<String, String> account() {
    return Map.of(
        "AWS_ENDPOINT_URL", "http://127.0.0.1:" + ec2.port(),
        "AWS_ACCESS_KEY_ID", "dummy",
        "AWS_SECRET_ACCESS_KEY", "dummy",
        "AWS_EC2_METADATA_DISABLED", "true");
  }

  private void tend() {
    try {
      for (ScriptedEc2.Machine machine : ec2.running()) {
        if (!booted.containsKey(machine)) {
          booted.put(machine, boot(machine));
        } else if (Files.exists(folder.resolve(machine.id + ".off"))) {
          machine.reason = "Client.InstanceInitiatedShutdown";
          machine.state = "terminated";
        }
      }
      for (Map.Entry<ScriptedEc2.Machine, Process> instance : booted.entrySet()) {
        if (!instance.getKey().state.equals("running")) {
          user.kill(instance.getValue());
        }
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs the boot hook and then the script, as cloud-init does. */
  private Process boot(ScriptedEc2.Machine machine) throws IOException {
    String userData = machine.request.get("UserData");
    String script =
        UserDataTest.part(userData, "x-shellscript").replace("/opt/", user.inImage("/opt/"));
    Path console = folder.resolve(machine.id + ".console");
    machine.console = () -> contentOf(console.toFile());
    return user.start(
        List.of(
            "/bin/sh",
            "-c",
            "sh -c \"$0\"; sh -c \"$1\"",
            UserDataTest.part(userData, "cloud-boothook"),
            script),
        Map.of(
            "INSTANCE",
            folder.resolve(machine.id).toString(),
            "ADDRESS",
            "127.0.77." + (2 + booted.size())),
        console);
  }
}
