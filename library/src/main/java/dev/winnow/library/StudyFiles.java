package dev.winnow.library;

import dev.winnow.internal.csv.InputException;
import dev.winnow.library.internal.study.StudyFile;
import dev.winnow.library.internal.study.StudyLoader;
import dev.winnow.study.Study;
import dev.winnow.study.WinnowException;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads studies in YAML or JSON, as the {@code winnow} command does. Text that cannot be read gives
 * a {@link WinnowException} that names the line. The keys are checked when the study is built or
 * submitted, so a program may still add to them, such as its model.
 */
public final class StudyFiles {
  private StudyFiles() {}

  /** Reads a study file. Its relative paths start at its own folder, or at its directory key. */
  public static Study read(Path file) {
    try {
      return new StudyLoader().load(file, List.of(), null);
    } catch (InputException e) {
      throw WinnowException.badInput(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Reads the text of a study. Its relative paths start at the working directory, or at its
   * directory key.
   */
  public static Study parse(String text) {
    return StudyFile.anchorAt(StudyFile.parse(text, Path.of("study")).study(), Path.of(""));
  }
}
