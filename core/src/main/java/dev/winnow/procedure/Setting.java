package dev.winnow.procedure;

import dev.winnow.study.Objective;
import dev.winnow.study.Output;
import java.util.List;

/** What a procedure may know about its study before the first replication. */
public interface Setting {
  /** Returns the number of systems in the study. */
  int systems();

  /** Returns the objective, to {@link Objective#orient orient} an option given as an output. */
  Objective objective();

  /** Returns a seed for the procedure's own random choices, independent of the model's. */
  long seed();

  /** Tells whether the user set a limit, from which {@link Table#budget} follows. */
  boolean hasBudget();

  /**
   * Returns the outputs that the study declares, in the order of the {@link Table}'s: goals, then
   * those with limits, then the rest. A study that names none has one goal, "value".
   */
  default List<Output> outputs() {
    return List.of(Output.named("value").goal(objective()));
  }
}
