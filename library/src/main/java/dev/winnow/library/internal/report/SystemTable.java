package dev.winnow.library.internal.report;

import dev.winnow.internal.goal.Goal;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * Every system of a run, to be read row by row as often as needed. There can be twenty million, so
 * a row is valid only while it is being visited.
 */
interface SystemTable {
  /** One system. Outputs are numbered as in the result; figures are NaN where there are none. */
  interface Row {
    int index();

    String name();

    boolean survives();

    long replications();

    /** Returns the mean in the user's sign. */
    double mean(int output);

    double stdError(int output);

    /** Returns a variable's value as text, which is empty if it does not apply. */
    String text(int variable);

    /** Returns a variable's value, or NaN if it is not a number. */
    double number(int variable);

    /** Returns the means as a {@link Goal} takes them. */
    default IntToDoubleFunction oriented(Goal goal) {
      return output -> goal.outputs().get(output).orient(mean(output));
    }
  }

  List<String> variables();

  /** Throws an {@link IllegalArgumentException} if a file is not as Winnow wrote it. */
  void forEach(Consumer<Row> visitor) throws IOException;
}
