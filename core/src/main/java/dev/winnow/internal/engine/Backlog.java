package dev.winnow.internal.engine;

import dev.winnow.internal.table.IntList;
import dev.winnow.internal.table.StatisticsTable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The replications that have not been handed out: those to do again, then those of the stage. */
final class Backlog {
  private record Segment(int system, long first, int count) {}

  private final StatisticsTable table;
  private final Deque<Segment> again = new ArrayDeque<>();

  /** For each system, the number of the first replication that has never been handed out. */
  private final long[] issued;

  private int cursor;

  Backlog(StatisticsTable table) {
    this.table = table;
    this.issued = new long[table.systems()];
    rewind();
  }

  /** Forgets whatever was handed out and has not been folded. */
  void rewind() {
    Arrays.setAll(issued, table::position);
    again.clear();
    cursor = 0;
  }

  /** What was handed out of a revived system has been dropped, or may have been. */
  void startStage() {
    IntList revived = table.revived();
    for (int i = 0; i < revived.size(); i++) {
      issued[revived.get(i)] = table.position(revived.get(i));
    }
    cursor = 0;
  }

  void addAgain(int system, long first, int count) {
    again.add(new Segment(system, first, count));
  }

  /** Returns how many replications past its target a system has been given; negative if short. */
  long lead(int system) {
    return issued[system] - table.position(system) - table.need(system);
  }

  /** Hands out a system's next replications. */
  void issue(Task.Builder task, int system, int count) {
    task.add(system, issued[system], count);
    issued[system] += count;
  }

  /** Adds replications until the task has this size, and tells whether that left none. */
  boolean fill(Task.Builder task, int size) {
    while (task.size() < size && !again.isEmpty()) {
      Segment segment = again.remove();
      if (table.isAlive(segment.system)) {
        int count = Math.min(segment.count, size - task.size());
        task.add(segment.system, segment.first, count);
        if (count < segment.count) {
          again.addFirst(new Segment(segment.system, segment.first + count, segment.count - count));
        }
      }
    }
    IntList raised = table.raised();
    for (; cursor < raised.size(); cursor++) {
      int system = raised.get(cursor);
      long missing = table.isAlive(system) ? -lead(system) : 0;
      int count = (int) Math.min(missing, size - task.size());
      if (count > 0) {
        issue(task, system, count);
      }
      if (count < missing) {
        return false;
      }
    }
    return again.isEmpty();
  }
}
