package dev.winnow.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.StudyBuilder;
import dev.winnow.ThreadRunner;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import dev.winnow.study.Runner;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFoldersTest {
  private static final Model RAMP =
      (design, random) -> random.substream(design.index()).nextGaussian(design.getDouble("x"), 5);

  private final Runner runner = ThreadRunner.withThreads(2);

  @TempDir Path home;

  private static StudyBuilder study() {
    return StudyBuilder.create().model(RAMP).grid("x", 1, 5).maximize().delta(0.2).seed(3);
  }

  private Path stopped() throws InterruptedException {
    Path folder = home.resolve("run");
    Result result =
        RunFolders.start(runner, study().replicationLimit(400).build(), folder).result();
    assertThat(result.stoppedBy()).contains(Result.StopReason.REPLICATIONS);
    return folder;
  }

  private Result resume(Path folder, String key, Object value) throws InterruptedException {
    return RunFolders.resume(
            runner, folder, saved -> saved.withModel(RAMP).with("limits", null).with(key, value))
        .result();
  }

  @Test
  void aResumedLambdaGivesTheAnswerOfAnUnbrokenRun() throws Exception {
    Result unbroken = runner.submit(study().build()).result();
    Path folder = stopped();

    Result resumed = resume(folder, "limits", null);

    assertThat(resumed.survivors()).isEqualTo(unbroken.survivors());
    assertThat(RunFolders.result(folder).toJson()).isEqualToIgnoringWhitespace(resumed.toJson());
    String report = Files.readString(folder.resolve("report.html"));
    assertThat(report).contains("Selected: <bdi>x=5", "part of a Java program");
    assertThat(RunFolders.report(folder)).hasContent(report);
  }

  @Test
  void everyOutputReachesBothTablesUnderItsOwnNameAndSign() throws Exception {
    MultiOutputModel model =
        (design, random, outputs) -> {
          outputs.put("seed", (double) (random.seed() % 1000));
          outputs.put("=a,b", design.index() == 0 ? Double.NaN : 7);
          outputs.put("cost", design.getDouble("x"));
        };
    Study study =
        study()
            .build()
            .withModel(model)
            .with("objective", null)
            .with("outputs.cost.goal", "minimize")
            .with("procedure", "sttb")
            .with("record", 7);
    Path folder = home.resolve("run");
    RunFolders.start(runner, study, folder).result();
    List<String> replications = Files.readAllLines(folder.resolve("replications.csv"));
    List<String> systems = Files.readAllLines(folder.resolve("systems.csv"));
    long seed = RandomStream.of(3, 0, 1).seed();

    assertThat(replications)
        .hasSize(8)
        .startsWith("system,replication,seed,cost,\"'=a,b\",outputs.seed");
    assertThat(replications.get(2)).isEqualTo("0,1," + seed + ",1.0,," + seed % 1000 + ".0");
    assertThat(systems.get(0))
        .endsWith(
            ",x,\"outputs.=a,b.mean\",\"outputs.=a,b.stdError\",outputs.seed.mean,outputs.seed.stdError");
    assertThat(systems.get(1)).startsWith("0,x=1,true,1000,1.0,0.0,1,,,");
    assertThat(systems.get(2)).startsWith("1,x=2,false,1000,2.0,0.0,2,7.0,0.0,");
  }

  @Test
  void aResumeWithoutTheLambdaIsRefusedAndLeavesTheFolderUsable() throws InterruptedException {
    Path folder = stopped();

    assertThatThrownBy(() -> RunFolders.resume(runner, folder))
        .hasMessageContaining("give it the model again");
    assertThatThrownBy(() -> resume(folder, "seed", 4)).hasMessageContaining("but it was 3");
    assertThat(resume(folder, "seed", 3).status()).isEqualTo(Result.Status.COMPLETED);
  }

  @Test
  void deltaMayChangeUntilTheRunHasChosen() throws InterruptedException {
    Path folder = stopped();

    assertThatThrownBy(() -> resume(folder, "procedure.delta", null))
        .isInstanceOf(StudyException.class);
    assertThat(resume(folder, "procedure.delta", 3).guarantee().delta()).isEqualTo(3);
    assertThatThrownBy(() -> resume(folder, "procedure.delta", 0.01))
        .hasMessageContaining("has made its choice");
    assertThat(RunFolders.result(folder).guarantee().delta()).isEqualTo(3);
  }

  @Test
  void aNamedProcedureKeepsItsDelta() throws InterruptedException {
    RunFolders.start(runner, study().procedure("kn").replicationLimit(400).build(), home).result();

    assertThatThrownBy(() -> resume(home, "procedure.delta", 3))
        .hasMessageContaining("but it was 0.2");
  }

  @Test
  void aFolderServesOneRunAtATime() throws InterruptedException {
    Study endless =
        study().model((design, random) -> random.nextDouble()).procedure("kn").delta(1e-9).build();
    Run run = RunFolders.start(runner, endless, home);

    assertThatThrownBy(() -> RunFolders.resume(runner, home)).hasMessageContaining("in use");
    assertThatThrownBy(() -> RunFolders.result(home)).hasMessageContaining("no result yet");
    run.cancel();
    run.result();
    assertThatThrownBy(() -> RunFolders.start(runner, endless, home))
        .isInstanceOf(WinnowException.class)
        .hasMessageContaining("will not be overwritten");
  }

  @Test
  void aFleetIsRefusedBeforeAnythingIsWritten() {
    Study rented = study().build().with("fleet.provider", "local");

    assertThatThrownBy(() -> RunFolders.start(runner, rented, home)).hasMessageContaining("ledger");
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void aFolderThatHasVanishedIsNotAFullDisk() throws IOException {
    try (RunFolder folder = RunFolder.create(home.resolve("here"), study().build())) {
      Files.move(folder.path(), home.resolve("there"));

      assertThatThrownBy(() -> folder.writeText(RunFolder.RESULT, "{}"))
          .hasMessageContaining("moved or deleted")
          .hasMessageNotContaining("space");
    }
  }

  @Test
  void aStudyFileTakesALambdaAndKeepsItsFolder() throws Exception {
    Files.writeString(home.resolve("designs.csv"), "x\n1\n30\n");
    String yaml =
        "systems: {file: designs.csv}\nobjective: maximize\nprocedure: {delta: 1}\nseed: 1";
    Study read = StudyFiles.read(Files.writeString(home.resolve("study.yaml"), yaml));

    assertThat(runner.submit(read.withModel(RAMP)).result().selected().orElseThrow().name())
        .isEqualTo("x=30");
    assertThat(StudyFiles.parse(yaml).toMap()).isEqualTo(read.toMap());
    assertThatThrownBy(() -> StudyFiles.parse("a: 1\na: 2"))
        .isInstanceOf(WinnowException.class)
        .hasMessageStartingWith("study:2");
    assertThatThrownBy(() -> StudyFiles.read(home.resolve("absent.yaml")))
        .isInstanceOf(WinnowException.class);
  }
}
