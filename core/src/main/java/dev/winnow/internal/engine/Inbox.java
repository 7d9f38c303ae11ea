package dev.winnow.internal.engine;

import dev.winnow.internal.table.Demand;
import dev.winnow.internal.table.IntList;
import dev.winnow.internal.table.Totals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Folds replications in their order and no further than the targets, holding back those that came
 * early. This is what makes the answer independent of workers and timing. A replication may come
 * twice, after its system was revived; the first counts.
 */
final class Inbox {
  private static final Comparator<Chunk> BY_NUMBER = Comparator.comparingLong(Chunk::first);

  private final Totals totals;
  private final FixedOutputs fixed;
  private final @Nullable Held[] held;
  private Demand demand;
  private long size;

  /** Consecutive replications of one system, of which those from {@code next} on are unused. */
  private static final class Chunk {
    final long first;
    final double[][] columns;
    final double nanosEach;
    int next;

    Chunk(long first, double[][] columns, double nanosEach) {
      this.first = first;
      this.columns = columns;
      this.nanosEach = nanosEach;
    }

    long first() {
      return first;
    }

    int left() {
      return columns[0].length - next;
    }
  }

  private static final class Held {
    final PriorityQueue<Chunk> chunks = new PriorityQueue<>(2, BY_NUMBER);
  }

  Inbox(Demand demand, int systems, Totals totals, FixedOutputs fixed) {
    this.demand = demand;
    this.totals = totals;
    this.fixed = fixed;
    this.held = new Held[systems];
  }

  /** Returns the number of replications held back. */
  long size() {
    return size;
  }

  /** Takes {@code count} replications of a system, numbered from {@code first}. */
  void accept(int system, long first, double[][] columns, int from, int count, double nanosEach) {
    if (!demand.isAlive(system)) {
      return;
    }
    boolean inTurn = demand.isArrivalOrder() || first == demand.position(system);
    int folded = inTurn ? fold(system, first, columns, from, count, nanosEach) : 0;
    if (folded < count) {
      Held queue = held[system];
      if (queue == null) {
        queue = new Held();
        held[system] = queue;
      }
      double[][] rest = new double[columns.length][];
      for (int output = 0; output < rest.length; output++) {
        rest[output] = Arrays.copyOfRange(columns[output], from + folded, from + count);
      }
      queue.chunks.add(new Chunk(first + folded, rest, nanosEach));
      size += count - folded;
    }
    release(system);
  }

  /** After a look, discards the outputs of the systems it dropped and folds those it asked for. */
  void catchUp() {
    IntList dropped = demand.dropped();
    for (int i = 0; i < dropped.size() && size > 0; i++) {
      Held queue = held[dropped.get(i)];
      if (queue != null) {
        queue.chunks.forEach(chunk -> size -= chunk.left());
        held[dropped.get(i)] = null;
      }
    }
    IntList raised = demand.raised();
    for (int i = 0; i < raised.size() && size > 0; i++) {
      release(raised.get(i));
    }
  }

  /** Drops all that it holds, and turns to a demand. */
  void rewind(Demand next) {
    demand = next;
    Arrays.fill(held, null);
    size = 0;
  }

  private void release(int system) {
    Held queue = held[system];
    while (queue != null && demand.need(system) > 0) {
      Chunk chunk = queue.chunks.element();
      long position = demand.position(system);
      long seen = position - (chunk.first + chunk.next);
      if (seen < 0) {
        return;
      }
      int left = chunk.left();
      int taken =
          seen > 0
              ? (int) Math.min(seen, left)
              : fold(system, position, chunk.columns, chunk.next, left, chunk.nanosEach);
      chunk.next += taken;
      size -= taken;
      if (taken == 0) {
        return;
      }
      if (taken == left) {
        queue.chunks.remove();
        if (queue.chunks.isEmpty()) {
          held[system] = null;
          return;
        }
      }
    }
  }

  private int fold(
      int system, long first, double[][] columns, int from, int available, double nanosEach) {
    int wanted = (int) Math.min(available, demand.need(system));
    int count = fixed.soundLength(system, first, columns, from, wanted);
    if (count > 0) {
      demand.fold(system, first, columns, from, count);
      totals.simulationNanos += count * nanosEach;
    }
    return count;
  }
}
