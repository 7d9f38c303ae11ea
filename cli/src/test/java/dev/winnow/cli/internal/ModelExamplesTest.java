package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of users' own models. The slow tests need R and SUMO. */
class ModelExamplesTest {
  @TempDir Path folder;

  private Result run(Path study, int threads) throws IOException {
    Path out = Files.createTempDirectory(folder, "run");
    Result result =
        winnow("run", study, "--engine=threads", "--threads", threads, "--out", out, "--json")
            .result();
    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    return result;
  }

  private static String firstBlock(String language) throws IOException {
    String manual = Files.readString(Path.of("../docs/models.md"));
    Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(manual);
    assertThat(block.find()).isTrue();
    return block.group(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"java/clinic.yaml", "wrapped/repair-shop.yaml", "python/bakery.yaml"})
  void anExampleGivesTheSameAnswerOnOneAndFourThreads(String name) throws IOException {
    Path study = Path.of("../examples", name);

    Result one = run(study, 1);
    Result four = run(study, 4);

    assertThat(four.survivors()).hasSize(1).isEqualTo(one.survivors());
    assertThat(four.replications()).isEqualTo(one.replications());
  }

  /** From 20,000 replications: s=30,S=75 costs 38.66 and leaves 4.8% unmet; today's costs 45.20. */
  @ParameterizedTest
  @ValueSource(strings = {"python", "java"})
  @Tag("slow")
  void theWarehouseMeetsItsLimitAndSavesOnTodaysPolicy(String language) throws IOException {
    Result result = run(Path.of("../examples", language, "warehouse-limit.yaml"), 2);

    assertThat(names(result)).containsExactly("s=30,S=75");
    assertThat(result.baseline().orElseThrow().improvement().orElseThrow().mean())
        .isCloseTo(6.54, within(0.4));
  }

  /** Of the efficient policies, s=40,S=60 may be left out, as s=40,S=75 nearly matches it. */
  @ParameterizedTest
  @ValueSource(strings = {"python", "java"})
  @Tag("slow")
  void theWarehouseWithTwoGoalsGivesItsEfficientPolicies(String language) throws IOException {
    Result result = run(Path.of("../examples", language, "warehouse-two-goals.yaml"), 2);

    assertThat(names(result))
        .contains("s=10,S=45", "s=20,S=45", "s=20,S=60", "s=30,S=60", "s=30,S=75", "s=40,S=75")
        .doesNotContain("s=10,S=60", "s=10,S=75", "s=30,S=45", "s=40,S=45");
  }

  @Test
  @Tag("slow")
  void sumoFindsGreenTimesThatBeatTodays() throws IOException {
    Result result = run(Path.of("../examples/sumo/crossing.yaml"), 2);

    assertThat(names(result)).containsExactly("main=60,side=20");
    assertThat(result.baseline().orElseThrow().improvement().orElseThrow().low()).isPositive();
  }

  @Test
  @Tag("slow")
  void theExampleInRRunsAndReadsAnyJson() throws Exception {
    Path study = Path.of("../examples/r/overbooking.yaml");
    String request =
        "{ \"seeds\": [ 1 , 2e0 ], \"parameters\": {\"compensation\": 6.0e2}, \"variables\": {\"limit\": 160, \"protected\": 30} }\n";
    Path requests =
        Files.writeString(folder.resolve("requests"), request + request.replace("limit", "order"));
    Process r =
        new ProcessBuilder("Rscript", study.resolveSibling("overbooking.R").toString())
            .redirectInput(requests.toFile())
            .start();

    assertThat(r.inputReader().lines())
        .satisfiesExactly(
            good -> assertThat(good).matches("\\{\"outputs\":\\[\\d+,\\d+]}"),
            bad -> assertThat(bad).startsWith("{\"error\":").contains("order"));
    assertThat(names(run(study, 2))).singleElement().asString().startsWith("limit=16");
  }

  /** The best order is the 2/3 quantile of demand, 108.6. */
  @Test
  @Tag("slow")
  void theManualsJavaModelFindsTheBestOrder() throws IOException {
    Files.writeString(folder.resolve("Stock.java"), firstBlock("java"));
    String study =
        "{model: {source: Stock.java}, systems: {grid: {order: 60..140 step 10}}, objective: maximize, procedure: {delta: 1}, seed: 1}";

    assertThat(names(run(Files.writeString(folder.resolve("stock.yaml"), study), 2)))
        .containsExactly("order=110");
  }

  @Test
  void theManualsProgramThatRunsOnceGetsItsFilesAndIsRead() throws IOException {
    Files.writeString(folder.resolve("plan.xml"), "{green}");
    Files.writeString(folder.resolve("network.xml"), "1");
    Files.writeString(
        folder.resolve("traffic"),
        "[ $6 -gt 0 ] && echo \"<all waiting=\\\"$(cat network.xml $2).$6\\\"/>\" > stats.xml");
    String study =
        firstBlock("yaml").replace("[traffic,", "[sh, traffic,")
            + "systems: {grid: {green: [5, 7]}}\nobjective: minimize\nprocedure: sttb\n";

    Result result = run(Files.writeString(folder.resolve("traffic.yaml"), study), 2);

    assertThat(result.selected().orElseThrow().mean()).isBetween(15.0, 16.0);
  }

  private static List<String> names(Result result) {
    return result.survivors().stream().map(Candidate::name).toList();
  }
}
