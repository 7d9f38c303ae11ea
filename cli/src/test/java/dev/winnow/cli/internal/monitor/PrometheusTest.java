package dev.winnow.cli.internal.monitor;

import static dev.winnow.cli.internal.monitor.Prometheus.promtool;
import static dev.winnow.cli.internal.monitor.Watched.get;
import static dev.winnow.cli.internal.monitor.Watched.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.winnow.cli.internal.Main;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Winnow under a real Prometheus, which .ci/prometheus fetches. */
@Tag("slow")
@Timeout(600)
class PrometheusTest {
  /** Many systems tie for best, so the run goes on until it is interrupted. */
  private static final String STUDY =
      """
      model:
        builtin: normal
        parameters: {k: 60, configuration: linear, gap: 0, delay: 2ms}
      procedure: bipass
      limits: {money: 5, time: 10m}
      seed: 1
      fleet:
        provider: local
        nodes: 2
        processorsPerNode: 2
        price: {perNodeHour: 3.6, minimum: 1s, increment: 1s, startup: 30s, coordinatorPerHour: 1}
      """;

  @TempDir Path folder;

  @Test
  void theConfigurationIsValidAndTheRulesPassTheirTests() throws IOException, InterruptedException {
    assertThat(promtool("", "check", "config", Prometheus.SHIPPED.resolve("prometheus.yaml")))
        .contains("5 rules found");
    assertThat(promtool("", "test", "rules", Prometheus.SHIPPED.resolve("alerts-test.yaml")))
        .contains("SUCCESS");
  }

  @Test
  void everyQueryHasDataDuringARunOnALocalFleetAndTheLastFiguresAreTheResults()
      throws IOException, InterruptedException {
    Path study = Files.writeString(folder.resolve("study.yaml"), STUDY);
    Path out = folder.resolve("run");
    try (Watched run = new Watched("run", study, "--out", out);
        Prometheus prometheus = new Prometheus(folder, run.address)) {
      String lite = "winnow_node_info{role=\"lite\"} and on (instance) winnow_node_tasks_total > 0";
      until(() -> run.hasEnded() || prometheus.query(lite).size() == 2);
      assertThat(run.hasEnded()).as(run.err.toString()).isFalse();
      for (Prometheus.Sample node : prometheus.query("winnow_node_info")) {
        String scraped = get(node.labels().get("instance").toString(), "/metrics").body();
        assertThat(scraped).contains("jvm_memory_used_bytes");
        assertThat(promtool(scraped, "check", "metrics")).isEmpty();
      }
      assertThat(awaitData(prometheus, query -> !query.contains("_output_limit")))
          .isGreaterThan(40);
      assertThat(prometheus.rules())
          .hasSize(5)
          .allSatisfy((name, health) -> assertThat(health).isEqualTo("ok"));
      assertThat(value(prometheus, "winnow_cost_budget")).isEqualTo(5);
      assertThat(value(prometheus, "winnow_cost_committed"))
          .isBetween(value(prometheus, "winnow_cost_spent"), 5.0);

      run.interrupts.interrupt();
      assertThat(run.end().exitCode()).as(run.err.toString()).isEqualTo(130);

      Result result = Result.fromJson(Files.readString(out.resolve("result.json")));
      String stopped = "last_over_time(winnow_run_status{status=\"stopped\"}[10m])";
      until(() -> value(prometheus, stopped) == 1);
      Map<String, Double> figures = Watched.finalFigures(result);
      assertThat(figures.get("winnow_cost_spent")).isPositive();
      figures.forEach(
          (name, figure) -> {
            String last = "last_over_time(%s{run=\"%s\"}[10m])".formatted(name, result.runId());
            assertThat(value(prometheus, last)).as(name).isEqualTo(figure);
          });
      assertThat(prometheus.query("resets(winnow_replications_total[10m]) > 0")).isEmpty();
      assertThat(prometheus.query("resets(winnow_wasted_replications_total[10m]) > 0")).isEmpty();
      assertThat(prometheus.query("resets(winnow_cost_spent[10m]) > 0")).isEmpty();
    }
  }

  @Test
  void theOutputsPanelsHaveDataDuringAStudyWithALimit() throws IOException, InterruptedException {
    String limited =
        """
        model: {builtin: staffing}
        confirm: 1000000000
        seed: 1
        """;
    Path study = Files.writeString(folder.resolve("study.yaml"), limited);
    try (Watched run = new Watched("run", study, "--threads=1", "--out", folder.resolve("run"));
        Prometheus prometheus = new Prometheus(folder, run.address)) {
      until(() -> run.hasEnded() || !prometheus.query("winnow_output_limit").isEmpty());
      assertThat(run.hasEnded()).as(run.err.toString()).isFalse();
      assertThat(awaitData(prometheus, query -> query.contains("$output"))).isEqualTo(4);
      assertThat(promtool(get(run.address, "/metrics").body(), "check", "metrics")).isEmpty();
    }
  }

  @Test
  void aRunWithoutTheFlagLoadsNothingOfMicrometer() throws IOException, InterruptedException {
    Path classes = folder.resolve("classes.log");
    Path said = folder.resolve("said.log");
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xlog:class+load:file=" + classes + "::filecount=0",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "../examples/inventory.yaml",
                "--set=model.parameters.max=20",
                "--set=limits.replications=20000",
                "--out=" + folder.resolve("run"))
            .redirectErrorStream(true)
            .redirectOutput(said.toFile())
            .start();
    assertThat(run.waitFor()).as(Files.readString(said)).isZero();
    assertThat(Files.readAllLines(classes))
        .anyMatch(
            line -> line.contains(" dev.winnow.hazelcast.internal.coordinator.CoordinatorTerm "))
        .noneMatch(line -> line.contains(" io.micrometer.") || line.contains(" io.prometheus."));
  }

  /** Rates need two scrapes, so this takes a moment. NaN does not count as data. */
  private static int awaitData(Prometheus prometheus, Predicate<String> chosen) throws IOException {
    String id = prometheus.query("winnow_survivors").get(0).labels().get("run").toString();
    List<String> queries =
        Dashboard.all().stream()
            .flatMap(Dashboard::queries)
            .filter(chosen)
            .map(
                query ->
                    query
                        .replace("$run", id)
                        .replace("$instance", ".*")
                        .replace("$output", ".*")
                        .replace("$__rate_interval", "20s"))
            .toList();
    await()
        .pollInterval(Duration.ofSeconds(1))
        .atMost(Duration.ofSeconds(90))
        .untilAsserted(
            () ->
                assertThat(queries)
                    .allSatisfy(
                        query ->
                            assertThat(prometheus.query(query))
                                .isNotEmpty()
                                .allMatch(sample -> Double.isFinite(sample.value()))));
    return queries.size();
  }

  private static double value(Prometheus prometheus, String expression) {
    List<Prometheus.Sample> samples = prometheus.query(expression);
    assertThat(samples).as(expression).hasSize(1);
    return samples.get(0).value();
  }
}
