package dev.winnow.library.internal.study;

import dev.winnow.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a study file, changes its keys, and remembers where each key was given. */
public final class StudyLoader {
  private final List<Assignment> assignments = new ArrayList<>();
  private @Nullable StudyFile file;

  /**
   * Returns the study, which is checked when it is resolved.
   *
   * @param sets changes of the form {@code dotted.key=value}
   */
  public Study load(Path path, List<String> sets, @Nullable Long seed) {
    StudyFile read = StudyFile.read(path);
    file = read;
    assignments.clear();
    sets.forEach(argument -> assignments.add(Assignment.parse(argument)));
    if (seed != null) {
      assignments.add(new Assignment("--seed " + seed, "seed", seed));
    }
    Study study = read.study();
    for (Assignment assignment : assignments) {
      study = assignment.applyTo(study);
    }
    return FleetName.fill(read.anchor(study), path);
  }

  /** Returns where a dotted key was given, or else the nearest section that should hold it. */
  public String placeOf(String key) {
    StudyFile source = file;
    if (source == null) {
      return "study";
    }
    for (String part = key; !part.isEmpty(); part = parentOf(part)) {
      Optional<Integer> line = source.lineOf(part);
      for (int i = assignments.size() - 1; i >= 0; i--) {
        Assignment assignment = assignments.get(i);
        if (assignment.covers(part) || (line.isEmpty() && assignment.isWithin(part))) {
          return assignment.flag();
        }
      }
      if (line.isPresent()) {
        return source.path() + ":" + line.orElseThrow();
      }
    }
    return source.path() + ":1";
  }

  private static String parentOf(String key) {
    return key.substring(0, Math.max(0, Math.max(key.lastIndexOf('.'), key.lastIndexOf('['))));
  }
}
