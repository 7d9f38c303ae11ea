package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Options;

/**
 * How {@code auto} spent a budget in release 0.1.0, kept to resume its runs. It chooses after one
 * replication of each system, when a limit on time can first be converted.
 */
public final class ReleasedAutoBudget extends FixedBudget {
  /** With fewer replications per system, the two that kg needs for a variance cost too much. */
  private static final int LEAST_EACH_FOR_KG = 4;

  private static final String USES_KG = "usesKg";

  private final boolean n0Given;
  private final FixedBudget kg;
  private final FixedBudget halving;

  /** Takes the options of {@code auto}, of which {@code n0} and {@code n0Max} apply. */
  public ReleasedAutoBudget(Options options, Setting setting) {
    super("auto", options.has(Staged.N0) ? options.get(Staged.N0) : 1, options, setting);
    n0Given = options.has(Staged.N0);
    kg = new Staged("kg", KnowledgeGradient::allocate, options, setting);
    halving = new Halving(options, setting);
  }

  @Override
  void spend(Table table, State state) {
    if (state.get(USES_KG, -1) < 0) {
      boolean ample = n0Given || table.budget() / table.systems() >= LEAST_EACH_FOR_KG;
      state.set(USES_KG, ample ? 1 : 0);
      String reason =
          n0Given
              ? "n0 is"
              : "the budget allows %s %d replications per system"
                  .formatted(ample ? "at least" : "fewer than", LEAST_EACH_FOR_KG);
      table.note(
          "auto chose to spend the budget with %s, because no delta is given and %s. For a guarantee, set procedure.delta, or screen with procedure.name: bipass."
              .formatted(ample ? "kg" : "halving", reason));
    }
    (state.get(USES_KG, 0) == 1 ? kg : halving).spend(table, state);
  }
}
