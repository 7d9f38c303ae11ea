package dev.winnow.cli.internal.cluster;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.cluster.Drill.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Cli;
import dev.winnow.cli.internal.Invocation;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.Interrupts;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A program that runs once, on nodes that get its files from the study alone. */
@Tag("slow")
@Timeout(300)
class RemoteExecTest {
  @TempDir Path folder;

  @BeforeEach
  void runItHere() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("model"),
            "#!/bin/sh\necho \"$2\" >> \"$3\"\necho $(cat data/base plan).$1\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("base"), "1");
    Files.writeString(folder.resolve("plan"), "{x}");
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        model:
          exec: [./model, "{seed31}", "{dir}", "{log}"]
          templates: [plan]
          files: [data]
          parameters: {log: '%s'}
        systems: {grid: {x: 1..3}}
        objective: maximize
        procedure: sttb
        seed: 1
        """
            .formatted(folder.resolve("places")));
    run("here", "--engine=threads").result();
    Files.delete(folder.resolve("places"));
  }

  private Invocation run(String out, String... options) {
    Stream<Object> fixed =
        Stream.of("run", folder.resolve("study.yaml"), "--json", "--out", folder.resolve(out));
    return winnow(Stream.concat(fixed, Stream.of(options)).toArray());
  }

  private void assertRanElsewhereToTheSameAnswer(Invocation remote) throws IOException {
    remote.result();
    assertThat(folder.resolve("there/systems.csv"))
        .hasSameTextualContentAs(folder.resolve("here/systems.csv"));
    assertThat(Files.readAllLines(folder.resolve("places")))
        .anyMatch(place -> !Path.of(place).equals(folder));
  }

  @Test
  void aClusterRunsItOnlyIfItIsSigned() throws Exception {
    String cluster = "--cluster=" + UUID.randomUUID();
    String secret =
        "--secret-file="
            + Files.writeString(folder.resolve("secret"), UUID.randomUUID().toString());
    StringWriter out = new StringWriter();
    Interrupts stop = new Interrupts(() -> {});
    Console console =
        new Console(new PrintWriter(out), new PrintWriter(new StringWriter()), false, stop);
    Thread node =
        new Thread(() -> Cli.execute(console, "node", "--port=0", "--threads=2", cluster, secret));
    node.start();
    try {
      until(() -> out.toString().contains("ready"));
      String connect = "--connect=" + out.toString().split(" ")[1];

      assertThat(run("there", connect, cluster).refusal()).contains("not signed");
      assertThat(folder.resolve("places")).doesNotExist();
      assertRanElsewhereToTheSameAnswer(run("there", connect, cluster, secret));
    } finally {
      stop.interrupt();
      node.join();
    }
  }

  @Test
  void aFleetRunsIt() throws IOException {
    assertRanElsewhereToTheSameAnswer(
        run(
            "there",
            "--set=fleet={provider: local, nodes: 1, pilot: 200ms, price: {perNodeHour: 3.6},"
                + " local: {javaOptions: [-Xmx256m, '-XX:TieredStopAtLevel=1']}}"));
  }
}
