package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A folder that a release wrote, kept under {@code released/VERSION}. */
record ReleasedFolder(Path path) {
  private static final Path ROOT = Path.of("src/test/resources/released");

  /** Timings, money and wording, and what tells one run or release from another. */
  private static final Set<String> NOT_THE_ANSWER =
      Set.of(
          "format",
          "runId",
          "seconds",
          "simulationSeconds",
          "utilization",
          "wastedReplications",
          "cost",
          "notes",
          "statement");

  /** Returns the folder of this name from each release. */
  static Stream<ReleasedFolder> named(String name) {
    return list(ROOT)
        .filter(Files::isDirectory)
        .map(release -> new ReleasedFolder(release.resolve(name)));
  }

  /** Returns the folders within the one of this name, from each release. */
  static Stream<ReleasedFolder> within(String name) {
    return named(name).flatMap(group -> list(group.path)).map(ReleasedFolder::new);
  }

  Path copyTo(Path folder) throws IOException {
    for (Path file : list(path).filter(Files::isRegularFile).toList()) {
      Files.copy(file, folder.resolve(file.getFileName().toString()));
    }
    return folder;
  }

  /** Returns the folder that the release itself made of this one, by resuming it. */
  ReleasedFolder answer() {
    return new ReleasedFolder(path.resolve("answer"));
  }

  Map<String, Object> json(String name) {
    return json(path, name);
  }

  /** Every field and column here must be in the other folder, bit for bit. That may have more. */
  void assertRepeatedIn(Path other) throws IOException {
    for (String name : List.of("result.json", "eliminations.json")) {
      if (Files.exists(path.resolve(name))) {
        assertHolds(name, json(other, name), json(name));
      }
    }
    for (String name : List.of("systems.csv", "replications.csv")) {
      if (Files.exists(path.resolve(name))) {
        assertHolds(name, rows(other.resolve(name)), rows(path.resolve(name)));
      }
    }
  }

  /** Writes a folder's report again, which must need no excuse, and returns it. */
  static String rewriteReport(Path folder) throws IOException {
    Path report = folder.resolve("report.html");
    Files.deleteIfExists(report);
    Invocation written = winnow("report", folder);
    assertThat(written.exitCode()).as(written.err()).isZero();
    assertThat(written.err()).doesNotContain("Warning", "Note");
    return Files.readString(report);
  }

  static Map<String, Object> json(Path folder, String name) {
    try {
      return Json.readObject(Files.readString(folder.resolve(name)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void assertHolds(String place, Object actual, Object released) {
    if (released instanceof Map && actual instanceof Map) {
      Trees.asMap(released)
          .forEach(
              (key, value) -> {
                assertThat(Trees.asMap(actual).containsKey(key)).as(place + "." + key).isTrue();
                if (!NOT_THE_ANSWER.contains(key)) {
                  assertHolds(place + "." + key, Trees.asMap(actual).get(key), value);
                }
              });
    } else if (released instanceof List<?> items && actual instanceof List<?> found) {
      assertThat(found).as(place).hasSameSizeAs(items);
      for (int i = 0; i < items.size(); i++) {
        assertHolds(place + "[" + i + "]", found.get(i), items.get(i));
      }
    } else {
      assertThat(actual).as(place).isEqualTo(released);
    }
  }

  private static List<Map<String, String>> rows(Path table) throws IOException {
    String text = Files.readString(table);
    try (CSVParser rows = CSVParser.parse(text, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return rows.stream().map(CSVRecord::toMap).toList();
    }
  }

  private static Stream<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList().stream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return ROOT.relativize(path).toString();
  }
}
