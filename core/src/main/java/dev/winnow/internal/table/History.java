package dev.winnow.internal.table;

import dev.winnow.internal.stats.Batches;
import java.util.Arrays;

/**
 * One output of every system in replication order, in {@link Batches}. Unlike raw outputs it
 * outlasts elimination, and its room grows only with the logarithm of a long sample.
 */
public final class History {
  private final Batches batches;
  private final double[][] entries;
  private final long[] counts;

  History(int systems, Batches batches) {
    this.batches = batches;
    entries = new double[systems][];
    counts = new long[systems];
    Arrays.fill(entries, RawOutputs.EMPTY);
  }

  public Batches batches() {
    return batches;
  }

  /** Returns the means of equal batches of a system's first so many outputs, in a new array. */
  public double[] means(int system, long count) {
    if (count > counts[system]) {
      throw new IllegalStateException("the history of system " + system + " is too short");
    }
    return batches.means(entries[system], count);
  }

  /** Adds outputs one by one, so that how they came cannot change a bit. */
  void add(int system, double[] values, int from, int length) {
    long position = counts[system];
    double[] kept = roomFor(system, position + length);
    int singles = (int) Math.max(0, Math.min(length, batches.singles() - position));
    if (singles > 0) {
      System.arraycopy(values, from, kept, (int) position, singles);
    }
    for (int i = singles; i < length; ) {
      long size = batches.sizeAt(position + i);
      int entry = batches.entryAt(position + i);
      double mean = kept[entry];
      for (long held = (position + i) % size; held < size && i < length; i++) {
        mean += (values[from + i] - mean) / (double) ++held;
      }
      kept[entry] = mean;
    }
    counts[system] += length;
  }

  /** Adds outputs that lie within one batch, by their mean. */
  void addMean(int system, double mean, long length) {
    long position = counts[system];
    double[] kept = roomFor(system, position + length);
    int entry = batches.entryAt(position);
    long held = position % batches.sizeAt(position) + length;
    kept[entry] += (mean - kept[entry]) * ((double) length / (double) held);
    counts[system] += length;
  }

  private double[] roomFor(int system, long count) {
    int needed = entriesFor(count);
    if (needed > entries[system].length) {
      int roomy = Math.max(needed, entries[system].length * 3 / 2);
      entries[system] = Arrays.copyOf(entries[system], roomy);
    }
    return entries[system];
  }

  private int entriesFor(long count) {
    return count == 0 ? 0 : batches.entryAt(count - 1) + 1;
  }

  Row row(int system) {
    return counts[system] == 0
        ? Row.EMPTY
        : new Row(counts[system], Arrays.copyOf(entries[system], entriesFor(counts[system])));
  }

  void set(int system, Row row) {
    if (row.entries.length != entriesFor(row.count)) {
      throw new IllegalArgumentException("a system's history does not match its length");
    }
    entries[system] = row.entries;
    counts[system] = row.count;
  }

  /** One system's history, as it is stored. */
  record Row(long count, double[] entries) {
    static final Row EMPTY = new Row(0, RawOutputs.EMPTY);
  }
}
