package dev.winnow.internal.procedure.screening;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import dev.winnow.study.Options;
import java.util.Arrays;
import java.util.List;

/**
 * Screen-to-the-best (Zhao, Gatica and Eckman, section 3.1): one sample of each system, one look.
 *
 * <p>Guarantee: each system within delta of the best survives with probability at least 1 − alpha.
 */
public final class Sttb implements DetailedProcedure {
  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "sttb",
              "screens once, comparing all pairs after n0 replications each",
              List.of(Common.ALPHA, Common.N0, Common.N0_MAX, Common.TOLERANCE, Common.CRN),
              Sttb::new)
          .with(Trait.KEEPS_THE_BEST);

  private final int systems;
  private final double alpha;
  private final double delta;
  private final boolean crn;
  private final FirstStage firstStage;

  private Sttb(Options options, Setting setting) {
    systems = setting.systems();
    alpha = options.get(Common.ALPHA);
    delta = options.get(Common.TOLERANCE);
    crn = options.get(Common.CRN);
    firstStage = FirstStage.of(options);
  }

  @Override
  public void look(Table table, State state) {
    table.keepOutputs(crn);
    if (!(crn ? firstStage.runPaired(table, state) : firstStage.runUnequal(table, state))) {
      table.lastStage();
      return;
    }
    Samples samples = Samples.of(table);
    if (crn) {
      double[][] outputs =
          Arrays.stream(samples.systems()).mapToObj(table::outputs).toArray(double[][]::new);
      table.keepOutputs(false);
      samples.drop(table, SubsetRules.sttbPaired(outputs, alpha, delta));
    } else {
      samples.drop(
          table, SubsetRules.sttb(samples.n(), samples.mean(), samples.variance(), alpha, delta));
    }
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return completed ? Guarantees.systemWise(alpha, delta) : Guarantees.nothingEliminated();
  }

  @Override
  public List<Interval> distancesFromBest(Table table, State state, int[] leaders) {
    return FirstStage.isDone(state)
        ? SubsetRules.sttbComparisons(Samples.of(table), systems, alpha, crn)
            .distances(leaders, 1 - alpha)
        : List.of();
  }

  @Override
  public long minimumReplications() {
    return (long) firstStage.n0() * systems;
  }

  @Override
  public boolean commonRandomNumbers() {
    return crn;
  }
}
