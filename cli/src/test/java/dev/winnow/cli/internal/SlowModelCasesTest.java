package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small studies of the kinds that slow models go wrong in, with their clocks run faster. */
@Tag("slow")
class SlowModelCasesTest {
  private static final Path CASES = Path.of("src/test/resources/slow-models");

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void copyTheModel() throws IOException {
    Files.copy(CASES.resolve("toy.py"), folder.resolve("toy.py"));
  }

  private Invocation run(String name, int threads, String... changes) throws IOException {
    out = Files.createTempDirectory(folder, "run");
    Stream<Object> fixed =
        Stream.of(
            "run",
            CASES.resolve(name + ".yaml"),
            "--engine=threads",
            "--threads",
            threads,
            "--out",
            out,
            "--json",
            "--set=directory=" + folder);
    return winnow(Stream.concat(fixed, Stream.of(changes).map("--set="::concat)).toArray());
  }

  /** Returns each system's number of replications. */
  private List<Long> counts() throws IOException {
    return Files.readAllLines(out.resolve("systems.csv")).stream()
        .skip(1)
        .map(row -> Long.valueOf(row.split(",")[3]))
        .toList();
  }

  private static String pick(Result result) {
    return result.selected().orElseThrow().name();
  }

  private static Stream<String> warnings(Result result) {
    return result.warnings().stream().map(Warning::code);
  }

  @Test
  void aRunCutShortInItsFirstStageHasLookedAtEveryone() throws IOException {
    Result result = run("first-stage", 4, "model.parameters.sleep=0.2", "limits.time=5s").result();

    assertThat(result.status()).isEqualTo(Result.Status.STOPPED);
    assertThat(counts()).allMatch(n -> n >= 1 && n <= 4);
    assertThat(pick(result)).isIn("x=28", "x=29", "x=30");
  }

  /** Two workers fit 120 replications of half a second into the study's 30 s. */
  @Test
  void aHopelessSystemWithAConstantOutputHoldsNothingUp() throws IOException {
    Result result = run("constant", 2, "model.parameters.sleep=0").result();

    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(pick(result)).isEqualTo("x=1");
    assertThat(result.replications()).isLessThan(110);
  }

  @Test
  void aSystemFarBehindGoesEarly() throws IOException {
    Result result = run("straggler", 2).result();

    assertThat(pick(result)).isIn("x=1", "x=2");
    assertThat(counts().get(2)).isLessThan(counts().get(0));
  }

  @Test
  void twinsEndAutoSoonAndAreNamedUnderEitherProcedure() throws IOException {
    Result kn = run("twins", 2).result();
    assertThat(counts()).startsWith(1758L, 1758L);
    Result auto = run("twins", 2, "procedure={delta: 5}").result();

    assertThat(auto.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(auto.replications()).isLessThan(kn.replications() / 4);
    assertThat(warnings(kn)).contains("identical-systems");
    assertThat(warnings(auto)).contains("identical-systems");
  }

  @Test
  void aDeltaOutOfReachGivesTheOneReachedAndTheWayOn() throws IOException {
    Invocation stopped = run("tiny-delta", 2, "model.parameters.sleep=0.01", "limits.time=2s");
    Result result = stopped.result();

    assertThat(result.reachedDelta().orElseThrow()).isBetween(0.01, 5.0);
    assertThat(result.remaining().orElseThrow().replications()).isPositive();
    assertThat(stopped.err()).contains("winnow resume", "limits.time=", "delta=");
    assertThat(winnow("resume", out, "--engine=threads").err()).contains("limit");
    Result wider =
        winnow(
                "resume",
                out,
                "--engine=threads",
                "--json",
                "--set=procedure.delta=5",
                "--set=limits.time=1m")
            .result();
    assertThat(wider.status()).isEqualTo(Result.Status.COMPLETED);
  }

  @Test
  void workersThatShareAFileAreFoundOut() throws IOException {
    Result result = run("scratch", 4).result();

    assertThat(warnings(result)).contains("not-repeatable");
    assertThat(String.join(" ", result.notes())).contains("file");
  }
}
