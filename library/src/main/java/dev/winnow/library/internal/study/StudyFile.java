package dev.winnow.library.internal.study;

import dev.winnow.internal.csv.TextFile;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Study;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A study file's keys and values, and the line on which each key stands. */
public final class StudyFile {
  private static final long MOST_BYTES = 10 << 20;

  private final Path path;
  private final Map<String, Object> values;
  private final Map<String, Integer> lines;

  private StudyFile(Path path, Map<String, Object> values, Map<String, Integer> lines) {
    this.path = path;
    this.values = values;
    this.lines = lines;
  }

  static StudyFile read(Path path) {
    try (TextFile file = TextFile.open(path, MOST_BYTES, null)) {
      return parse(file.rest(), path);
    }
  }

  /** Reads the text of a file, which messages call by this path. */
  public static StudyFile parse(String text, Path path) {
    YamlTree tree = YamlTree.parse(clean(text), "", line -> path + ":" + line);
    Object root = tree.value();
    if (!(root instanceof Map)) {
      throw WinnowException.badInput(
          "%s:1: %s. A study has keys and values, such as model: {builtin: inventory}."
              .formatted(path, root == null ? "the file is empty" : "this is not a study"));
    }
    return new StudyFile(path, Trees.asMap(root), tree.lines());
  }

  Path path() {
    return path;
  }

  public Study study() {
    return Study.of(values);
  }

  /** Returns the study, with its relative paths starting where the file says or at its folder. */
  Study anchor(Study study) {
    Study anchored = anchorAt(study, path.toAbsolutePath().resolveSibling("."));
    return anchored.inDirectory(real(anchored.directory()));
  }

  /**
   * Returns the study without its {@code directory} key, and with its relative paths starting where
   * that key says. The key's own path starts at the base, and without the key so do they.
   */
  public static Study anchorAt(Study study, Path base) {
    for (Map.Entry<String, Object> entry : study.toMap().entrySet()) {
      if (entry.getKey().equalsIgnoreCase("directory")) {
        Path given = Study.fromJson(Study.of(Map.ofEntries(entry)).toJson()).directory();
        return study.with(entry.getKey(), null).inDirectory(base.resolve(given));
      }
    }
    return study.inDirectory(base);
  }

  /** Returns the line of a dotted key, in this spelling if possible, else in any letter case. */
  Optional<Integer> lineOf(String key) {
    return Optional.ofNullable(lines.get(key))
        .or(
            () ->
                lines.keySet().stream().filter(key::equalsIgnoreCase).findFirst().map(lines::get));
  }

  /** A folder that is gone matters only to a study that has relative paths. */
  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      return folder.normalize();
    }
  }

  /** Tabs may not indent YAML, but in JSON, which is otherwise YAML, they can only be spacing. */
  private static String clean(String pasted) {
    String text = PastedText.clean(pasted);
    return text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
  }
}
