package dev.winnow.study;

import java.util.Map;
import java.util.Optional;

/** One system and what is known of it. Figures are in the user's units and sign. */
public interface Candidate {
  /** Returns one whose count, mean and standard error are those of the first of its outputs. */
  static Candidate of(
      int index, String name, Map<String, Object> variables, Map<String, OutputMean> outputs) {
    if (outputs.isEmpty()) {
      throw new IllegalArgumentException("a system needs at least one output");
    }
    OutputMean first = outputs.values().iterator().next();
    return new ResultParts.Entry(
        index,
        name,
        StudyValues.copyMap(variables, "variables"),
        first.n(),
        first.mean(),
        first.stdError(),
        ResultParts.ordered(outputs),
        Optional.empty());
  }

  /** Returns the system's position, from 0. */
  int index();

  /** Returns its label, such as {@code s=18,S=53}. */
  String name();

  /** Returns the values of its variables. */
  Map<String, Object> variables();

  /** Returns the number of its replications that were used. */
  long n();

  /** Returns their mean of the first goal, or NaN if there are none. */
  double mean();

  /** Returns the standard error of the mean, or NaN with fewer than two replications. */
  double stdError();

  /** Returns every output by name, goals first. */
  default Map<String, OutputMean> outputs() {
    return Map.of();
  }

  /**
   * Returns how far its true mean is behind the best; 0 if it is the best. The intervals of all
   * systems in a result hold together. Only some procedures give them, and only for the leaders.
   */
  default Optional<Interval> distanceFromBest() {
    return Optional.empty();
  }

  /** Returns a copy with that interval. */
  default Candidate withDistanceFromBest(Interval distance) {
    return new ResultParts.Entry(
        index(), name(), variables(), n(), mean(), stdError(), outputs(), Optional.of(distance));
  }
}
