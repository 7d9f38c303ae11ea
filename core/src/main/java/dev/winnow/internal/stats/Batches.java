package dev.winnow.internal.stats;

/**
 * How a sequence of any length is kept in little room, such that any two can still be paired on any
 * first part: the first {@code singles} values as they are, then means of two until the length has
 * doubled, then means of four, and so on.
 *
 * @param singles a power of two, at least 2
 */
public record Batches(int singles) {
  /** Returns the size of the batch that holds the value at this position. */
  public long sizeAt(long position) {
    return position < singles ? 1 : 2 * Long.highestOneBit(position / singles);
  }

  /** Returns which entry holds the value at this position. */
  public int entryAt(long position) {
    long size = sizeAt(position);
    return (int) (position / size) + Long.numberOfTrailingZeros(size) * (singles / 2);
  }

  /** Returns the size of the batches that {@link #means} gives for so many values. */
  public long sizeFor(long count) {
    return sizeAt(Math.max(0, count - 1));
  }

  /** Returns the means of all whole batches of equal size among the first {@code count} values. */
  public double[] means(double[] entries, long count) {
    long size = sizeFor(count);
    double[] means = new double[(int) (count / size)];
    if (size == 1) {
      System.arraycopy(entries, 0, means, 0, means.length);
      return means;
    }
    long position = 0;
    for (int entry = 0; position < means.length * size; entry++) {
      long weight = sizeAt(position);
      long filled = position % size + weight;
      int batch = (int) (position / size);
      means[batch] += (entries[entry] - means[batch]) * ((double) weight / (double) filled);
      position += weight;
    }
    return means;
  }
}
