package dev.winnow.study;

/** An estimate with a confidence interval, in the user's units. */
public interface Interval {
  /** Returns one with these figures. */
  static Interval of(double mean, double low, double high, double confidence) {
    return new ResultParts.Bounds(mean, low, high, confidence);
  }

  /** Returns the estimate. */
  double mean();

  /** Returns the lower end, or NaN if there is none. */
  double low();

  /** Returns the upper end, or NaN if there is none. */
  double high();

  /** Returns the probability that such an interval holds the true value. */
  double confidence();
}
