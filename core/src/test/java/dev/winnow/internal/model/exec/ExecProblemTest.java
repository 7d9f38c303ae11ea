package dev.winnow.internal.model.exec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.model.OwnModels;
import dev.winnow.internal.model.ReplicationException;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.process.Scratch;
import dev.winnow.internal.study.ModelFiles;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Json;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class ExecProblemTest {
  private static final Streams STREAMS = new Streams(1, false);

  @TempDir Path folder;

  /** A shell script, which finds the study's folder in $HERE. */
  private Study script(String text, String... arguments) throws IOException {
    Files.writeString(folder.resolve("m.sh"), "HERE='" + folder + "'\n" + text);
    List<String> words = Stream.concat(Stream.of("sh", "m.sh"), Stream.of(arguments)).toList();
    return OwnModels.study(folder).with("model.exec", words);
  }

  /** Runs replications 5 and 6 of the system with x = 2. */
  private static OutputBlock run(Study study) throws Exception {
    return run(study, new BlockWriter(2));
  }

  private static OutputBlock run(Study study, BlockWriter out) throws Exception {
    try (Simulator simulator = ResolvedStudy.of(study).problem().newSimulator(STREAMS)) {
      simulator.run(2, 5, 2, out);
    }
    return out.toBlock();
  }

  private static String failure(Study study) {
    BlockWriter out = new BlockWriter(2);
    ReplicationException failure =
        catchThrowableOfType(ReplicationException.class, () -> run(study, out));
    assertThat(out.size()).isZero();
    return failure.getMessage();
  }

  private static Path keptFolder(String message) {
    return Path.of(message.replaceFirst("(?s).*that ran it: ([^\n]*).*", "$1"));
  }

  @Test
  void eachValueIsOneArgumentAndMeetsNoShell() throws Exception {
    String hostile = "a b; $(touch x) '{seed}' *";
    Study study =
        script(
                "printf '%s\\n' \"$@\" > \"$HERE/arguments\"; echo 1",
                "--x={x}",
                "{text}",
                "{small}",
                "{whole}",
                "{list}",
                "{replication}",
                "{seed}",
                "{seed31}",
                "{dir}")
            .with(
                "model.parameters",
                Map.of("text", hostile, "small", 1e-7, "whole", 3.0, "list", List.of(1, "a")));

    run(study);

    long seed = STREAMS.of(2, 6).seed();
    assertThat(Files.readAllLines(folder.resolve("arguments")))
        .containsExactly(
            "--x=2",
            hostile,
            "0.0000001",
            "3",
            "[1,\"a\"]",
            "6",
            "" + seed,
            "" + (1 + seed % 2147483647),
            folder.toString());
  }

  @Test
  void eachReplicationHasANewFolderWithItsOwnCopiesWhichIsThenRemoved() throws Exception {
    Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("base"), "10\n");
    Files.writeString(folder.resolve("plan"), "{x}\n");
    Files.writeString(folder.resolve("unlisted"), "");
    Study study =
        script(
                """
                [ "$(ls | xargs)" = 'data m.sh plan' ] && [ "$TMPDIR" = "$WINNOW_SCRATCH" ] || exit 9
                pwd >> "$HERE/folders"
                echo "sum=$(($(cat plan) + $(cat data/base))) n=$1" > out
                echo 99 > data/base
                """,
                "{replication}")
            .with("model.files", "data")
            .with("model.templates", "plan")
            .with(
                "model.read",
                Map.of("file", "out", "patterns", Map.of("sum", "sum=(\\d+)", "n", "n=(.*)")));

    OutputBlock block = run(study);

    assertThat(block.column(block.names().indexOf("sum"))).containsExactly(12, 12);
    assertThat(block.column(block.names().indexOf("n"))).containsExactly(5, 6);
    assertThat(Files.readAllLines(folder.resolve("folders")))
        .hasSize(2)
        .doesNotHaveDuplicates()
        .allSatisfy(used -> assertThat(Path.of(used).getParent()).doesNotExist());
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-8, \uFEFF", "UTF-16LE, \uFEFF", "windows-1252, ''"})
  void aTemplateKeepsItsEncodingAndLineEnds(Charset charset, String mark) throws Exception {
    Files.writeString(folder.resolve("plan"), mark + "Köln € {x}\r\n", charset);

    run(script("cp plan \"$HERE/filled\"; echo 1").with("model.templates", "plan"));

    assertThat(folder.resolve("filled"))
        .hasBinaryContent((mark + "Köln € 2\r\n").getBytes(charset));
  }

  @Test
  void aTemplateCanBeTheProgramOnManyThreads() throws IOException {
    Path program = Files.writeString(folder.resolve("run"), "#!/bin/sh\necho {x}.{seed31}");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Study study =
        OwnModels.study(folder).with("model", Map.of("exec", "./run", "templates", "run"));

    assertThat(OwnModels.run(study, 4).succeeded().result().selected().orElseThrow().name())
        .isEqualTo("x=3");
  }

  @Test
  void aFailureShowsTheCommandAndTheEndOfStderrAndKeepsTheFolder() throws IOException {
    String message = failure(script("echo 1; touch core; seq 100 >&2; exit 3", "{x}", "it's"));

    Path kept = keptFolder(message);
    assertThat(message)
        .startsWith("its program exited with code 3.")
        .contains("/sh m.sh 2 'it'\\''s'\n")
        .endsWith("\n  99\n  100")
        .doesNotContain("\n  50\n");
    assertThat(kept.resolve("core")).exists();
    assertThat(Files.readAllLines(kept.resolve("winnow-stderr.txt"), UTF_8)).hasSize(100);
    Scratch.delete(kept);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          echo done        | {}                           | no line of its stdout is a number
          cat absent       | {}                           | list that in model.files
          echo 1; echo nan | {}                           | it returned NaN
          echo 1           | {"file": "old"}              | its program wrote no old
          echo 1           | {"patterns": {"a": "a=(.)"}} | nothing in its stdout matches
          """)
  void aRunWithoutAnOutputFails(String text, String read, String cause) throws IOException {
    Files.writeString(folder.resolve("old"), "42");

    String message = failure(script(text, "old").with("model.read", Json.readObject(read)));

    assertThat(message).contains(cause);
    Scratch.delete(keptFolder(message));
  }

  @Test
  void onlyAnOutputThatIsMerelyRecordedMayBeMissing() throws Exception {
    Study study =
        script("echo '{\"a\": 1, \"b\": null}'")
            .with("objective", null)
            .with("outputs.a.goal", "minimize");

    assertThat(run(study).size()).isEqualTo(2);
    String message =
        failure(study.with("outputs.b.atMost", 1).with("procedure", Map.of("delta", 1)));
    assertThat(message).startsWith("its output \"b\" is NaN");
    Scratch.delete(keptFolder(message));
  }

  @Test
  void whatAProgramStartsEndsWithItAlsoAtATimeout() throws Exception {
    String orphan = "(sleep 100 & echo $! >> \"$HERE/orphans\"); ";
    run(script(orphan + "echo 1"));
    String message = failure(script(orphan + "sleep 100").with("model.timeout", "200ms"));

    assertThat(message).startsWith("it timed out");
    Scratch.delete(keptFolder(message));
    List<String> orphans = Files.readAllLines(folder.resolve("orphans"));
    assertThat(orphans).hasSizeGreaterThanOrEqualTo(2);
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> orphans.stream().noneMatch(OwnModels::isRunning));
  }

  @Test
  void itsFilesAreEnoughToRunItElsewhere(@TempDir Path node) throws Exception {
    for (String name : List.of("near", "far", "absolute", "plan", "unused")) {
      Files.writeString(folder.resolve(name), "1\n");
    }
    Study study =
        script(
                "cat \"$@\" plan | wc -l",
                "near",
                "{dir}/far",
                folder.resolve("absolute").toString())
            .with("model.templates", "plan");
    ModelFiles files = ModelFiles.of(study);
    for (Map.Entry<String, Path> file : files.files().entrySet()) {
      Files.move(file.getValue(), node.resolve(file.getKey()));
    }

    assertThat(ModelFiles.runsUsersCode(study)).isTrue();
    assertThat(files.files()).doesNotContainKey("unused");
    assertThat(run(files.portableStudy().inDirectory(node)).column(0)).containsExactly(4, 4);
  }

  @Test
  void aSeedOrAVariableThatTheProgramNeverGetsIsNoted() throws IOException {
    assertThat(ResolvedStudy.of(script("", "{x}", "{seed31}")).notes()).isEmpty();
    assertThat(String.join("\n", ResolvedStudy.of(script("")).notes()))
        .contains("given no seed", "never told x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'exec': ['echo', '{sede}']                                     | Did you mean "seed"?
          'exec': ['echo', {}]                                           | Put each placeholder in quotes
          'exec': 'echo {x}'                                             | must be a list of words
          'exec': ['{x}']                                                | the same for every system
          'exec': ['no-such-program']                                    | not found on the PATH
          'exec': ['echo', '{seed}'], 'parameters': {'seed': 1}          | could mean two things
          'exec': 'echo', 'templates': 'absent'                          | does not exist
          'exec': 'echo', 'templates': '/etc/passwd'                     | outside the study's folder
          'exec': 'echo', 'read': {'pattern': {}}                        | Did you mean "patterns"?
          'exec': 'echo', 'read': {'patterns': {'a': '('}}               | not a regular expression
          'exec': 'echo', 'read': {'patterns': {'a': '(a)(b)'}}          | several groups
          'exec': 'echo', 'command': 'echo'                              | does not go with
          'command': 'echo', 'read': {'file': 'out'}                     | only with model.exec
          """)
  void badInputIsRefusedBeforeAnythingRuns(String keys, String cause) {
    Study study =
        OwnModels.study(folder).with("model", Json.readObject("{" + keys.replace('\'', '"') + "}"));

    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> ResolvedStudy.of(study))
        .withMessageContaining(cause);
  }
}
