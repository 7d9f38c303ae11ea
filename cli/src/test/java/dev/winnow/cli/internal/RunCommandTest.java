package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.console.Interrupts;
import dev.winnow.internal.text.Json;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final Path FROZEN = Path.of("src/test/resources/frozen");
  private static final String STUDY =
      """
      model:
        builtin: normal
        parameters: {means: [0, 0, -9]}
      procedure:
        name: bipass
        alpha: 1e-6
      limits:
        replications: 200
      seed: 1
      """;

  @TempDir Path folder;
  private Path study;
  private Path out;

  @BeforeEach
  void writeStudy() throws IOException {
    study = Files.writeString(folder.resolve("study.yaml"), STUDY);
    out = folder.resolve("my runs/first");
  }

  @Test
  void theInventoryExampleKeepsTheBestPolicyOnBothEngines() throws IOException {
    study = Path.of("../examples/inventory.yaml");
    Invocation embedded = winnow("run", study, "--json", "--out", folder.resolve("embedded"));
    Result result = embedded.result();

    assertThat(result.survivors()).extracting(Candidate::name).contains("s=18,S=53");
    assertThat(result.survivorCount()).isLessThan(20);
    assertThat(result.survivors()).isEqualTo(run("--json").result().survivors());
    assertThat(folder.resolve("embedded/result.json")).hasContent(embedded.out());
    List<String> rows = Files.readAllLines(folder.resolve("embedded/systems.csv"));
    assertThat(rows).hasSize(22_501).startsWith("index,name,survivor,n,mean,stdError,s,S");
    assertThat(rows.stream().filter(row -> row.contains(",true,"))).hasSize(result.survivorCount());
    Candidate best = result.selected().orElseThrow();
    assertThat(rows.get(best.index() + 1)).contains(best.name(), "," + best.mean() + ",");
  }

  @Test
  void theTableShowsTheGuaranteeAndNotesComeBeforeAndAfter() {
    Invocation unlimited = run("--set", "limits=");

    assertThat(unlimited.exitCode()).isZero();
    assertThat(unlimited.err()).startsWith("Note: Screening never ends").contains(out.toString());
    assertThat(unlimited.out())
        .startsWith("bipass on 3 systems (maximize, seed 1) stopped at the replication limit.")
        .contains("2 survivors", "std error", "99.9999%", "Note: Screening never ends");
  }

  @Test
  void theTableShowsAnEstimateAndAConfirmation() {
    assertThat(run("--set", "procedure=ocba", "--set", "confirm=50").out())
        .contains("An estimate, not a guarantee")
        .containsPattern("On 50 fresh replications .* is -?0\\.\\d\\d \\(95% interval: -?0\\.");
  }

  @Test
  void theSavedStudyRepeatsARunWhoseSeedWasDrawn() throws IOException {
    Result first = run("--set", "seed=", "--json").result();
    study = out.resolve("study.json");
    out = folder.resolve("again");

    assertThat(run("--json").result().survivors()).isEqualTo(first.survivors());
    assertThat(Json.readObject(Files.readString(out.resolve("study.json"))))
        .containsEntry("directory", folder.toRealPath().toString());
  }

  @Test
  void theFrozenStudyStillGivesTheFrozenFiles() throws IOException {
    study = FROZEN.resolve("study.json");
    Invocation now = run("--json");
    String frozen = Files.readString(FROZEN.resolve("result.json"));

    assertThat(now.json().keySet()).containsAll(Json.readObject(frozen).keySet());
    // The frozen result is older than the intervals from the best.
    assertThat(now.result().survivors())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("distanceFromBest")
        .isEqualTo(Result.fromJson(frozen).survivors());
    assertThat(now.result().guarantee().type())
        .isEqualTo(Result.fromJson(frozen).guarantee().type());
    assertThat(out.resolve("systems.csv")).hasSameTextualContentAs(FROZEN.resolve("systems.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "alpha: 1e-6|detla: 1|:6: unknown option \"detla\" for procedure bipass. Did you mean \"delta\"?",
        "alpha: 1e-6|alpha: high|:6: procedure.alpha is \"high\", but it must be a number",
        "alpha: 1e-6|Alpha: 0.95|:6: procedure.alpha is 0.95, but it must be from",
        "1e-6|\"0.1\"|:6: procedure.alpha is \"0.1\", but it must be a number, such as 0.05. Write a number, true or false without quotes.",
        "alpha: 1e-6|n0: 1|:6: procedure.n0 is 1, but it must be at least 2",
        "name: bipass|name: pss|:4: procedure pss needs procedure.standard",
        "200|29|:8: limits.replications is 29, but bipass needs 30",
        "seed|sede|:9: unknown option \"sede\"",
        "means: [0, 0, -9]|k: 30000000|:3: ",
      })
  void badInputIsRefusedAtItsLineBeforeAnyWork(String good, String bad, String message)
      throws IOException {
    Files.writeString(study, STUDY.replace(good, bad));
    assertThat(run().refusal()).startsWith(study + message);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "procedure.alpha=2|procedure.alpha is 2",
        "procdure.alpha=0.1|Did you mean \"procedure\"?",
        "limits={replications: 5}|limits.replications is 5",
        "procedure.alpha|expected dotted.key=value",
        "model.parameters.means=[1, 2|brackets",
      })
  void aBadValueFromTheCommandLineIsBlamedOnItsFlag(String set, String message) {
    assertThat(run("--set", "procedure.n0=5", "--set", set).refusal())
        .startsWith("--set " + set + ": ")
        .contains(message);
  }

  @Test
  void neverOverwritesAnotherRunAndChecksTheFolderFirst() throws IOException {
    String first = run("--json").out();
    assertThat(run("--seed", 2).refusal()).contains("already holds", "--out");
    assertThat(out.resolve("result.json")).hasContent(first);

    out = study.resolve("below a file");
    assertThat(run().refusal()).contains("the run folder cannot be written");
  }

  @Test
  void aFailedRunExitsWithOneAndKeepsItsFolder() throws IOException {
    Invocation failed = run("--set", "model.parameters={means: [1.7e308, 0], sigma: 1e308}");

    assertThat(failed.exitCode()).isEqualTo(1);
    assertThat(failed.err()).contains("The run failed: ", "system ", "replication ", "seed 1");
    assertThat(saved().status()).isEqualTo(Result.Status.FAILED);
    assertThat(Files.readAllLines(out.resolve("systems.csv"))).hasSize(3);
  }

  @Test
  void ctrlCPrintsAndKeepsTheSurvivorsSoFar() throws IOException {
    Interrupts interrupts = new Interrupts(() -> {});
    StringWriter interruptOnProgress =
        new StringWriter() {
          @Override
          public void flush() {
            if (toString().contains("2 of 3 left")) {
              interrupts.interrupt();
            }
          }
        };
    Invocation stopped =
        winnow(
            interrupts,
            interruptOnProgress,
            arguments("--set", "limits={time: 5m}", "--set", "model.parameters.delay=1ms"));

    assertThat(stopped.exitCode()).isEqualTo(130);
    assertThat(stopped.out()).contains("was cancelled", "2 survivors");
    assertThat(saved().stoppedBy()).contains(Result.StopReason.CANCEL);
    assertThat(out.resolve("systems.csv")).exists();
  }

  private Result saved() throws IOException {
    return Result.fromJson(Files.readString(out.resolve("result.json")));
  }

  private Invocation run(Object... more) {
    return winnow(arguments(more));
  }

  private Object[] arguments(Object... more) {
    return Stream.concat(
            Stream.of("run", study, "--engine", "threads", "--out", out), Stream.of(more))
        .toArray();
  }
}
