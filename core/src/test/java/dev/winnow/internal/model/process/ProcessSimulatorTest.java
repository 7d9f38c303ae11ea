package dev.winnow.internal.model.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.winnow.internal.model.BatchSimulator;
import dev.winnow.internal.model.BatchSimulator.Outcome;
import dev.winnow.internal.model.BatchSimulator.Span;
import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.OwnModels;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class ProcessSimulatorTest {
  private static final int EACH = 5;
  private static final int CULPRIT = 2 * EACH + 3;
  private static final String IF_CULPRIT = "if " + Script.seed(2, 3) + " in seeds: ";
  private static final Duration BRIEF = Duration.ofMillis(300);

  @TempDir Path folder;

  /** Runs four systems in one batch, and checks every output that is said to be there. */
  private static Outcome run(Script script, int each) {
    try (BatchSimulator simulator = script.simulator()) {
      return run(simulator, 4, each);
    }
  }

  private static Outcome run(BatchSimulator simulator, int systems, int each) {
    BlockWriter outputs = new BlockWriter(systems * each);
    List<Span> spans =
        IntStream.range(0, systems).mapToObj(s -> new Span(s, 0, each, s * each)).toList();
    Outcome outcome = simulator.run(spans, outputs);
    assertThat(Arrays.copyOf(outputs.toBlock().column(0), outcome.end()))
        .isEqualTo(
            IntStream.range(0, outcome.end())
                .mapToDouble(i -> Script.seed(i / each, i % each))
                .toArray());
    return outcome;
  }

  /** On a loaded machine a process may exit too slowly to be suspected, so this asks again. */
  private static String firstFailure(Script script) {
    try (BatchSimulator simulator = script.simulator(BRIEF)) {
      String failure = null;
      for (int i = 0; i < 5 && failure == null; i++) {
        failure = run(simulator, 1, 1).failure();
      }
      return failure;
    }
  }

  @Test
  void aRequestIsOneLineOfAsciiAndArgumentsMeetNoShell() throws IOException {
    Script script =
        Script.with(folder, "note('requests', line.strip()); note('args', sys.argv[1])")
            .with("model.command", List.of("python3", "m.py", "$HOME; `x` *"))
            .with("model.parameters.town", List.of("Köln\n", 0.1))
            .with("systems.grid.größe", List.of(true, 2e-3));

    assertThat(run(script, 2)).isEqualTo(new Outcome(8, null));

    assertThat(script.notes("requests").get(1))
        .isEqualTo(
            "{\"system\":1,\"variables\":{\"x\":0,\"gr\\u00F6\\u00DFe\":0.002},"
                + "\"parameters\":{\"town\":[\"K\\u00F6ln\\n\",0.1]},\"seeds\":[%d,%d]}",
            Script.seed(1, 0), Script.seed(1, 1));
    assertThat(script.notes("args")).containsOnly("$HOME; `x` *");
    assertThat(script.notes("started")).hasSize(1);
  }

  @Test
  void floodsOnEveryPipeAndStrayLinesDoNoHarm() throws IOException {
    Script script =
        Script.with(
            folder,
            """
            sys.stderr.write("noise\\n" * 20000)
            print("x" * (5000000 if request["system"] == 0 else 9))
            print(); print(3); print({"outputs": 1}); print('{"step": 1, "error": 0.5}')
            """);

    assertThat(run(script, 20_000)).isEqualTo(new Outcome(80_000, null));
    assertThat(script.notes("started")).hasSize(1);
  }

  @Test
  void theAnswerIsTheSameOnOneAndFourThreads() throws IOException {
    Study study =
        Script.with(
                folder,
                """
                import random
                out[:] = [random.Random(s).gauss(request["variables"]["x"] / 20, 1) for s in seeds]
                """)
            .study()
            .with("systems.grid.x", "1..30")
            .with("procedure.name", "kn")
            .with("procedure.delta", 0.3);

    Trial one = OwnModels.run(study, 1).succeeded();
    Trial four = OwnModels.run(study, 4).succeeded();

    assertThat(one.table().used()).isGreaterThan(1000);
    assertThat(four.answer()).isEqualTo(one.answer());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          out[seeds.index(bad)] = float("nan")    | returned NaN
          out[seeds.index(bad)] = -float("inf")   | returned -Infinity
          out[seeds.index(bad)] = None            | finite number for this seed: {"outputs"
          out[seeds.index(bad)] = "1"             | finite number for this seed
          reply = {"error": "queue overflow"}     | reported an error: queue overflow
          1 / 0                                   | ZeroDivisionError
          os._exit(3)                             | exited with code 3
          os.kill(os.getpid(), 9)                 | lack of memory
          """)
  void aFailureIsPinnedOnItsReplicationAndShowsStderr(String fault, String cause)
      throws IOException {
    String warning = "bad = " + Script.seed(2, 3) + "; print('uh oh', file=sys.stderr); ";
    Script script = Script.with(folder, IF_CULPRIT + warning + fault);

    Outcome outcome = run(script, EACH);

    assertThat(outcome.end()).isEqualTo(CULPRIT);
    assertThat(outcome.failure()).contains(cause, "uh oh");
    assertThat(script.notes("started")).hasSizeLessThanOrEqualTo(6);
  }

  @Test
  void theRunsErrorNamesTheReplication() throws IOException {
    Script script = Script.with(folder, IF_CULPRIT + "reply = {'error': 'no'}");

    assertThat(OwnModels.run(script.study(), 2).ending().error())
        .contains("system 2 (x=2), replication 3", "own seed is " + Script.seed(2, 3), "error: no");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          out.pop()                                    | 4 outputs for 5 seeds
          out.append(1)                                | 6 outputs for 5 seeds
          del out[1:]                                  | 1 output for 5 seeds
          reply = {"error": "big"} if out[1:] else reply | error: big
          """)
  void aWrongReplyFailsItsWholeRequest(String fault, String cause) throws IOException {
    Outcome outcome = run(Script.with(folder, IF_CULPRIT + fault), EACH);

    assertThat(outcome.end()).isEqualTo(2 * EACH);
    assertThat(outcome.failure()).contains(cause);
  }

  @Test
  void aCrashThatDoesNotRecurCostsNothing() throws IOException {
    Script script =
        Script.with(
            folder, IF_CULPRIT + "os.path.exists('once') or (note('once', 1), os._exit(1))");

    assertThat(run(script, EACH)).isEqualTo(new Outcome(4 * EACH, null));
    assertThat(script.notes("started")).hasSize(2);
  }

  @Test
  void aHangIsPinnedOnItsReplication() throws IOException {
    Script script =
        Script.with(folder, IF_CULPRIT + "print('stuck', file=sys.stderr); time.sleep(600)");

    Outcome outcome = run(script.with("model.timeout", "1s"), EACH);

    assertThat(outcome.end()).isEqualTo(CULPRIT);
    assertThat(outcome.failure()).contains("model.timeout, 1s", "stuck");
  }

  @Test
  @Tag("slow")
  void theTimeoutBoundsAReplicationAndNotARequest() throws IOException {
    Script script = Script.with(folder, "time.sleep(600 if seeds[1:] else 0)");

    try (BatchSimulator simulator = script.with("model.timeout", "1s").simulator()) {
      assertThat(run(simulator, 1, 1)).isEqualTo(new Outcome(1, null));
      assertThat(run(simulator, 1, 100)).isEqualTo(new Outcome(100, null));
    }
  }

  @Test
  @Tag("slow")
  void startingIsNotCountedAgainstTheTimeout() throws IOException {
    Script script =
        Script.with(folder, "os.path.exists('once') or time.sleep(1.5); note('once', 1)");

    assertThat(run(script.with("model.timeout", "1s"), 1)).isEqualTo(new Outcome(4, null));
    assertThat(script.notes("started")).hasSize(1);
  }

  @Test
  void aFirstReplicationCannotHideInTheTimeAllowedForStarting() throws IOException {
    Script script = Script.with(folder, "time.sleep(0.3)").with("model.timeout", "10ms");

    Outcome outcome = run(script, 1);

    assertThat(outcome.end()).isZero();
    assertThat(outcome.failure()).contains("timed out");
  }

  @Test
  void outputThatIsNeverFlushedIsNamedWithoutATimeout() throws IOException {
    assertThat(firstFailure(Script.with(folder, "flush = False"))).contains("does not flush");
  }

  @Test
  void aReplyThatIsNotJsonIsShown() throws IOException {
    assertThat(firstFailure(Script.with(folder, "print(reply, flush=True); continue")))
        .contains("wrote no reply", "{'outputs': [" + Script.seed(0, 0));
  }

  @ParameterizedTest
  @CsvSource({"0.35", "0.9"})
  void aSlowReplicationIsNotTakenForUnflushedOutput(double seconds) throws IOException {
    Script script = Script.with(folder, "time.sleep(" + seconds + ")");

    try (BatchSimulator simulator = script.simulator(BRIEF)) {
      assertThat(run(simulator, 1, 1)).isEqualTo(new Outcome(1, null));
    }
  }

  @Test
  void aSkippedReplyDoesNotShiftTheOthers() throws IOException {
    Script script = Script.with(folder, "if request['system'] == 1: print('..', end='')");

    try (BatchSimulator simulator = script.simulator(BRIEF)) {
      Outcome outcome = run(simulator, 4, EACH);

      assertThat(outcome.end()).isEqualTo(EACH);
      assertThat(outcome.failure()).contains("..{\"outputs\"");
    }
  }

  @Test
  void twoRepliesToOneRequestFailTheRun() throws IOException {
    Script script = Script.with(folder, "print(json.dumps(reply))");

    assertThat(OwnModels.run(script.with("procedure.n0", 1000).study(), 1).ending().error())
        .containsAnyOf("more replies", "wrong length");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          no-such-program,m.py | not found on the PATH
          python3 m.py         | comma between the words
          m.py                 | write ./m.py
          ./m.py               | not executable
          python3,n.py         | does not exist
          """)
  void aCommandThatCannotStartIsRefused(String words, String cause) throws IOException {
    Study study = Script.with(folder, "").with("model.command", words.split(",")).study();

    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> ResolvedStudy.of(study))
        .withMessageContaining(cause)
        .extracting(StudyException::key)
        .isEqualTo("model.command");
  }
}
