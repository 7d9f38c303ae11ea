package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.stats.Envelope;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;
import java.util.function.IntToDoubleFunction;

/** The bookkeeping that all selection procedures share. */
final class Contest {
  private static final String ENTRANTS = "k";

  private Contest() {}

  /** Returns k: the number of survivors at the first look, which may follow a screening phase. */
  static int entrants(Table table, State state) {
    int k = (int) state.get(ENTRANTS, table.survivorCount());
    state.set(ENTRANTS, k);
    return k;
  }

  /** Returns a claim about the survivors of a run cut short, unless every entrant is still one. */
  static Guarantee ifAnyEliminated(Table table, State state, Guarantee claim) {
    return table.survivorCount() < state.get(ENTRANTS, 0) ? claim : Guarantees.nothingEliminated();
  }

  /** Returns the indifference-zone guarantee of a procedure that eliminates as it goes. */
  static Guarantee correctSelection(
      Table table, State state, double alpha, double delta, boolean completed) {
    Guarantee claim = Guarantees.correctSelection(alpha, delta, completed);
    return completed ? claim : ifAnyEliminated(table, state, claim);
  }

  /** Returns the good-selection guarantee of a procedure whose eliminations spare the best. */
  static Guarantee goodSelection(
      Table table, State state, double alpha, double delta, boolean completed) {
    return completed
        ? Guarantees.goodSelection(alpha, delta)
        : ifAnyEliminated(table, state, Guarantees.systemWise(alpha, 0));
  }

  /** Returns the survivor with the largest mean; ties go to the lower index. */
  static int leader(Table table) {
    int[] survivors = table.survivors();
    return survivors[indexOfLargest(each(survivors, table::mean))];
  }

  /** Returns the first place of the largest value. */
  static int indexOfLargest(double[] values) {
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[largest]) {
        largest = i;
      }
    }
    return largest;
  }

  /** Returns a value for each of these systems. */
  static double[] each(int[] systems, IntToDoubleFunction value) {
    double[] values = new double[systems.length];
    for (int i = 0; i < systems.length; i++) {
      values[i] = value.applyAsDouble(systems[i]);
    }
    return values;
  }

  /** Eliminates the marked ones of these systems. */
  static void eliminate(Table table, int[] systems, boolean[] marked) {
    for (int i = 0; i < systems.length; i++) {
      if (marked[i]) {
        table.eliminate(systems[i]);
      }
    }
  }

  /** Eliminates each survivor i with Ȳi < Ȳj − width · √(Si² + Sj²) for some survivor j. */
  static void screen(Table table, double width) {
    int[] survivors = table.survivors();
    double[] w = each(survivors, i -> width * width * table.firstVariance(i));
    eliminate(table, survivors, Envelope.dominated(each(survivors, table::mean), w, 0));
  }
}
