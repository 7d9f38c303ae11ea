package dev.winnow.cli.internal.study;

import dev.winnow.library.internal.study.StudyLoader;
import dev.winnow.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * {@code --seed} and {@code --set}, and loading a study with them. A picocli mixin. A command that
 * has it need not catch StudyException: the message gets the file and line, or the flag, to blame.
 */
public final class StudyOptions {
  @Option(names = "--seed", paramLabel = "N", description = "Use this seed, not the study's.")
  @Nullable Long seed;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a key of the study, as in procedure.n0=20. Repeatable.")
  List<String> sets = new ArrayList<>();

  private final StudyLoader loader = new StudyLoader();

  /** Reads a study file and applies the flags. The study is checked when it is resolved. */
  public Study load(Path path) {
    return loader.load(path, sets, seed);
  }

  /** Returns where a dotted key was given, or else the nearest section that should hold it. */
  public String placeOf(String key) {
    return loader.placeOf(key);
  }
}
