package dev.winnow.internal.model.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.winnow.internal.engine.ThreadRun;
import dev.winnow.internal.model.OwnModels;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ProcessTreeTest {
  private static final Duration LONG = Duration.ofSeconds(60);

  /** Starts a child, and an orphan whose parent has exited. Both hold the model's pipes. */
  private static final String BREED =
      """
      if "subprocess" not in sys.modules:
          import subprocess
          subprocess.run(["sh", "-c", "sleep 100 & echo $! >> started"])
          note("started", subprocess.Popen(["sleep", "100"]).pid)
          note("scratch", os.environ["WINNOW_SCRATCH"])
          note("bred", 1)
      """;

  @TempDir Path folder;

  /** Runs a study in a JVM of its own. */
  public static void main(String[] args) {
    OwnModels.run(Study.fromJson(args[0]).inDirectory(Path.of(args[1])), 1).succeeded();
  }

  private static void assertNoneLeft(Script script) throws IOException {
    List<String> started = script.notes("started");
    assertThat(started).hasSizeGreaterThanOrEqualTo(3);
    await().atMost(LONG).until(() -> started.stream().noneMatch(OwnModels::isRunning));
  }

  @Test
  void noneOutlivesARunThatEnds() throws IOException {
    Script script = Script.with(folder, BREED);

    OwnModels.run(script.study(), 2).succeeded();

    assertNoneLeft(script);
  }

  @Test
  void noneOutlivesACrash() throws IOException {
    Script script = Script.with(folder, BREED + "os._exit(1)");

    assertThat(OwnModels.run(script.study(), 1).ending().error()).contains("tried 3 times");

    assertNoneLeft(script);
  }

  @Test
  void noneOutlivesARunCancelledDuringAStuckReplication() throws Exception {
    String detach = "note('started', subprocess.Popen(['setsid', 'sleep', '100']).pid)\n";
    Script script = Script.with(folder, BREED + detach + "note('stuck', 1); time.sleep(100)");
    ThreadRun run =
        ThreadRun.start("id", ResolvedStudy.of(script.study()), new RunState(4), 2, ticked -> {});
    await().atMost(LONG).until(() -> script.notes("stuck").size() == 2);

    run.cancel();

    assertThat(run.result().status()).isEqualTo(Result.Status.STOPPED);
    assertNoneLeft(script);
  }

  @Test
  void noneOutlivesAJvmThatIsKilled() throws Exception {
    Script script = Script.with(folder, BREED + "time.sleep(100)");
    Process jvm = startJvm(script.study());
    try {
      await().atMost(LONG).until(() -> !script.notes("bred").isEmpty());
    } finally {
      jvm.destroyForcibly();
    }

    assertNoneLeft(script);
    await().atMost(LONG).until(() -> Files.notExists(Path.of(script.notes("scratch").get(0))));
  }

  @Test
  void eachProcessHasAScratchFolderOfItsOwnWhileItLives() throws IOException {
    Script script =
        Script.with(
            folder,
            """
            scratch = os.environ["WINNOW_SCRATCH"]
            assert os.environ["TMPDIR"] == scratch
            note(f"{scratch}/{os.getpid()}", "mine")
            assert len(os.listdir(scratch)) == 1
            note("scratch", scratch)
            """);

    OwnModels.run(script.study(), 3).succeeded();

    assertThat(script.notes("scratch")).isNotEmpty().noneMatch(name -> Files.exists(Path.of(name)));
  }

  @Test
  void aProgramThatRunsOnceIsPointedToExecAndOneThatCrashesLaterIsNot() throws IOException {
    Study once = OwnModels.study(folder).with("model.command", List.of("echo", "1.5"));
    Script later = Script.with(folder, "if request['system'] == 3: os._exit(1)");

    assertThat(OwnModels.run(once, 1).ending().error())
        .contains("give it as model.exec", "list that in model.files");
    assertThat(OwnModels.run(later.study(), 1).ending().error()).doesNotContain("model.exec");
  }

  /** The model is held up for longer than its timeout, as if it were suspended along with us. */
  @ParameterizedTest
  @ValueSource(strings = {"command", "exec"})
  @Tag("slow")
  void aPauseDoesNotCountTowardTheTimeout(String kind) throws Exception {
    String hold =
        """
        if not os.path.exists("%1$s/go") and len(open("%1$s/started").readlines()) > %2$d:
            open("%1$s/held", "w").close()
            while not os.path.exists("%1$s/go"): time.sleep(0.01)
        """;
    Script script = Script.with(folder, "note('started', 0)\n" + hold.formatted(folder, 2));
    String wait = "touch $0/held; until [ -e $0/go ]; do sleep 0.01; done; echo 0.{seed31}";
    Study study =
        kind.equals("exec")
            ? script.study().with("model", Map.of("exec", List.of("sh", "-c", wait, "{dir}")))
            : script.study();
    Process jvm = startJvm(study.with("model.timeout", "2s"));
    try {
      await()
          .atMost(LONG)
          .pollInterval(Duration.ofMillis(10))
          .until(() -> Files.exists(folder.resolve("held")));
      signal("STOP", jvm);
      Thread.sleep(2_500);
      signal("CONT", jvm);
      Thread.sleep(200);
      Files.createFile(folder.resolve("go"));

      assertThat(jvm.waitFor()).isZero();
      assertThat(script.notes("started").stream().filter(id -> !id.equals("0"))).hasSizeLessThan(2);
    } finally {
      jvm.destroyForcibly();
    }
  }

  private static void signal(String name, Process process) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid())
                .start()
                .waitFor())
        .isZero();
  }

  private Process startJvm(Study study) throws IOException {
    List<String> command =
        Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ProcessTreeTest.class.getName(),
                study,
                folder)
            .map(Object::toString)
            .toList();
    return new ProcessBuilder(command).start();
  }
}
