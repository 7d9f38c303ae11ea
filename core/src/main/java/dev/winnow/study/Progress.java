package dev.winnow.study;

import java.util.Optional;
import java.util.OptionalDouble;

/** How far a run has got at one moment. */
public interface Progress {
  /** Returns the number of systems in the study. */
  int systems();

  /** Returns the number that have not been eliminated. */
  int survivors();

  /** Returns the number of replications used. */
  long replications();

  /** Returns the time since the first task. */
  double seconds();

  /** Returns the number of processors at work now; the run waits while there are none. */
  int workers();

  /** Returns the share of the processors' time that went into replications that were used. */
  double utilization();

  /** Returns the share used of the nearest limit, from 0 to 1; 0 if there is no limit. */
  double limitUsed();

  /** Returns what the procedure is doing, in a word or two. */
  String stage();

  /** Returns the label of the system that is ahead; empty before any has been simulated. */
  default Optional<String> leader() {
    return Optional.empty();
  }

  /** Returns the delta for which the leader already has the confidence asked for, if known. */
  default OptionalDouble reachedDelta() {
    return OptionalDouble.empty();
  }

  /** Forecasts the time until the run ends or meets a limit; empty if that cannot be foreseen. */
  default OptionalDouble secondsLeft() {
    return OptionalDouble.empty();
  }

  /** Forecasts the time that the current stage still takes; empty until there is a rate. */
  default OptionalDouble secondsLeftInStage() {
    return OptionalDouble.empty();
  }
}
