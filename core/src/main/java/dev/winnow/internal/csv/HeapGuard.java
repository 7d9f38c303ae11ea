package dev.winnow.internal.csv;

/**
 * Ends the reading of a file when the heap is nearly full. Left to itself, the JVM would collect
 * garbage for minutes before it gave up.
 */
final class HeapGuard {
  private static final int CELLS_BETWEEN_LOOKS = 1 << 17;

  /** The parallel collector keeps an eighth of the heap empty, and so never fills more. */
  private static final double SUSPECT = 0.82;

  private static final double FULL = 0.75;

  private int cells;

  /** Counts a row that was read, and now and then looks at the heap. */
  void read(int width) {
    cells += width;
    if (cells >= CELLS_BETWEEN_LOOKS) {
      cells = 0;
      if (usedShare() > SUSPECT) {
        System.gc();
        if (usedShare() > FULL) {
          throw new OutOfMemoryError("the file does not fit the heap; raise it with -Xmx");
        }
      }
    }
  }

  private static double usedShare() {
    Runtime jvm = Runtime.getRuntime();
    return (double) (jvm.totalMemory() - jvm.freeMemory()) / jvm.maxMemory();
  }
}
