package dev.winnow.internal.engine;

import dev.winnow.study.Progress;
import java.util.Optional;
import java.util.OptionalDouble;

/** Progress as a plain value. */
public record RunProgress(
    int systems,
    int survivors,
    long replications,
    double seconds,
    int workers,
    double utilization,
    double limitUsed,
    String stage,
    Optional<String> leader,
    OptionalDouble reachedDelta,
    OptionalDouble secondsLeft,
    OptionalDouble secondsLeftInStage)
    implements Progress {

  /** Progress with neither a leader nor a forecast. */
  public RunProgress(
      int systems,
      int survivors,
      long replications,
      double seconds,
      int workers,
      double utilization,
      double limitUsed,
      String stage) {
    this(
        systems,
        survivors,
        replications,
        seconds,
        workers,
        utilization,
        limitUsed,
        stage,
        Optional.empty(),
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        OptionalDouble.empty());
  }
}
