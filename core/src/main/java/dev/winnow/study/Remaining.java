package dev.winnow.study;

/** A forecast of what a run that was cut short would still need. */
public interface Remaining {
  /** Returns one with these figures. */
  static Remaining of(long replications, double seconds) {
    return new ResultParts.Needed(replications, seconds, false);
  }

  /** Returns one whose figures are only the least that is needed. */
  static Remaining atLeast(long replications, double seconds) {
    return new ResultParts.Needed(replications, seconds, true);
  }

  /** Tells whether it counts only the present stage, of a procedure that cannot foresee its end. */
  boolean isLowerBound();

  /** Returns the number of further replications. */
  long replications();

  /** Returns their time at the run's pace so far, or NaN if it had none yet. */
  double seconds();
}
