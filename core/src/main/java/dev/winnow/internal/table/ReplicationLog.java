package dev.winnow.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first replications that a run used, one by one.
 *
 * <p>Whole stages go in while they fit. Of the stage that does not, the log takes those with the
 * lowest replication numbers, ties going to the lower system. So which are in it does not depend on
 * the order in which they arrive. They are appended to pages of bytes, and a commit writes only the
 * pages that have grown.
 */
public final class ReplicationLog {
  private static final int FORMAT = 1;
  private static final String NAME = "a page of replications";
  private static final int PAGE_BYTES = 1 << 18;

  /** Takes the replications of a log. */
  @FunctionalInterface
  public interface Reader<E extends Exception> {
    /** The outputs are the table's, with goals oriented; the array is reused. */
    void accept(int system, long replication, double[] outputs) throws E;
  }

  private final List<byte[]> closedPages = new ArrayList<>();
  private @Nullable Encoder openPage;
  private int firstChangedPage = Integer.MAX_VALUE;
  private int capacity;
  private int size;

  /** Replications numbered below this are taken, and this one of the systems below the cutoff. */
  private long level = Long.MAX_VALUE;

  private int cutoff;

  /** Returns the number of replications in it. */
  public int size() {
    return size;
  }

  /** Gives every replication, by system and then in the order in which they were used. */
  public <E extends Exception> void read(int outputs, Reader<E> reader) throws E {
    long[] order = new long[size];
    long[] replications = new long[size];
    double[][] values = new double[outputs][size];
    int row = 0;
    for (int page = 0; page < pages(); page++) {
      Decoder in = new Decoder(page(page)).format(FORMAT, NAME);
      while (in.hasMore()) {
        long system = in.count();
        long first = in.count();
        int length = in.count(size - row);
        for (int i = 0; i < length; i++, row++) {
          order[row] = (system << Integer.SIZE) | row;
          replications[row] = first + i;
          for (double[] column : values) {
            column[row] = in.real();
          }
        }
      }
    }
    Arrays.sort(order);
    double[] one = new double[outputs];
    for (long key : order) {
      Arrays.setAll(one, output -> values[output][(int) key]);
      reader.accept((int) (key >>> Integer.SIZE), replications[(int) key], one);
    }
  }

  void setCapacity(int replications) {
    capacity = replications;
  }

  /** Chooses which replications to take of the stage that a look has just asked for. */
  void plan(StatisticsTable table) {
    int room = capacity - size;
    level = Long.MAX_VALUE;
    cutoff = 0;
    if (room == 0 || table.outstanding() <= room || table.isArrivalOrder()) {
      return;
    }
    int[] systems = table.survivors();
    long fits = 0;
    long tooHigh = 1;
    for (; below(tooHigh, table, systems) <= room; tooHigh *= 2) {
      fits = tooHigh;
    }
    while (tooHigh - fits > 1) {
      long middle = (fits + tooHigh) / 2;
      if (below(middle, table, systems) <= room) {
        fits = middle;
      } else {
        tooHigh = middle;
      }
    }
    level = fits;
    long left = room - below(level, table, systems);
    for (int i = 0; left > 0; i++) {
      long into = level - table.position(systems[i]);
      left -= into >= 0 && into < table.need(systems[i]) ? 1 : 0;
      cutoff = systems[i] + 1;
    }
  }

  /** Counts the outstanding replications whose numbers are below a level. */
  private static long below(long level, StatisticsTable table, int[] systems) {
    long sum = 0;
    for (int system : systems) {
      sum += Math.max(0, Math.min(table.need(system), level - table.position(system)));
    }
    return sum;
  }

  void add(int system, long first, double[][] columns, int from, int length) {
    if (size == capacity) {
      return;
    }
    long wanted = level - first + (system < cutoff ? 1 : 0);
    int taken = (int) Math.max(0, Math.min(Math.min(length, capacity - size), wanted));
    if (taken == 0) {
      return;
    }
    Encoder out = openPage == null ? new Encoder(1024).count(FORMAT) : openPage;
    out.count(system).count(first).count(taken);
    for (int row = from; row < from + taken; row++) {
      for (double[] column : columns) {
        out.real(column[row]);
      }
    }
    size += taken;
    firstChangedPage = Math.min(firstChangedPage, closedPages.size());
    openPage = out;
    if (out.size() >= PAGE_BYTES) {
      closedPages.add(out.toBytes());
      openPage = null;
    }
  }

  int pages() {
    return closedPages.size() + (openPage == null ? 0 : 1);
  }

  byte[] page(int page) {
    return openPage != null && page == closedPages.size()
        ? openPage.toBytes()
        : closedPages.get(page);
  }

  /** Appends a saved page. */
  void load(byte[] page) {
    new Decoder(page).format(FORMAT, NAME);
    closedPages.add(page);
  }

  /** Sets the bits of the pages that have changed since the last call, counting from an offset. */
  void takeChangedPages(BitSet changed, int offset) {
    if (firstChangedPage < pages()) {
      changed.set(offset + firstChangedPage, offset + pages());
    }
    firstChangedPage = Integer.MAX_VALUE;
  }

  /** Writes all but the pages. */
  void writeSummary(Encoder out) {
    out.count(capacity).count(size).count(level).count(cutoff);
  }

  void readSummary(Decoder in) {
    capacity = in.count(Integer.MAX_VALUE);
    size = in.count(capacity);
    level = in.count();
    cutoff = in.count(Integer.MAX_VALUE);
  }
}
