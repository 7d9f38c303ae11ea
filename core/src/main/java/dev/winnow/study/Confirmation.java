package dev.winnow.study;

/**
 * The selected system's mean from fresh replications, which had no part in selecting it and are
 * therefore unbiased. Figures are in the user's units and sign.
 */
public interface Confirmation {
  /** Returns one from the size and standard error of the sample, and the interval for its mean. */
  static Confirmation of(long n, double stdError, Interval mean) {
    return new ResultParts.Confirmed(
        n, mean.mean(), stdError, mean.confidence(), mean.low(), mean.high());
  }

  /** Returns the number of replications. */
  long n();

  /** Returns their mean. */
  double mean();

  /** Returns the standard error of the mean. */
  double stdError();

  /** Returns the confidence of the Student's t interval. */
  double confidence();

  /** Returns the interval's lower end. */
  double low();

  /** Returns the interval's upper end. */
  double high();
}
