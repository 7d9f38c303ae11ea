package dev.winnow.internal.engine;

import dev.winnow.internal.table.Demand;
import dev.winnow.internal.table.IntList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The replications that have not been handed out: those to do again, then those of the stage.
 *
 * <p>It goes round the stage's systems, raising each to a common level, so that a run that is cut
 * short has looked at all of them about equally.
 */
final class Backlog {
  /** A step that gives each system all that it needs in one visit. */
  static final long WHOLE = Long.MAX_VALUE / 2;

  private record Segment(int system, long first, int count) {}

  private final Deque<Segment> again = new ArrayDeque<>();

  /** For each system, the number of the first replication that has never been handed out. */
  private final long[] issued;

  private Demand demand;

  /** The systems of this round, and those of them that will need another. */
  private IntList round;

  private IntList nextRound = new IntList();
  private int cursor;

  /** The least count that a system of this round had been given; negative until it is needed. */
  private long floor;

  Backlog(Demand demand, int systems) {
    this.issued = new long[systems];
    this.demand = demand;
    this.round = demand.raised();
    rewind(demand);
  }

  /** Forgets whatever was handed out and has not been folded, and turns to a demand. */
  void rewind(Demand next) {
    demand = next;
    Arrays.setAll(issued, demand::position);
    again.clear();
  }

  /** What was handed out of a revived system has been dropped, or may have been. */
  void startStage() {
    IntList revived = demand.revived();
    for (int i = 0; i < revived.size(); i++) {
      issued[revived.get(i)] = demand.position(revived.get(i));
    }
    nextRound.clear();
    startRound(demand.raised());
  }

  void addAgain(int system, long first, int count) {
    again.add(new Segment(system, first, count));
  }

  /** Returns how many replications past its target a system has been given; negative if short. */
  long lead(int system) {
    return issued[system] - demand.position(system) - demand.need(system);
  }

  /** Returns the number of systems in this round. */
  int roundSize() {
    return round.size();
  }

  /** Hands out a system's next replications. */
  void issue(Task.Builder task, int system, int count) {
    task.add(system, issued[system], count);
    issued[system] += count;
  }

  /**
   * Adds replications until the task has this size, and tells whether that left none.
   *
   * @param step by how many replications a round raises the level
   */
  boolean fill(Task.Builder task, int size, long step) {
    while (task.size() < size && !again.isEmpty()) {
      Segment segment = again.remove();
      if (demand.isAlive(segment.system)) {
        int count = Math.min(segment.count, size - task.size());
        task.add(segment.system, segment.first, count);
        if (count < segment.count) {
          again.addFirst(new Segment(segment.system, segment.first + count, segment.count - count));
        }
      }
    }
    while (goRound(task, size, step)) {
      if (nextRound.size() == 0) {
        return again.isEmpty();
      }
      startRound(nextRound);
      nextRound = new IntList();
    }
    return false;
  }

  /** Tells whether it got to the end of the round. */
  private boolean goRound(Task.Builder task, int size, long step) {
    for (; cursor < round.size(); cursor++) {
      int system = round.get(cursor);
      long missing = missing(system);
      if (missing > 0) {
        long due = step == WHOLE ? missing : Math.min(missing, floor() + step - given(system));
        int count = (int) Math.max(0, Math.min(due, size - task.size()));
        if (count > 0) {
          issue(task, system, count);
        }
        if (count < due) {
          return false;
        } else if (count < missing) {
          nextRound.add(system);
        }
      }
    }
    return true;
  }

  private void startRound(IntList systems) {
    round = systems;
    cursor = 0;
    floor = -1;
  }

  private long floor() {
    if (floor < 0) {
      floor = WHOLE;
      for (int i = cursor; i < round.size(); i++) {
        floor = missing(round.get(i)) > 0 ? Math.min(floor, given(round.get(i))) : floor;
      }
    }
    return floor;
  }

  private long missing(int system) {
    return demand.isAlive(system) ? -lead(system) : 0;
  }

  /** Returns the count that a system's sample will have once all that is out has come back. */
  private long given(int system) {
    return demand.count(system) + issued[system] - demand.position(system);
  }
}
