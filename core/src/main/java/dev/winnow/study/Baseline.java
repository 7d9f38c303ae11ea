package dev.winnow.study;

import java.util.Map;
import java.util.Optional;

/** Today's design, and what the selected system gains over it on fresh paired replications. */
public interface Baseline {
  /** Returns one with these parts; the improvements begin with that of the first goal. */
  static Baseline of(Candidate system, long pairs, Map<String, Interval> improvements) {
    return new ResultParts.Comparison(system, pairs, ResultParts.ordered(improvements));
  }

  /** Returns what is known of the baseline itself. */
  Candidate system();

  /** Returns the number of paired replications behind the improvements: {@code n} in the JSON. */
  long pairs();

  /** Returns the improvement in each output, by name. Positive is better. */
  Map<String, Interval> improvements();

  /** Returns the improvement in the first goal; empty if nothing was compared. */
  default Optional<Interval> improvement() {
    return improvements().values().stream().findFirst();
  }
}
