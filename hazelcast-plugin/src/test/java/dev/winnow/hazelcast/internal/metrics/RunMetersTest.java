package dev.winnow.hazelcast.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.winnow.internal.engine.RunProgress;
import dev.winnow.internal.engine.ThreadRun;
import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import dev.winnow.study.Study;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class RunMetersTest {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Metrics metrics = new Metrics(registry);

  @Test
  void theLeaderAndTheStandardHaveTheUsersSign() throws InterruptedException {
    Result result = watch(inventory("bipass").with("limits.replications", 20_000));

    double mean = result.selected().orElseThrow().mean();
    double worst = result.survivors().get(result.survivorCount() - 1).mean();
    assertThat(value("winnow_leader_mean")).isPositive().isEqualTo(mean);
    assertThat(value("winnow_bipass_standard")).isStrictlyBetween(mean, worst);
    assertThat(value("winnow_guarantee_confidence")).isEqualTo(0.95);
    assertThat(value("winnow_cost_budget")).isInfinite();
    assertThat(value("winnow_task_duration_seconds_count")).isPositive();
  }

  @Test
  void theStandardOfAScreeningPhaseIsShownOnlyDuringIt() throws InterruptedException {
    Study study =
        inventory("screen-select").with("procedure.screen", "bipass").with("procedure.delta", 0.05);
    watch(study.with("limits.replications", 5_000));
    assertThat(value("winnow_bipass_standard")).isPositive();

    Result result = watch(study.with("procedure.delta", 2).with("confirm", 100));
    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(lines("winnow_bipass_standard")).isEmpty();
    assertThat(value("winnow_replications_total")).isEqualTo((double) result.replications());
  }

  @Test
  void outputsHaveSeriesOfTheirOwnWhoseNamesStayText() throws InterruptedException {
    String odd = "un\"met\\ é} 1";
    Map<String, Object> limit = Map.of("atMost", 5.5, "tolerance", 0.2);
    Result result =
        watch(
            twoOutputs(odd, Map.of("cost", Map.of("goal", "minimize", "delta", 0.5), odd, limit)));

    Candidate pick = result.selected().orElseThrow();
    String label = "output=\"un\\\"met\\\\ é} 1\",run=\"r\"";
    assertThat(lines("winnow_output_limit"))
        .containsExactly("winnow_output_limit{" + label + ",side=\"atMost\"} 5.5");
    assertThat(lines("winnow_leader_output_mean"))
        .contains(
            "winnow_leader_output_mean{output=\"cost\",run=\"r\"} " + pick.mean(),
            "winnow_leader_output_mean{" + label + "} " + pick.outputs().get(odd).mean());
    assertThat(registry.scrape()).doesNotContain("system=");
  }

  @Test
  void aParetoSetShowsItsExtentAndNoLeader() throws InterruptedException {
    Map<String, Object> goal = Map.of("goal", "minimize", "delta", 0.5);
    Result result = watch(twoOutputs("wait", Map.of("cost", goal, "wait", goal)));

    DoubleSummaryStatistics costs =
        result.survivors().stream()
            .mapToDouble(one -> one.outputs().get("cost").mean())
            .summaryStatistics();
    assertThat(costs.getCount()).isGreaterThan(5);
    assertThat(registry.scrape())
        .contains(
            "objective=\"pareto\"",
            "winnow_survivors_lowest_mean{output=\"cost\",run=\"r\"} " + costs.getMin(),
            "winnow_survivors_highest_mean{output=\"cost\",run=\"r\"} " + costs.getMax())
        .doesNotContain("winnow_leader_");
  }

  @Test
  void theBestFewShowTheirRange() throws InterruptedException {
    Result result =
        watch(
            twoOutputs("wait", Map.of("cost", Map.of("goal", "minimize", "delta", 0.5)))
                .with("procedure.top", 3));
    assertThat(value("winnow_survivors")).isEqualTo(3);
    assertThat(value("winnow_survivors_lowest_mean")).isCloseTo(1, within(0.5));
    assertThat(value("winnow_survivors_highest_mean")).isEqualTo(result.survivors().get(2).mean());
  }

  /** The stall alert waits for this counter to stand still. */
  @Test
  void replicationsAreCountedWhileTheRunConfirms() throws InterruptedException {
    ResolvedStudy study =
        ResolvedStudy.of(inventory("kn").with("procedure.delta", 5).with("confirm", 1_000_000_000));
    Run run =
        ThreadRun.watched(
            "r",
            study,
            new RunState(study.problem().systems().count()),
            1,
            running -> new Sampler(metrics.open("r"), study, running));
    try {
      await().atMost(Duration.ofMinutes(1)).until(() -> registry.scrape().contains("confirming"));
      double before = value("winnow_replications_total");
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> value("winnow_replications_total") > before);
      assertThat(registry.scrape()).contains("confirming");
    } finally {
      run.cancel();
      run.result();
    }
  }

  @Test
  void aTotalDoesNotFallWhenARunGoesBackToACheckpointInTheSameProcess() {
    RunMeters before = metrics.open("r");
    before.show(progress(900, "screening"));
    before.leave();
    assertThat(registry.getMeters()).isEmpty();

    RunMeters after = metrics.open("r");
    after.show(progress(700, "screening"));
    assertThat(value("winnow_replications_total")).isEqualTo(900);
    after.show(progress(950, "screening"));
    before.show(progress(999, "screening"));
    assertThat(value("winnow_replications_total")).isEqualTo(950);

    metrics.open("r").show(progress(0, "starting"));
    assertThat(value("winnow_replications_total")).as("but it does for a new start").isZero();
  }

  @Test
  void anEndedRunGoesAfterAWhileButNotItsResumption() {
    Metrics brief = new Metrics(registry, Duration.ofMillis(50));
    brief.open("resumed").fail();
    brief.open("resumed").show(progress(5, "screening"));
    brief.open("ended").fail();

    await().atMost(Duration.ofMinutes(1)).until(() -> brief.find("ended").isEmpty());
    assertThat(registry.scrape()).doesNotContain("\"ended\"");
    assertThat(value("winnow_replications_total")).isEqualTo(5);
  }

  @Test
  void stagesStayTextAndMakeFewSeries() {
    RunMeters meters = metrics.open("r");
    meters.show(progress(1, "é\"} 1\nwinnow_survivors 0 \\"));
    assertThat(lines("winnow_run_stage"))
        .containsExactly(
            "winnow_run_stage{run=\"r\",stage=\"é\\\"} 1\\nwinnow_survivors 0 \\\\\"} 1.0");
    assertThat(value("winnow_survivors")).isEqualTo(3);

    Set<String> seen = new HashSet<>();
    for (int round = 0; round < 200; round++) {
      meters.show(progress(1, round + "😀".repeat(500)));
      assertThat(lines("winnow_run_stage")).hasSize(1);
      seen.addAll(lines("winnow_run_stage"));
    }
    assertThat(seen).hasSize(64).allMatch(line -> line.length() < 220 && !line.contains("?"));
  }

  @Test
  void theTimeLeftIsToTheNearestKnownEnd() {
    RunState state = new RunState(1);
    state.table().require(0, 150);
    state.table().fold(0, new double[100], 0, 100);
    state.totals().elapsedNanos = 10_000_000_000L;
    state.totals().workerNanos = 20e9;

    assertThat(Sampler.secondsLeft(state, new Limits(Limits.NONE, Limits.NONE), 2)).isInfinite();
    assertThat(Sampler.secondsLeft(state, new Limits(400, Limits.NONE), 2)).isEqualTo(30);
    assertThat(Sampler.secondsLeft(state, new Limits(400, Limits.NONE), 6)).isEqualTo(10);
    assertThat(Sampler.secondsLeft(state, new Limits(400, Limits.NONE), 0)).isInfinite();
    assertThat(Sampler.secondsLeft(state, new Limits(400, 22_000_000_000L), 2)).isEqualTo(12);
    state.table().lastStage();
    assertThat(Sampler.secondsLeft(state, new Limits(400, Limits.NONE), 2)).isEqualTo(5);
  }

  @Test
  void theManualListsExactlyTheMetricsThatThereAre() throws IOException {
    SeriesGroup series = new SeriesGroup(registry, Tags.empty());
    Arrays.stream(Metric.values()).forEach(metric -> series.set(metric, 1));
    series.taskTimer();
    String manual = Files.readString(Path.of("../docs/monitoring.md"));

    assertThat(matches("(?m)^\\| `(winnow_\\w+)` \\| (\\w+)", manual))
        .containsExactlyInAnyOrderElementsOf(
            matches("# TYPE (winnow_\\w+) (\\w+)", registry.scrape()));
    series.withdraw();
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(match -> match.group(1) + " " + match.group(2))
        .toList();
  }

  private static Study inventory(String procedure) {
    return Study.empty()
        .with("model.builtin", "inventory")
        .with("model.parameters.max", 20)
        .with("procedure.name", procedure)
        .with("seed", 1);
  }

  /** Of ten designs, each costs 1 more than the last, and has 1 less of the other output. */
  private static Study twoOutputs(String other, Map<String, Object> outputs) {
    MultiOutputModel model =
        (design, random, out) -> {
          out.put("cost", random.nextGaussian(design.index() + 1, 0.3));
          out.put(other, random.nextGaussian(10 - design.index(), 0.3));
        };
    return Study.empty()
        .withModel(model)
        .with("systems.grid", Map.of("i", "1..10"))
        .with("outputs", outputs)
        .with("seed", 1);
  }

  private Result watch(Study given) throws InterruptedException {
    ResolvedStudy study = ResolvedStudy.of(given);
    AtomicReference<Sampler> sampler = new AtomicReference<>();
    RunState state = new RunState(study.problem().systems().count());
    Result result =
        ThreadRun.watched(
                "r",
                study,
                state,
                1,
                running ->
                    sampler.updateAndGet(none -> new Sampler(metrics.open("r"), study, running)))
            .result();
    sampler.get().finish(result);
    return result;
  }

  private static RunProgress progress(long replications, String stage) {
    return new RunProgress(10, 3, replications, 1, 2, 0.5, 0, stage);
  }

  private List<String> lines(String name) {
    return registry.scrape().lines().filter(line -> line.startsWith(name + "{")).toList();
  }

  private double value(String name) {
    assertThat(lines(name)).as(name).hasSize(1);
    String line = lines(name).get(0);
    return Double.parseDouble(line.substring(line.lastIndexOf(' ')).replace("Inf", "Infinity"));
  }
}
