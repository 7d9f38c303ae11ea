package dev.winnow.cli.internal.command;

import static dev.winnow.cli.internal.Invocation.winnow;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a stopped run advises, typed into a shell as it was printed. */
class GoingOnTest {
  private static final String CLOSE =
      "model: {builtin: normal, parameters: {k: 4, gap: 0.02, correlation: 0}}\nseed: 1\n";
  private static final String TOY =
      """
      import json, random, sys, time
      for line in sys.stdin:
          request = json.loads(line)
          x, seeds = request["variables"]["x"], request["seeds"]
          time.sleep(request["parameters"]["sleep"] * len(seeds))
          outputs = [random.Random(seed + x).gauss(0.3 * x, 1.5) for seed in seeds]
          print(json.dumps({"outputs": outputs}), flush=True)
      """;

  @TempDir Path home;

  private Path folder() {
    return home.resolve("it's $(a) run");
  }

  private Invocation run(String study) throws IOException {
    Path file = Files.writeString(home.resolve("study.yaml"), study);
    return winnow("run", file, "--engine", "threads", "--threads", 4, "--out", folder());
  }

  private Invocation resume(Object... more) {
    Stream<Object> usual = Stream.of("resume", folder(), "--engine", "threads", "--json");
    return winnow(Stream.concat(usual, Stream.of(more)).toArray());
  }

  private static Result follow(Invocation stopped, String purpose) throws Exception {
    String line =
        stopped.err().lines().filter(text -> text.startsWith(purpose)).findFirst().orElseThrow();
    String command =
        line.substring(line.indexOf(": ") + 2) + " --engine threads --threads 4 --json";
    Process shell =
        new ProcessBuilder("sh", "-c", "winnow() { printf '%s\\n' \"$@\"; }; " + command).start();
    return winnow(new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toArray())
        .result();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "procedure: {delta: 0.05}",
        "procedure: {delta: 0.05}\nconfirm: 500",
        "outputs: {value: {goal: maximize, delta: 0.05}}\nbaseline: {i: 1}"
      })
  void eitherCommandFinishesARunOfAuto(String asked) throws Exception {
    Invocation stopped = run(CLOSE + asked + "\nlimits: {replications: 2000}");
    assertThat(stopped.out())
        .containsSubsequence("So far the pick is within", "Finishing would take about");

    Result wider = follow(stopped, "To settle for a wider delta");
    assertThat(wider.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(wider.guarantee().delta()).isGreaterThan(0.05);

    Files.move(folder(), home.resolve("settled"));
    Result higher =
        follow(
            run(CLOSE + asked + "\nlimits: {replications: 2000}"), "To finish with a higher limit");
    assertThat(higher.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(higher.guarantee().delta()).isEqualTo(0.05);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "procedure: {name: kn, delta: 0.01}\nlimits: {replications: 500}",
        "procedure: {name: rinott, delta: 0.1}\nlimits: {replications: 500}",
        "procedure: bipass",
      })
  void aNamedProcedureIsOfferedOnlyALimitThatGetsItFurther(String asked) throws Exception {
    Invocation stopped = run(CLOSE + asked);
    Invocation idle = resume();

    assertThat(stopped.err()).doesNotContain("delta=");
    assertThat(idle.err()).contains("Nothing was added: limits.replications counts the whole run");
    assertThat(follow(idle, "To ").replications()).isGreaterThan(idle.result().replications());
  }

  @Test
  void aStageIsNotPassedOffAsTheRestOfTheRun() throws IOException {
    assertThat(run(CLOSE + "procedure: {name: kn, delta: 0.01}\nlimits: {replications: 500}").out())
        .doesNotContain("Finishing");
    assertThat(resume().result().remaining().orElseThrow().isLowerBound()).isTrue();
  }

  @Test
  @Tag("slow")
  void aTinyDeltaOnASlowModelSaysWhatItWouldTake() throws Exception {
    Files.writeString(home.resolve("toy.py"), TOY);
    Invocation stopped =
        run(
            """
            model: {command: [python3, toy.py], parameters: {sleep: 0.1}}
            systems: {grid: {x: 1..2}}
            objective: minimize
            procedure: {delta: 0.01}
            limits: {time: 3s}
            seed: 1
            """);
    Invocation idle = resume();

    assertThat(idle.result().reachedDelta().orElseThrow()).isGreaterThan(0.01);
    assertThat(idle.result().remaining().orElseThrow().replications()).isPositive();
    assertThat(idle.err())
        .contains(
            "Nothing was added: limits.time",
            "To finish with a higher limit",
            "--set limits.time=");
    // How far a time gets depends on the machine, so this asks only that the advice is taken up.
    Result wider = follow(stopped, "To settle");
    assertThat(wider.guarantee().delta())
        .isGreaterThanOrEqualTo(idle.result().reachedDelta().orElseThrow());
    assertThat(wider.replications()).isGreaterThan(idle.result().replications());
    assertThat(resume("--set", "limits.time=").result().status())
        .isEqualTo(Result.Status.COMPLETED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"systems: {grid: {x: 1..2}}", "systems: {file: x.csv}"})
  void aMovedProjectIsOfferedItsNewDirectory(String systems) throws IOException {
    Path old = Files.createDirectory(home.resolve("old"));
    Files.writeString(old.resolve("toy.py"), TOY);
    Files.writeString(old.resolve("x.csv"), "x\n1\n2\n");
    run(
        "model: {command: [python3, toy.py], parameters: {sleep: 0}}\ndirectory: old\nobjective: minimize\nprocedure: sttb\n"
            + systems);
    Path moved = Files.move(old, home.resolve("new"));

    assertThat(resume().refusal()).contains("is gone", "--set directory=");
    Files.createDirectory(old);
    assertThat(resume().refusal()).contains("--set directory=");
    assertThat(resume("--set", "directory=" + moved).result().status())
        .isEqualTo(Result.Status.COMPLETED);
  }
}
