package dev.winnow.cli.internal.command;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Everything about fleets that starts no node. */
class FleetCommandsTest {
  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void writeStudy() throws IOException {
    study =
        Files.writeString(
            folder.resolve("My Study.yaml"),
            """
            model: {builtin: normal, parameters: {k: 20}}
            procedure: {name: rinott, delta: 0.5}
            limits: {money: 5}
            fleet:
              provider: local
              maxNodes: 3
              pilot: 50ms
              price: {perNodeHour: 3.6, minimum: 60s}
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fleet=                        | limits.money needs a price
          fleet.price=                  | a fleet needs fleet.price
          fleet.price.perNodeHour=      | needs fleet.price.perNodeHour
          fleet.price.perNodeHour=-1    | must be 0 or more
          fleet.price.perNodeHour=0     | would never be reached
          fleet.price.perNodeHour=$3    | must be a number
          fleet.price.increment=0s      | at least 1ms
          limits.money=0.059            | below the minimum charge for one node
          limits.money=-5               | must be above 0
          fleet.nodes=4                 | more than fleet.maxNodes
          fleet.provider=azure          | local, kubernetes or ec2
          fleet.name=Big_Name           | lower-case
          fleet.local.lgo=x             | Did you mean "log"
          """)
  void refusesBadInput(String assignment, String message) {
    assertThat(winnow("plan", study, "--set", assignment).refusal()).contains(message);
  }

  @Test
  void aRefusedRunRentsNothingAndLeavesItsFolderFree() {
    Path out = folder.resolve("run");
    assertThat(winnow("run", study, "--out", out, "--set", "limits.money=0.01").refusal())
        .endsWith("Raise it to 0.06 or more.");
    assertThat(winnow("run", study, "--out", out, "--engine", "threads").refusal())
        .contains("Study.yaml:4: the threads engine rents no nodes");
    assertThat(winnow("evaluate", study, "--runs", 2).refusal()).contains("rents no nodes");
    assertThat(out.resolve("ledger.json")).doesNotExist();
  }

  @Test
  void plansEverySize() {
    Map<String, Object> plan = winnow("plan", study, "--json").json();
    assertThat(plan).containsEntry("recommended", 1L);
    assertThat((List<?>) plan.get("options"))
        .hasSize(3)
        .allSatisfy(
            option ->
                assertThat(Trees.asMap(option))
                    .containsKeys("nodes", "seconds", "cost", "replications", "costRange"));
    assertThat(winnow("plan", study).out()).contains("Rent 1 node: it has the least sum");
  }

  @Test
  void listsAFleetByItsStudysNameEvenIfTheModelIsBroken() {
    Map<String, Object> listed =
        winnow("fleet", "list", study, "--set", "model.builtin=none", "--json").json();
    assertThat(listed.get("fleet").toString()).matches("my-study-[0-9a-f]{8}");
    assertThat((List<?>) listed.get("nodes")).isEmpty();
    assertThat(winnow("fleet", "up", study).refusal()).contains("Use test, list or down");
  }

  @Test
  void aLaunchThatIsRefusedFailsTheRunPlainlyAndADamagedLedgerIsNotResumed() throws IOException {
    Path out = folder.resolve("run");
    Invocation run =
        winnow("run", study, "--json", "--out", out, "--set", "fleet.local.log=" + folder);
    assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
    assertThat(run.err()).contains("The run failed: A local node could not be started");
    assertThat(Result.fromJson(run.out()).cost().orElseThrow().spent()).isZero();

    Path ledger = out.resolve("ledger.json");
    Files.writeString(ledger, Files.readString(ledger).substring(0, 40));
    Invocation resumed = winnow("resume", out);
    assertThat(resumed.exitCode()).isEqualTo(2);
    assertThat(resumed.err()).contains("ledger.json: invalid JSON").doesNotContain("Exception");
  }
}
