package dev.winnow.internal.procedure.auto;

import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The last few of many systems, named once. A view of the procedure's state.
 *
 * <p>Replications that no system had reached by then played no part in naming them. So on those a
 * paired bound need hold only against these few, and not against every system. That pays when the
 * last few are close and need far more replications than it took to find them.
 */
record Finalists(Table table, State state) {
  /** The most finalists beside the leaders. */
  static final int MOST_RIVALS = 15;

  /** Among fewer systems the bounds would gain too little. */
  private static final int LEAST_SYSTEMS_EACH = 16;

  static boolean areWorthNaming(Question question) {
    return !Question.isExact(question.outputs().get(0))
        && question.systems() / LEAST_SYSTEMS_EACH >= MOST_RIVALS + question.top();
  }

  /** Names them, unless that has been done or there are still too many. */
  void name(int[] leaders, int[] rivals) {
    if (start() > 0 || rivals.length > MOST_RIVALS) {
      return;
    }
    int[] all = IntStream.concat(Arrays.stream(leaders), Arrays.stream(rivals)).sorted().toArray();
    System.arraycopy(all, 0, state.ints("systems", all.length), 0, all.length);
    state.set("size", all.length);
    long start = IntStream.range(0, table.systems()).mapToLong(table::count).max().orElseThrow();
    state.set("start", (double) start);
  }

  /** Returns the number of the first fresh replication; 0 before there are finalists. */
  long start() {
    return (long) state.get("start", 0);
  }

  boolean include(int system) {
    return Arrays.binarySearch(state.ints("systems", (int) state.get("size", 0)), system) >= 0;
  }
}
