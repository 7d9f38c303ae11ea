package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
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
 * The knockout tournament of Zhong and Hong (2022). In round r, groups play KN at α/2^r on fresh
 * samples, and their winners advance. Only the groups that the best plays in can lose it, one a
 * round, so a group's constant does not grow with k.
 *
 * <p>Guarantee: for independent normal outputs, if the best system leads by delta, it is selected
 * with probability at least 1 − alpha. If cut short, it is among the survivors.
 */
public final class Knockout extends Selection {
  private static final Option<Long> GROUP_SIZE =
      Common.count("groupSize", "the most systems in one group", 2).byDefault(10L);

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "kt",
              "a knockout tournament of small groups; selects the best if it leads by delta",
              List.of(
                  Common.DELTA, Common.ALPHA, Common.N0, Common.N0_MAX, GROUP_SIZE, Common.NO_CRN),
              Knockout::new)
          .with(Trait.SELECTS);

  private final int groupSize;
  private final GroupRound round;

  private Knockout(Options options, Setting setting) {
    super(options, setting);
    Common.refuseCrn(options, GroupRound.NO_CRN_REASON);
    groupSize = options.get(GROUP_SIZE).intValue();
    round = new GroupRound(firstStage, delta);
  }

  @Override
  public void look(Table table, State state) {
    Contest.entrants(table, state);
    int r = (int) state.get("r", 1);
    State current = state.child("round");
    int groups = (Contest.entrants(table, current) - 1) / groupSize + 1;
    boolean over = round.play(table, current, groups, Math.scalb(alpha, -r));
    table.stage("round " + r);
    if (over && table.survivorCount() > 1) {
      state.set("r", r + 1);
      GroupRound.startAfresh(table, current);
      look(table, state);
    }
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return Contest.correctSelection(table, state, alpha, delta, completed);
  }
}
