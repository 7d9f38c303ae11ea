package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.table.Checkpoint;
import dev.winnow.internal.table.SavedState;
import dev.winnow.study.Study;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Released folders, edited to look as if a release with fewer or more features wrote them. */
class OtherReleasesTest {
  private static final byte FAR_LATER = 99;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "runs/kn, procedure.n0Max",
    "runs/screen-select, procedure.select",
    "runs/own-command, model.parameters",
    "runs/kn, format"
  })
  void anOptionThatTheSavedStudyLacksGetsItsDefault(String name, String key) throws IOException {
    ReleasedFolder released = copy(name);
    editSavedStudy(study -> study.with(key, null));
    editStudyFile(study -> study.with(key, null));

    resume().result();

    released.answer().assertRepeatedIn(folder);
  }

  @Test
  void anOlderCheckpointServesAStudyFileThatHasGainedTheDefault() throws IOException {
    ReleasedFolder released = copy("runs/kn");
    editSavedStudy(study -> study.with("procedure.n0Max", null));

    resume().result();

    released.answer().assertRepeatedIn(folder);
  }

  @Test
  void aNewOptionCannotBeSetInMidRun() throws IOException {
    copy("runs/kn");
    editSavedStudy(study -> study.with("procedure.n0Max", null));

    assertThat(resume("--set=procedure.n0Max=20").refusal())
        .contains("procedure.n0Max is 20, but it was 1000");
  }

  @Test
  void aSavedValueIsNotReplacedByTodaysDefault() throws IOException {
    copy("runs/kn-crn");

    assertThat(resume("--set=procedure.crn=").refusal())
        .contains("procedure.crn is false, but it was true");
  }

  @ParameterizedTest
  @CsvSource({
    "resume, runs/kn, study.json",
    "resume, fleet, ledger.json",
    "report, runs/bipass, result.json",
    "report, plan, plan.json"
  })
  void aLaterFileIsRefusedWithTheRemedy(String command, String name, String file)
      throws IOException {
    copy(name);
    String text = Files.readString(folder.resolve(file));
    String later = text.replace("\"format\" : 1", "\"novelty\" : 1, \"format\" : " + FAR_LATER);
    Files.writeString(folder.resolve(file), later);

    Invocation refused = winnow(command, folder);

    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err().strip())
        .contains(file)
        .endsWith("has format 99, from a newer Winnow. Upgrade to read it.");
    assertThat(folder.resolve(file)).hasContent(later);
  }

  @Test
  void aLaterPageIsRefusedAndTheCheckpointIsKept() throws IOException {
    copy("runs/kn");
    editCheckpoint(
        saved -> {
          SavedState state = saved.state();
          byte[] page = state.pages().get(0).clone();
          page[0] = FAR_LATER;
          return saved.with(new SavedState(state.summary(), List.of(page), state.attachments()));
        });
    byte[] later = Files.readAllBytes(folder.resolve("checkpoint.bin"));

    assertThat(resume().refusal()).endsWith("from a newer Winnow. Upgrade to read it.");
    assertThat(folder.resolve("checkpoint.bin")).hasBinaryContent(later);
  }

  private ReleasedFolder copy(String name) throws IOException {
    ReleasedFolder released = ReleasedFolder.named(name).findFirst().orElseThrow();
    released.copyTo(folder);
    return released;
  }

  private Invocation resume(String flag) {
    return winnow("resume", folder, "--engine=threads", flag);
  }

  private Invocation resume() {
    return resume("--json");
  }

  private void editStudyFile(UnaryOperator<Study> edit) throws IOException {
    Path file = folder.resolve("study.json");
    Files.writeString(file, edit.apply(Study.fromJson(Files.readString(file))).toJson());
  }

  private void editSavedStudy(UnaryOperator<Study> edit) throws IOException {
    editCheckpoint(
        saved -> {
          String study = edit.apply(Study.fromJson(saved.study())).toJson();
          return new Checkpoint(saved.runId(), study, saved.files(), saved.state());
        });
  }

  private void editCheckpoint(UnaryOperator<Checkpoint> edit) throws IOException {
    Path file = folder.resolve("checkpoint.bin");
    Checkpoint saved;
    try (InputStream in = Files.newInputStream(file)) {
      saved = Checkpoint.readFrom(in);
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      edit.apply(saved).writeTo(out);
    }
  }
}
