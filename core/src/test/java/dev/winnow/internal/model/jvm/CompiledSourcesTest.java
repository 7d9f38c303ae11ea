package dev.winnow.internal.model.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompiledSourcesTest {
  @TempDir Path folder;
  private int compilations;

  /** Returns the number of the compilation whose classes it gets. */
  private String get(String text, Path... classPath) {
    Map<String, byte[]> classes =
        new CompiledSources(folder.resolve("cache"))
            .get(
                Path.of("M.java"),
                text,
                List.of(classPath),
                () -> Map.of("M", ("" + ++compilations).getBytes(UTF_8), "M$1", new byte[9]));
    assertThat(classes.get("M$1")).hasSize(9);
    return new String(classes.get("M"), UTF_8);
  }

  @Test
  void aSourceIsCompiledAgainOnlyIfItOrAJarHasChanged() throws IOException {
    Path jar = Files.writeString(folder.resolve("a.jar"), "old");
    assertThat(List.of(get("a", jar), get("b", jar), get("a", jar))).containsExactly("1", "2", "1");

    Path rebuilt = Files.writeString(folder.resolve("b.jar"), "new");
    Files.setLastModifiedTime(rebuilt, Files.getLastModifiedTime(jar));
    Files.move(rebuilt, jar, StandardCopyOption.REPLACE_EXISTING);

    assertThat(List.of(get("a", jar), get("a", jar))).containsExactly("3", "3");
    assertThat(List.of(get("a", folder), get("a", folder))).containsExactly("4", "5");
  }

  @Test
  void aDamagedEntryIsReplaced() throws IOException {
    get("a");
    Path entry = folder.resolve("cache").toFile().listFiles()[0].toPath();
    byte[] bytes = Files.readAllBytes(entry);
    bytes[bytes.length - 1] ^= 1;
    Files.write(entry, bytes);

    assertThat(List.of(get("a"), get("a"))).containsExactly("2", "2");
  }

  @Test
  void aFolderThatOthersCanWriteToIsNotTrusted() throws IOException {
    get("a");
    Files.setPosixFilePermissions(
        folder.resolve("cache"), PosixFilePermissions.fromString("rwxrwxrwx"));

    assertThat(get("a")).isEqualTo("2");
  }

  @Test
  void itKeepsAHundredEntries() {
    for (int i = 0; i < 105; i++) {
      get("source " + i);
    }

    assertThat(folder.resolve("cache").toFile().list()).hasSize(100);
  }
}
