package dev.winnow.internal.stats;

/** Spreads an error rate over endlessly many uses. */
public final class ErrorShares {
  private ErrorShares() {}

  /**
   * Returns the share of the i-th use, from 0. The shares telescope to 1, and the first {@code
   * spread} uses take half.
   */
  public static double of(int i, int spread) {
    return spread / ((i + spread) * (i + spread + 1.0));
  }
}
