package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.Comparisons;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.procedure.common.ShortList;
import dev.winnow.internal.procedure.screening.PassBoundary;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;

/**
 * Indifference-zone-free selection (Fan, Hong and Nelson 2016), after Hunter and Nelson, section
 * 3.1, and Nelson's masterclass, slides 84 to 86: bi-PASS's boundary on each pair's differences.
 *
 * <p>i falls to j when n(Ȳi − Ȳj)/Sij < −√((c + ln(n + 1))(n + 1)), with c for the error α/(k − 1).
 * Sij² is Si² + Sj² from the first stage, which varies less than the variance for which c is set.
 * That this lowers the risk is computed, not proven, and the statement says so. With delta, the run
 * ends when the boundary has narrowed to delta plus the leader's lead.
 *
 * <p>Guarantee: for independent normal outputs, the selected system is the best, or within delta of
 * it, with probability at least 1 − alpha. If cut short, the best is among the survivors.
 */
public final class IzFree extends ComparingSelection {
  private static final Option<Double> DELTA =
      Option.number("delta", "how far from the best the pick may be; with 0, ties never end")
          .where(delta -> delta >= 0, "0 or more")
          .byDefault(0.0);

  /** With 10, c grows so fast with k that it costs more than the first stage saves. */
  private static final Option<Long> N0 = Common.N0.byDefault(20L);

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "iz-free",
              "eliminates in rounds until the best is left; needs no delta",
              List.of(
                  DELTA,
                  Common.ALPHA,
                  N0,
                  Common.N0_MAX,
                  Common.BATCH,
                  ShortList.MAX_SURVIVORS,
                  ShortList.GUARANTEE,
                  Common.NO_CRN),
              IzFree::new)
          .with(Trait.SELECTS);

  private final long batch;

  private IzFree(Options options, Setting setting) {
    super(options, setting, options.get(DELTA), options.get(N0), true);
    Common.refuseCrn(options, "it takes the variance of a difference to be the sum of two");
    batch = options.get(Common.BATCH);
  }

  @Override
  double[] widths(Table table, int[] survivors, int k) {
    PassBoundary boundary = PassBoundary.unitFree(alpha / (k - 1), firstStage.n0());
    table.constant("c", boundary.constant());
    return Contest.each(
        survivors, i -> boundary.allowance(table.count(i), PassBoundary.deviation(table, i)));
  }

  @Override
  void sample(Table table, Comparisons field, int[] order) {
    table.requireAll(table.count(field.systems()[0]) + batch);
  }

  @Override
  public Guarantee qualify(Guarantee plain) {
    return Guarantees.checkedByComputation(plain);
  }

  @Override
  public boolean needsLimit() {
    return delta == 0;
  }
}
