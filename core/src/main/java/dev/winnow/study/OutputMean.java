package dev.winnow.study;

/** What is known of one output of one system, in the user's units and sign. */
public interface OutputMean {
  /** Returns one with these figures. */
  static OutputMean of(long n, double mean, double stdError) {
    return new ResultParts.Average(n, mean, stdError);
  }

  /** Returns the number of values, which is less than the system's if some were null. */
  long n();

  /** Returns their mean, or NaN if there are none. */
  double mean();

  /** Returns the standard error of the mean, or NaN with fewer than two values. */
  double stdError();
}
