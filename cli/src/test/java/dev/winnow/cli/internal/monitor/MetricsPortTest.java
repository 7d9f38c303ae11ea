package dev.winnow.cli.internal.monitor;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.monitor.Watched.finalFigures;
import static dev.winnow.cli.internal.monitor.Watched.get;
import static dev.winnow.cli.internal.monitor.Watched.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.study.Result;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class MetricsPortTest {
  private static final String WAITING = "for a last scrape";

  @TempDir Path folder;
  private Path study;
  private Path out;

  @BeforeEach
  void writeStudy() throws IOException {
    String text =
        """
        model: {builtin: inventory, parameters: {max: 20}}
        procedure: bipass
        limits: {replications: 20000}
        seed: 1
        """;
    study = Files.writeString(folder.resolve("study.yaml"), text);
    out = folder.resolve("run");
  }

  @Test
  void aRunAndItsResumptionStayForALastScrapeThatEqualsTheResult() {
    Map<String, Double> first = lastScrape("run", study, "--out", out, "--engine=threads");
    assertThat(first).containsEntry("winnow_cost_spent", 0.0).containsKey("jvm_memory_used_bytes");

    Map<String, Double> second = lastScrape("resume", out, "--set=limits.replications=40000");
    assertThat(second.get("winnow_node_replications_total"))
        .isGreaterThanOrEqualTo(
            second.get("winnow_replications_total") - first.get("winnow_replications_total"));
    assertThat(second.get("winnow_replications_total")).isGreaterThan(30_000);
  }

  @Test
  void aLiveRunShowsItsProgressAndCtrlCLeavesTimeForItsScraper() {
    try (Watched run =
        new Watched(
            "run",
            study,
            "--out",
            out,
            "--json",
            "--engine=threads",
            "--threads=1",
            "--set=model={builtin: normal, parameters: {k: 50, configuration: linear, gap: 0, correlation: 0, delay: 1ms}}",
            "--set=limits={time: 10m}")) {
      until(
          () ->
              run.scrape()
                  .keySet()
                  .containsAll(
                      Set.of(
                          "winnow_leader_mean",
                          "winnow_bipass_standard",
                          "winnow_checkpoint_age_seconds")));
      assertThat(run.scrape().get("winnow_remaining_seconds")).isStrictlyBetween(0.0, 600.0);
      assertThat(get(run.address, "/health")).isEqualTo(new Watched.Answer(200, "ok\n"));
      assertThat(get(run.address, "/targets").body()).contains("[\"" + run.address + "\"]");
      assertThat(get(run.address, "/other").status()).isEqualTo(404);

      run.interrupts.interrupt();
      run.awaitSaid(WAITING);
      Map<String, Double> last = run.scrape();
      assertThat(last).containsAllEntriesOf(finalFigures(Result.fromJson(run.end().out())));
      assertThat(run.end().exitCode()).isEqualTo(130);
    }
  }

  @Test
  void ctrlCEndsTheWaitAndLeavesTheExitCode() {
    Watched run = new Watched("run", study, "--out", out, "--engine=threads");
    run.awaitSaid(WAITING);
    run.close();
    assertThat(run.end().exitCode()).isZero();
    assertThatThrownBy(() -> get(run.address, "/health"))
        .hasCauseInstanceOf(ConnectException.class);
  }

  @Test
  void nodesListEachOtherAndTheCoordinatorKeepsAnEndedRun() {
    String cluster = "--cluster=" + UUID.randomUUID();
    try (Watched data = new Watched("node", "--port=0", "--threads=0", cluster)) {
      until(() -> get(data.address, "/health").status() == 200);
      Matcher info =
          Pattern.compile("winnow_node_info\\{address=\"(\\S+)\",role=\"data\"")
              .matcher(get(data.address, "/metrics").body());
      assertThat(info.find()).isTrue();
      String member = info.group(1);
      try (Watched lite = new Watched("node", "--lite", "--join", member, cluster)) {
        Map<String, Double> client =
            lastScrape("run", study, "--out", out, "--connect", member, cluster);
        until(() -> get(lite.address, "/health").status() == 200);

        assertThat(get(data.address, "/targets"))
            .isEqualTo(get(lite.address, "/targets"))
            .extracting(Watched.Answer::body)
            .isEqualTo(
                "[{\"targets\":[\"%s\"]},{\"targets\":[\"%s\"]}]\n"
                    .formatted(data.address, lite.address));
        double used = client.get("winnow_replications_total");
        assertThat(data.scrape()).containsEntry("winnow_replications_total", used);
        assertThat(lite.scrape().get("winnow_node_replications_total"))
            .isGreaterThanOrEqualTo(used);
        assertThat(lite.scrape()).doesNotContainKey("winnow_survivors");
      }
      until(() -> get(data.address, "/targets").body().split("targets", -1).length == 2);
    }
  }

  @Test
  void aPortThatCannotBeHadIsRefusedBeforeAnythingRuns() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(refusal("--metrics-port=" + taken.getLocalPort())).contains("is taken");
    }
    assertThat(refusal("--metrics-port=70000")).contains("from 0 to 65535");
    assertThat(refusal("--metrics-bind=127.0.0.1")).contains("needs --metrics-port");
    assertThat(refusal("--metrics-port=0", "--detach")).contains("--detach");
    assertThat(out).doesNotExist();
  }

  private String refusal(String... options) {
    return winnow(
            Stream.concat(Stream.of("run", study, "--out", out), Stream.of(options)).toArray())
        .refusal();
  }

  private static Map<String, Double> lastScrape(Object... args) {
    try (Watched run = new Watched(Stream.concat(Stream.of(args), Stream.of("--json")).toArray())) {
      run.awaitSaid(WAITING);
      Map<String, Double> last = run.scrape();
      run.interrupts.interrupt();
      assertThat(last).containsAllEntriesOf(finalFigures(run.end().result()));
      return last;
    }
  }
}
