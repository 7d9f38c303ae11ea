package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.StudyBuilder;
import dev.winnow.ThreadRunner;
import dev.winnow.hazelcast.Winnow;
import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.library.RunFolders;
import dev.winnow.study.Run;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the code of docs/java.md, and checks what that page says of clusters. */
@Tag("slow")
class JavaManualTest {
  private static final Pattern OF_CORE =
      Pattern.compile("[/\\\\](core[/\\\\](target|src)|winnow-core|commons-|jackson-core|EvalEx)");

  private static final String PROGRAM =
      """
      import com.hazelcast.config.Config;
      import com.hazelcast.core.*;
      import dev.winnow.*;
      import dev.winnow.cloud.*;
      import dev.winnow.cloud.fleet.*;
      import dev.winnow.hazelcast.*;
      import dev.winnow.library.*;
      import dev.winnow.model.*;
      import dev.winnow.study.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;

      public class Manual {
        public static void main(String[] args) throws Exception {
          Config config = new Config().setClusterName(UUID.randomUUID().toString());
          config.setProperty("winnow.threads", "1");
          config.setProperty("hazelcast.logging.type", "none");
          config.setProperty("hazelcast.phone.home.enabled", "false");
          config.setProperty("hazelcast.socket.bind.any", "false");
          config.setProperty("hazelcast.local.localAddress", "127.0.0.1");
          config.getNetworkConfig().getInterfaces().setEnabled(true).addInterface("127.0.0.1");
          var join = config.getNetworkConfig().setPort(0).getJoin();
          join.getAutoDetectionConfig().setEnabled(false);
          join.getMulticastConfig().setEnabled(false);
          join.getTcpIpConfig().setEnabled(true);
          HazelcastInstance member = Hazelcast.newHazelcastInstance(config);
          try {
      CODE
          } finally {
            member.shutdown();
          }
        }
      }
      """;

  @TempDir Path folder;

  private static List<String> blocks() throws IOException {
    return Pattern.compile("(?s)```java\n(.*?)```")
        .matcher(Files.readString(Path.of("../docs/java.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private String run(String source, Pattern jars) throws Exception {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .filter(entry -> jars.matcher(entry).find())
            .collect(Collectors.joining(File.pathSeparator));
    Path program = Files.writeString(folder.resolve("Program.java"), source);
    Path output = folder.resolve("output.txt");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-cp", classPath, program.toString());
    builder.environment().put("WINNOW_SECRET", "the secret of this test, and long enough");
    Process process =
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as(Files.readString(output)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(output)).isZero();
      return Files.readString(output);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  @Test
  void tenLinesSelectADesignWithTheCoreAlone() throws Exception {
    String program = blocks().get(0);

    assertThat(program).hasLineCount(10);
    assertThat(run(program, OF_CORE)).isEqualToIgnoringNewLines("order=100");
  }

  /** The launcher of source files keeps their classes off the class path. */
  @Test
  void theEmbeddingExampleRunsItsClassOnThreadsAsASourceFile() throws Exception {
    String program =
        Files.readString(Path.of("../examples/embedded/src/main/java/example/Newsstand.java"))
            .replace("Winnow.on(member)", "dev.winnow.ThreadRunner.create()");

    assertThat(run(program, Pattern.compile(""))).contains("Selected: order=100");
  }

  /** 130 is the least stock that runs short on under a tenth of the days; 160 costs 28.8 more. */
  @Test
  void theOtherExamplesFormOneProgram() throws Exception {
    String code = blocks().stream().skip(1).collect(Collectors.joining("\n"));

    assertThat(run(PROGRAM.replace("CODE", code), Pattern.compile("")))
        .contains("1 left")
        .containsSubsequence(
            "Selected stock=130",
            "Saves 2",
            "stock=80 is short",
            "stock=160 is short",
            "safe failed in replication 0",
            "STOPPED, then COMPLETED",
            "Kept one queue",
            "Good picks: ",
            "The cluster tried 10 systems",
            "Rent 1, because",
            "Spent 0.");
    assertThat(folder.resolve("shop-run/report.html"))
        .content()
        .contains("Selected: <bdi>stock=130");
  }

  @Test
  void aClusterRefusesALambdaAndResumesAFolderThatThreadsBegan() throws InterruptedException {
    Study study =
        StudyBuilder.create()
            .builtin("normal")
            .parameter("k", 8)
            .procedure("kn")
            .delta(0.1)
            .seed(1)
            .build();
    Study lambda =
        StudyBuilder.create()
            .model((design, random) -> 0)
            .grid("x", 1, 2)
            .minimize()
            .delta(1)
            .build();
    Run unbroken = ThreadRunner.create().submit(study);
    RunFolders.start(ThreadRunner.create(), study.with("limits.replications", 500), folder)
        .result();

    try (EmbeddedMember member = EmbeddedMember.start(2)) {
      Winnow cluster = Winnow.on(member.hazelcast());
      assertThatThrownBy(() -> cluster.submit(lambda))
          .isInstanceOf(StudyException.class)
          .hasMessageContainingAll("model(TheModel.class)", "ThreadRunner");

      Run resumed = RunFolders.resume(cluster, folder, saved -> saved.with("limits", null));
      assertThat(resumed.systems()).isEqualTo(unbroken.systems());
      assertThat(cluster.find(resumed.id()).orElseThrow().systems()).isEqualTo(unbroken.systems());
    }
  }
}
