package dev.winnow.internal.procedure.auto;

import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The systems that are likely to lead at the end, named once. A view of the procedure's state.
 *
 * <p>Replications that no system had reached by then played no part in naming them. So on those a
 * paired bound need hold only against these, and not against every system. That pays when the last
 * few are close and need far more replications than it took to draw up the list.
 */
record Shortlist(Table table, State state) {
  /** When a list is drawn up. An early one has more fresh replications, a late one fewer names. */
  enum Round {
    /** The best-looking systems, as soon as any has gone beyond the first stage. */
    EARLY("shortlist"),
    /** The last few. */
    FINAL("finalists");

    /** The early list has this many times √k names. */
    private static final int EARLY_NAMES = 3;

    private static final int FINALISTS = 15;

    /** A list gains too little unless there are this many systems for each name on it. */
    private static final int LEAST_SYSTEMS_EACH = 16;

    /** Where the state keeps the list. */
    final String key;

    Round(String key) {
      this.key = key;
    }

    /** Returns the most systems on the list beside the leaders. */
    int rivals(Question question) {
      return this == FINAL ? FINALISTS : (int) (EARLY_NAMES * Math.sqrt(question.systems()));
    }

    boolean pays(Question question) {
      return !Question.isExact(question.outputs().get(0))
          && question.systems() / LEAST_SYSTEMS_EACH >= rivals(question) + question.top();
    }
  }

  /**
   * Names the leaders and the best of their rivals, unless that has been done or is not yet due.
   */
  void name(
      Round round, Question question, int[] leaders, int[] rivals, IntToDoubleFunction scores) {
    int most = round.rivals(question);
    if (start() > 0 || (round == Round.FINAL && rivals.length > most)) {
      return;
    }
    long start = IntStream.range(0, table.systems()).mapToLong(table::count).max().orElseThrow();
    if (round == Round.EARLY && start <= question.ladder().size(0)) {
      return;
    }
    int[] best = BestSystems.best(rivals, scores, most);
    int[] all = IntStream.concat(Arrays.stream(leaders), Arrays.stream(best)).sorted().toArray();
    System.arraycopy(all, 0, state.ints("systems", all.length), 0, all.length);
    state.set("size", all.length);
    state.set("start", (double) start);
  }

  /** Returns the number of the first fresh replication; 0 before there is a list. */
  long start() {
    return (long) state.get("start", 0);
  }

  /** Returns the systems on the list, in rising order. */
  int[] systems() {
    return state.ints("systems", (int) state.get("size", 0));
  }
}
