package dev.winnow.internal.model;

import dev.winnow.internal.engine.ThreadWorkers;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Study;
import dev.winnow.testing.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Studies of users' own models, for tests. */
public final class OwnModels {
  private OwnModels() {}

  /** A study that lacks only its model: ten replications each of x = 0, 1, 2 and 3. */
  public static Study study(Path folder) {
    return Trial.study("sttb", "n0", 10)
        .with("objective", "maximize")
        .with("systems.grid.x", "0..3")
        .inDirectory(folder);
  }

  public static Trial run(Study study, int threads) {
    return Trial.run(
        ResolvedStudy.of(study),
        resolved -> new ThreadWorkers(resolved.problem(), resolved.streams(), threads));
  }

  /** In a container without an init process, a dead orphan stays behind as a zombie. */
  public static boolean isRunning(String pid) {
    try {
      return !Files.readString(Path.of("/proc", pid, "stat")).contains(") Z ");
    } catch (IOException e) {
      return false;
    }
  }
}
