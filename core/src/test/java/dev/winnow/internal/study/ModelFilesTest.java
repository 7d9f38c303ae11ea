package dev.winnow.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFilesTest {
  @TempDir Path root;

  private Study studyWith(String... files) throws IOException {
    for (String name : files) {
      Path file = root.resolve("study").resolve(name).normalize();
      Files.createDirectories(file.getParent());
      Files.writeString(file, name);
    }
    return Study.empty().inDirectory(root.resolve("study"));
  }

  @Test
  void aCommandNeedsTheFilesThatItNamesInTheFolderAndThoseListed() throws IOException {
    String absolute = root.resolve("study/m.py").toString();
    Study study =
        studyWith("m.py", "a.csv", "lib/x.py", "lib/y/z.py", "d.csv", "unused", "../other.py")
            .with("model.command", List.of("python3", absolute, "--in=a.csv", "../other.py", "."))
            .with("model.files", "lib")
            .with("systems.file", "d.csv");

    ModelFiles needs = ModelFiles.of(study);

    assertThat(needs.files().keySet())
        .containsExactly("a.csv", "d.csv", "lib/x.py", "lib/y/z.py", "m.py");
    assertThat(needs.portableStudy().toString())
        .contains("[\"python3\",\"./m.py\",\"--in=a.csv\",\"../other.py\",\".\"]");
    assertThat(needs.reachesOutside()).isFalse();
  }

  @Test
  void theRebuiltFolderHoldsWhatLayOutside() throws IOException {
    Study study =
        studyWith("M.java", "../a/sim.jar", "../b/sim.jar", "../classes/p/C.class", "../d.csv")
            .with("Model", Map.of("Source", "M.java"))
            .with("Model.jar", List.of("../a/sim.jar", "../b/sim.jar", "../classes"))
            .with("systems.file", root.resolve("d.csv"));
    ModelFiles needs = ModelFiles.of(study);
    Path node = root.resolve("node");
    for (Map.Entry<String, Path> file : needs.files().entrySet()) {
      Files.createDirectories(node.resolve(file.getKey()).getParent());
      Files.copy(file.getValue(), node.resolve(file.getKey()));
    }

    ModelFiles there = ModelFiles.of(needs.portableStudy().inDirectory(node));

    assertThat(needs.reachesOutside()).isTrue();
    assertThat(there.reachesOutside()).isFalse();
    assertThat(there.files().keySet()).hasSize(5).isEqualTo(needs.files().keySet());
    assertThat(there.portableStudy().toMap()).isEqualTo(needs.portableStudy().toMap());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"builtin": "inventory"}           | false
          {"class": "a.B"}                   | false
          {"class": "a.B", "JAR": "b.jar"}   | true
          {"source": "B.java"}               | true
          {"command": "./sim"}               | true
          """)
  void tellsWhetherAStudyBringsCode(String model, boolean brings) {
    assertThat(ModelFiles.runsUsersCode(Study.fromJson("{\"model\": " + model + "}")))
        .isEqualTo(brings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                     | model         | what to simulate
          {"source": "No.java"}                  | model.source  | does not exist
          {"source": "lib"}                      | model.source  | not a file
          {"class": "a.B", "jar": "no.jar"}      | model.jar     | does not exist
          {"jar": "lib"}                         | model.jar     | needs model.class
          {"class": "a.B", "files": ["../d"]}    | model.files   | outside the study
          {"class": "a.B", "timeout": "1s"}      | model.timeout | only with model.command
          {"class": "a.B", "command": ["x"]}     | model.class   | does not go with
          {"builtin": "x", "source": "B.java"}   | model.source  | does not go with
          {"command": "python3 m.py"}            | model.command | ["python3","m.py"]
          {"command": []}                        | model.command | a program and its arguments
          """)
  void refusesAtTheRightKey(String model, String key, String cause) throws IOException {
    Path folder = studyWith("lib/x", "../d").directory();
    Study study = Study.fromJson("{\"model\": " + model + "}").inDirectory(folder);

    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> ModelFiles.of(study))
        .withMessageContaining(cause)
        .extracting(StudyException::key)
        .isEqualTo(key);
  }
}
