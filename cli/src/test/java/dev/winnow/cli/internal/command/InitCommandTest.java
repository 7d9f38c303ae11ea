package dev.winnow.cli.internal.command;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest {
  @TempDir Path folder;

  private String pick(String out) {
    Path study = folder.resolve("study.yaml");
    Result result =
        winnow("run", study, "--engine=threads", "--out", folder.resolve(out), "--json").result();
    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    return result.selected().orElseThrow().name();
  }

  /** Orders of 100 and 110 are within delta of the best, and 120 is nearly so. */
  @ParameterizedTest
  @ValueSource(strings = {"python", "java", "r", "exec"})
  @Tag("slow")
  void eachKindRunsAsItIs(String kind) {
    assertThat(winnow("init", kind, folder).exitCode()).isZero();

    assertThat(pick("run")).isEqualTo("order=110");
  }

  /** Python's json refuses a Fraction, as it does NumPy's integers and booleans. */
  @Test
  @Tag("slow")
  void thePythonModelMayReturnNumbersOfOtherTypes() throws IOException {
    winnow("init", "python", folder);
    Path model = folder.resolve("model.py");
    String changed = Files.readString(model).replace("int(demand >", "Fraction(demand >");
    assertThat(changed).contains("Fraction(");
    Files.writeString(model, "from fractions import Fraction\n" + changed);

    assertThat(pick("run")).isEqualTo("order=110");
  }

  /** An order sells out with probability 0.31 at 110 and 0.16 at 120. */
  @Test
  @Tag("slow")
  void theCommentedKeysWork() throws IOException {
    winnow("init", "java", folder);
    Path study = folder.resolve("study.yaml");
    Files.writeString(
        study, Files.readString(study).replaceAll("# (soldOut|baseline|limits):", "$1:"));

    assertThat(pick("run")).isEqualTo("order=120");
  }

  @Test
  void aFolderAloneGetsPythonAndTheSchemaThatTheStudyPointsTo() {
    Path shop = folder.resolve("my shop");

    assertThat(winnow("init", shop).err()).contains("winnow check '" + shop + "/study.yaml'");

    assertThat(shop.resolve("study.yaml"))
        .content()
        .contains("$schema=study.schema.json", "model.py");
    assertThat(shop.resolve("study.schema.json")).hasContent(winnow("schema").out());
  }

  @Test
  void nothingIsOverwrittenAndASlipIsNoFolder() throws IOException {
    Files.writeString(folder.resolve("model.py"), "mine");

    assertThat(winnow("init", "python", folder).refusal()).contains("model.py exists already");
    assertThat(winnow("init", "python", folder.resolve("model.py")).refusal())
        .contains("cannot be written");
    assertThat(winnow("init", "pyhton").refusal()).contains("Did you mean \"python\"?");
    assertThat(winnow("init", "julia", folder).refusal()).contains("unknown kind");
    assertThat(folder.toFile().list()).containsExactly("model.py");
    assertThat(folder.resolve("model.py")).hasContent("mine");
  }
}
