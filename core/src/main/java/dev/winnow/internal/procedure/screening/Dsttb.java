package dev.winnow.internal.procedure.screening;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.procedure.common.ShortList;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;

/**
 * Decoupled screen-to-the-best (Zhao, Gatica and Eckman, section 3.2): one confidence interval for
 * each system, one look.
 *
 * <p>Guarantee: with probability at least 1 − alpha each system within delta of the best survives
 * (system-wise), or all of them do (set-wise).
 */
public final class Dsttb implements DetailedProcedure {
  private static final Option<String> GUARANTEE =
      Option.choice(
              "guarantee",
              "system-wise protects each good system, set-wise all of them at once; only-good returns no other",
              List.of("system-wise", "set-wise", ShortList.ONLY_GOOD))
          .byDefault("system-wise");

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "dsttb",
              "screens once by confidence intervals; can keep every good system",
              List.of(
                  Common.ALPHA,
                  Common.N0,
                  Common.N0_MAX,
                  Common.TOLERANCE,
                  GUARANTEE,
                  Common.NO_CRN),
              Dsttb::new)
          .with(Trait.KEEPS_THE_BEST);

  private final int systems;
  private final double alpha;
  private final double delta;
  private final boolean setWise;
  private final FirstStage firstStage;

  private Dsttb(Options options, Setting setting) {
    Common.refuseCrn(options, "its intervals are multiplied as if systems were independent");
    systems = setting.systems();
    alpha = options.get(Common.ALPHA);
    delta = options.get(Common.TOLERANCE);
    setWise = options.get(GUARANTEE).equals("set-wise");
    firstStage = FirstStage.of(options);
  }

  @Override
  public void look(Table table, State state) {
    if (!firstStage.runUnequal(table, state)) {
      table.lastStage();
      return;
    }
    Samples all = Samples.of(table);
    all.drop(table, SubsetRules.dsttb(all.n(), all.mean(), all.variance(), alpha, delta, setWise));
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    if (!completed) {
      return Guarantees.nothingEliminated();
    }
    return setWise ? Guarantees.setWise(alpha, delta) : Guarantees.systemWise(alpha, delta);
  }

  @Override
  public List<Interval> distancesFromBest(Table table, State state, int[] leaders) {
    return FirstStage.isDone(state)
        ? SubsetRules.dsttbComparisons(Samples.of(table), systems, alpha)
            .distances(leaders, 1 - alpha)
        : List.of();
  }

  @Override
  public long minimumReplications() {
    return (long) firstStage.n0() * systems;
  }
}
