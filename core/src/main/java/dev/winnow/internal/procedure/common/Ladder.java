package dev.winnow.internal.procedure.common;

import java.util.Arrays;

/**
 * Sample sizes that grow by half from n0, fixed before any output is seen. A confidence bound at a
 * fixed size is exact, so bounds on all rungs hold together if their error rates add up to alpha.
 */
public final class Ladder {
  /** The last rung is beyond any target that the table accepts. */
  private static final int RUNGS = 72;

  private final long[] sizes = new long[RUNGS];

  public Ladder(long n0) {
    sizes[0] = n0;
    for (int rung = 1; rung < RUNGS; rung++) {
      sizes[rung] = Math.min(1L << 60, sizes[rung - 1] + (sizes[rung - 1] + 1) / 2);
    }
  }

  public long size(int rung) {
    return sizes[rung];
  }

  /** Returns the lowest rung with at least so many replications. */
  public int rung(long count) {
    int found = Arrays.binarySearch(sizes, count);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns the highest size that is at most a count, or 0. */
  public long reached(long count) {
    return count < sizes[0] ? 0 : sizes[rung(count + 1) - 1];
  }

  /** Returns the lowest size above a count. */
  public long next(long count) {
    return sizes[rung(count + 1)];
  }
}
