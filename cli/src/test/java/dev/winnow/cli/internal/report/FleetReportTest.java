package dev.winnow.cli.internal.report;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.report.Folders.all;
import static dev.winnow.cli.internal.report.Folders.command;
import static dev.winnow.cli.internal.report.Folders.html;
import static dev.winnow.cli.internal.report.Folders.sections;
import static dev.winnow.cli.internal.report.Folders.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetReportTest {
  static final Path HISTORY = Path.of("../cloud/src/test/resources/frozen/fleet-history-1.json");
  static final Path PLAN = Path.of("src/test/resources/frozen/plan.json");

  @TempDir Path folder;

  private void copy(String name, Map<String, Object> changes) throws IOException {
    Map<String, Object> tree = Json.readObject(Files.readString(PLAN.resolveSibling(name)));
    for (Map.Entry<String, Object> change : changes.entrySet()) {
      tree = Trees.with(tree, change.getKey(), change.getValue());
    }
    Files.writeString(folder.resolve(name), Json.pretty(tree));
  }

  @Test
  void nodesAndSpendingAreDrawnToScale() throws IOException {
    copy(
        "result.json",
        Map.of(
            "cost",
            Map.of(
                "spent",
                0.26,
                "budget",
                1,
                "nodeSeconds",
                9,
                "peakNodes",
                2,
                "coordinator",
                0,
                "leases",
                List.of())));
    Path history = folder.resolve("fleet-history.json");
    Files.writeString(
        history,
        """
        {"format": 1, "budget": 1, "seconds": [0, 26, 100],
         "nodes": [2, 2, 0], "working": [0, 1, 0], "spent": [0, 0.13, 0.26]}
        """);

    assertThat(winnow("report", folder).err()).isEmpty();
    assertThat(text(folder))
        .containsSubsequence("Spent, of 1.00 0.26", "Spent: 0.26", "Budget: 1.00");
    // Each axis is 4% longer than its largest value, and y counts down from the top.
    assertThat(all("class=\"line[^\"]*\" d=\"([^\"]*)", html(folder)))
        .containsExactly(
            "M0.0 3.85H25.0V3.85H96.15V100.0",
            "M0.0 100.0H25.0V51.92H96.15V100.0",
            "M0.0 3.85L100.0 3.85",
            "M0.0 100.0L25.0 87.5L96.15 75.0");

    Files.writeString(history, Files.readString(HISTORY));
    assertThat(winnow("report", folder).err()).isEmpty();
    assertThat(sections(folder)).contains("nodes", "spend");

    Files.writeString(history, "{\"format\": 2}");
    assertThat(winnow("report", folder).err()).contains("fleet-history.json", "newer Winnow");
  }

  @Test
  void aReplayWithoutTheLimitOnMoneyRentsNothing() throws IOException {
    copy("study.json", Map.of("limits.money", 5, "fleet.provider", "ec2"));
    copy("result.json", Map.of());
    winnow("report", folder);
    assertThat(command(folder)).isEqualTo("winnow run study.json");
    assertThat(text(folder)).contains("It rents nodes again");

    copy("result.json", Map.of("schedule", Map.of("used", List.of(0), "budget", List.of(90))));
    winnow("report", folder);
    assertThat(command(folder)).contains("--set limits.money= --set fleet= --set 'schedule=");
    assertThat(text(folder)).doesNotContain("It rents nodes again");
  }

  @Test
  void theFrozenPlanLeadsWithItsChoiceAndItsWarnings() throws IOException {
    copy("plan.json", Map.of("warnings", List.of("<i>late</i>")));

    assertThat(winnow("report", folder).err()).isEmpty();
    assertThat(text(folder))
        .containsSubsequence(
            "Rent 3 nodes", "A forecast", "Time 14 s Cost 0.237", "Warning: <i>late</i>");
    assertThat(all("<tr class=\"first\"><th scope=\"row\">(\\d+)", html(folder)))
        .containsExactly("3");

    copy("plan.json", Map.of("recommended", 9));
    assertThat(winnow("report", folder).refusal()).contains("plan.json", "recommended option");
  }

  @Test
  void planSavesItsReportAndThinsManySizes() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            model: {builtin: normal, parameters: {k: 5}}
            procedure: {name: rinott, delta: 1}
            fleet: {provider: local, maxNodes: 40, pilot: 50ms, price: {perNodeHour: 1}}
            """);
    Path out = folder.resolve("plan");
    Invocation plan = winnow("plan", study, "--json", "--seed", 1, "--out", out);

    assertThat(text(out)).contains("Rent " + plan.json().get("recommended") + " node");
    assertThat(out.resolve("plan.json")).hasContent(plan.out());
    assertThat(sections(out)).containsExactly("curve", "options", "reproduce");
    assertThat(all("scope=\"row\">(\\d+)", html(out)))
        .hasSizeLessThan(15)
        .startsWith("1")
        .endsWith("40");
    assertThat(command(out)).startsWith("winnow plan ").endsWith("study.yaml --seed 1");
  }
}
