package dev.winnow.internal.model;

import dev.winnow.study.Objective;
import dev.winnow.study.Output;
import java.util.List;
import java.util.Optional;

/** A set of systems and the means to simulate them. Thread-safe. */
public interface Problem {
  /** The name of a model's one number, unless the study gives it another. */
  String BARE_OUTPUT = "value";

  /** The most outputs that a replication may have. */
  int MOST_OUTPUTS = 100;

  Systems systems();

  /** Returns what looks amiss in the model, in sentences for the user. */
  default List<String> modelNotes() {
    return List.of();
  }

  /** Returns all its outputs, with the goals and limits that it usually has; empty if unknown. */
  default List<Output> outputs() {
    return List.of();
  }

  /** Returns the objective, if the problem knows its own. */
  default Optional<Objective> objective() {
    return Optional.empty();
  }

  /** Returns about what it costs to turn from one system to another, beside the replications. */
  default long nanosToSwitch() {
    return 200;
  }

  /** Returns a simulator for one worker thread, set up and ready. */
  Simulator newSimulator(Streams streams) throws Exception;

  /** Returns the true means in the user's sign, if known. The caller must not change them. */
  default Optional<double[]> exactMeans() {
    return Optional.empty();
  }

  /** Returns the same for one of its {@link #outputs}, or for its one number under any name. */
  default Optional<double[]> exactMeans(String output) {
    return outputs().isEmpty() ? exactMeans() : Optional.empty();
  }
}
