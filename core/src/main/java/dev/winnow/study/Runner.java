package dev.winnow.study;

import java.util.Optional;

/**
 * Runs studies, on this JVM's threads or on a cluster. The same study and seed give the same answer
 * on either. Thread-safe.
 */
public interface Runner {
  /**
   * Checks a study and starts it in the background.
   *
   * @throws StudyException if the study is invalid, or cannot run here
   */
  Run submit(Study study);

  /** Returns a run that is under way or has recently ended. */
  Optional<Run> find(String id);
}
