package dev.winnow.study;

/**
 * A fixed-budget run's estimate of the chance that its pick is good. It is not a {@link Guarantee}.
 */
public interface Estimate {
  /** Returns one with these parts. */
  static Estimate of(double probability, double delta, String statement) {
    return new ResultParts.Estimated(probability, delta, statement);
  }

  /** Returns the probability that the selected system is within {@link #delta} of the best. */
  double probability();

  /** Returns how far from the best a good pick may be; 0 for the very best. */
  double delta();

  /** Returns the same in one plain sentence. */
  String statement();
}
