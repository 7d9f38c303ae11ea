package dev.winnow.study;

/** A forecast of what a run that was cut short would still need. */
public interface Remaining {
  /** Returns one with these figures. */
  static Remaining of(long replications, double seconds) {
    return new ResultParts.Needed(replications, seconds);
  }

  /** Returns the number of further replications. */
  long replications();

  /** Returns their time at the run's pace so far, or NaN if it had none yet. */
  double seconds();
}
