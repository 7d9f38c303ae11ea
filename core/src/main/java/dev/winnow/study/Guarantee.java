package dev.winnow.study;

/**
 * The statement that holds for a result.
 *
 * @param type its kind: {@code efer}, {@code system-wise}, {@code set-wise}, {@code pgi}, {@code
 *     pcs}, {@code pcs-subset}, {@code pgs}, another that the manual lists, or {@code none}
 * @param confidence the probability with which it holds; 0 when the type is {@code none}
 * @param delta the distance from the best within which a system counts as good
 * @param statement the same in one plain sentence
 */
public record Guarantee(String type, double confidence, double delta, String statement) {
  /** What a guarantee rests on. {@link Result#basis} gives it. */
  public enum Basis {
    /** Bounds that hold for any outputs of the declared kind or range. */
    EXACT,
    /** Means that are close to normal. */
    APPROXIMATE
  }

  /** Returns the absence of a guarantee, with a sentence that says why there is none. */
  public static Guarantee none(String statement) {
    return new Guarantee("none", 0, 0, statement);
  }
}
