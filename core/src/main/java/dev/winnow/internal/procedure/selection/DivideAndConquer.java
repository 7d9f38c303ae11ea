package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.stats.Quantiles;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;

/**
 * Chen's divide and conquer, as given by Hunter and Nelson (2017), section 6.1.3: KN within each
 * group, then KN among the winners. The final has fresh samples, so the two confidence levels
 * multiply and each is √(1 − α). One group, or one for each system, leaves only a final at 1 − α.
 *
 * <p>Guarantee: for independent normal outputs, if the best system leads by delta, it is selected
 * with probability at least 1 − alpha. If cut short, it is among the survivors.
 */
public final class DivideAndConquer extends Selection {
  private static final Option<Long> GROUPS =
      Common.count("groups", "the number of groups; by default the square root of k", 1);

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "divide-and-conquer",
              "kn within groups, then among their winners; selects the best if it leads by delta",
              List.of(Common.DELTA, Common.ALPHA, Common.N0, Common.N0_MAX, GROUPS, Common.NO_CRN),
              DivideAndConquer::new)
          .with(Trait.SELECTS);

  private static final String FINAL = "final";

  private final Options options;
  private final GroupRound round;

  private DivideAndConquer(Options options, Setting setting) {
    super(options, setting);
    Common.refuseCrn(options, GroupRound.NO_CRN_REASON);
    this.options = options;
    round = new GroupRound(firstStage, delta);
  }

  @Override
  public void look(Table table, State state) {
    int k = Contest.entrants(table, state);
    int groups = options.find(GROUPS).orElse(Math.round(Math.sqrt(k))).intValue();
    boolean divided = groups > 1 && groups < k;
    double alphaEach = divided ? Quantiles.sidak(alpha, 2) : alpha;
    State current = state.child("round");
    if (divided && state.get(FINAL, 0) == 0) {
      if (!round.play(table, current, groups, alphaEach)) {
        table.stage("groups");
        return;
      }
      state.set(FINAL, 1);
      GroupRound.startAfresh(table, current);
    }
    round.play(table, current, 1, alphaEach);
    table.stage(FINAL);
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return Contest.correctSelection(table, state, alpha, delta, completed);
  }
}
