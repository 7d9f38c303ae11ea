package dev.winnow.cli.internal.cluster;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.cluster.Drill.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Cli;
import dev.winnow.cli.internal.Invocation;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.Interrupts;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands against one {@code winnow node} in this JVM. */
@Timeout(180)
class ClusterCommandsTest {
  private static final Interrupts SIGTERM = new Interrupts(() -> {});
  private static final StringWriter LOG = new StringWriter();

  @TempDir static Path folder;
  private static Drill drill;
  private static CompletableFuture<Integer> node;
  private static String address;

  @BeforeAll
  static void startNode() throws IOException {
    drill = new Drill(folder);
    StringWriter out = new StringWriter();
    Console console = new Console(new PrintWriter(out), new PrintWriter(LOG), false, SIGTERM);
    String[] arguments = {
      "node",
      "--port=0",
      "--threads=2",
      "--cluster=" + drill.cluster,
      "--secret-file=" + drill.secretFile
    };
    node =
        CompletableFuture.supplyAsync(
            () -> Cli.execute(console, arguments), work -> new Thread(work).start());
    until(() -> out.toString().contains("ready") || node.isDone());
    address = out.toString().split(" ")[1];
    assertThat(address).startsWith("127.0.0.1:");
    drill.connect(address);
  }

  @AfterAll
  static void stopNode() {
    drill.close();
    SIGTERM.interrupt();
    assertThat(node.join()).isZero();
    assertThat(LOG.toString()).contains("draining").doesNotContain(drill.secret);
  }

  @Test
  void aDetachedRunIsWatchedCancelledAndResumed() throws Exception {
    ClusterRun run = drill.start(2);
    List<?> runs = (List<?>) remote("status", run.id(), "--json").json().get("runs");
    Map<String, Object> status = Trees.asMap(runs.get(0));
    assertThat(status).containsEntry("status", "running").containsEntry("coordinator", address);
    assertThat(status)
        .containsOnlyKeys(
            "runId status systems survivorCount replications seconds workers utilization stage coordinator notes"
                .split(" "));
    assertThat(remote("status").out()).contains(address, "data", run.id(), "of 40");
    assertThat(connected("resume", drill.latest(), "--set=limits.replications=160000").refusal())
        .contains("Cancel it first");

    Result cancelled = remote("cancel", "--json").result();
    assertThat(cancelled.stoppedBy()).contains(Result.StopReason.CANCEL);
    assertThat(remote("result", run.id(), "--json").result().toJson())
        .isEqualTo(cancelled.toJson());

    assertThat(drill.resume(drill.connectOptions()).err()).containsPattern("Resuming after [1-9]");
    try (Stream<Path> files = Files.list(drill.latest())) {
      for (Path file : files.toList()) {
        assertThat(new String(Files.readAllBytes(file), "ISO-8859-1")).doesNotContain(drill.secret);
      }
    }
  }

  @Test
  void unsignedCodeIsRefusedAtItsLineAndLeavesTheFolderFree() throws IOException {
    List<String> unsigned = drill.run(Arrays.copyOf(drill.connectOptions(), 2));

    assertThat(winnow(unsigned.toArray()).refusal())
        .startsWith(
            drill.study + ":2: node " + address + " refuses the study: its code is not signed");
    assertThat(drill.latest()).isEmptyDirectory();
  }

  @Test
  void saysWhatIsNotThereOrIsTaken() {
    assertThat(remote("result", "nonesuch").refusal()).contains("no run \"nonesuch\"");

    Invocation second = winnow("node", "--port", address.split(":")[1]);
    assertThat(second.exitCode()).isEqualTo(1);
    assertThat(second.err()).contains("is taken").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "node --lite|--lite needs --join",
        "node --port 70000|from 0 to 65535",
        "node --threads -1|from 0 to 4096",
        "node --join http://127.0.0.1:1|expected HOST:PORT",
        "node --secret-file no-such-file|cannot be read",
        "status|--connect",
        "cancel --connect 127.0.0.1:0|expected HOST:PORT",
        "run study.yaml --detach|--detach needs --connect",
        "run study.yaml --connect 127.0.0.1:1 --threads 2|leave out --engine and --threads",
      })
  void badArgumentsAreRefused(String line, String message) {
    assertThat(winnow((Object[]) line.split(" ")).refusal()).contains(message);
  }

  private static Invocation remote(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--connect", address, "--cluster", drill.cluster));
    return winnow(all.toArray());
  }

  private static Invocation connected(Object... arguments) {
    return winnow(Stream.concat(Stream.of(arguments), Stream.of(drill.connectOptions())).toArray());
  }
}
