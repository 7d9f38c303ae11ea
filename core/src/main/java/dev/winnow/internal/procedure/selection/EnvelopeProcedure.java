package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.Comparisons;
import dev.winnow.internal.procedure.common.ShortList;
import dev.winnow.internal.stats.EnvelopeConstant;
import dev.winnow.internal.stats.Quantiles;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The Envelope procedure of Ma and Henderson (2017), with first-stage variances, in stages.
 *
 * <p>Each system has a band Ȳ ± ηS/√n, either side of which holds at all times with probability (1
 * − α)^(1/k). It samples the leader and the rivals whose bands reach highest, until no rival's top
 * is more than delta above the leader's bottom. Only the best system's top and the others' bottoms
 * need to hold.
 *
 * <p>Guarantee: for independent normal outputs, the selected system is within delta of the best
 * with probability at least 1 − alpha. If cut short, the best is among the survivors.
 */
public final class EnvelopeProcedure extends ComparingSelection {
  /** The authors' value. */
  public static final long USUAL_N0 = 50;

  private static final Option<Long> N0 = Common.N0.byDefault(USUAL_N0);

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "envelope",
              "samples the leader and its highest rivals; selects within delta of the best",
              List.of(
                  Common.DELTA,
                  Common.ALPHA,
                  N0,
                  Common.N0_MAX,
                  ShortList.MAX_SURVIVORS,
                  ShortList.GUARANTEE,
                  Common.NO_CRN),
              EnvelopeProcedure::new)
          .with(Trait.SELECTS);

  /** A stage narrows a rival's band to no less than this share, for a quarter more outputs. */
  private static final double STEP = 0.9;

  private EnvelopeProcedure(Options options, Setting setting) {
    super(options, setting, options.get(Common.DELTA), options.get(N0), false);
    Common.refuseCrn(options, "its bands are multiplied as if systems were independent");
  }

  @Override
  double[] widths(Table table, int[] survivors, int k) {
    double risk = Quantiles.sidak(alpha, k);
    double eta = EnvelopeConstant.early(risk, firstStage.n0());
    table.constant("eta", eta);
    return Contest.each(
        survivors,
        i -> {
          long n = table.count(i);
          boolean late = n > EnvelopeConstant.HORIZON;
          return (late ? EnvelopeConstant.late(risk, firstStage.n0()) : eta)
              * Math.sqrt(table.firstVariance(i) / n);
        });
  }

  /**
   * With the means held still, presses the highest tops down to one level. For a list of only good
   * systems every band must narrow, so the widest ones stand in for the highest.
   */
  @Override
  void sample(Table table, Comparisons field, int[] order) {
    int leader = order[0];
    double[] width = field.width();
    int[] rivals = Arrays.copyOfRange(order, list.onlyGood() ? 1 : list.most(), order.length);
    IntToDoubleFunction base = j -> list.onlyGood() ? 0 : field.mean()[j] - field.mean()[leader];
    double level = list.onlyGood() ? STEP * width[leader] : delta - width[leader];
    for (int j : rivals) {
      level = Math.max(level, base.applyAsDouble(j) + STEP * width[j]);
    }

    // To narrow a band costs 2n/w replications for each unit, and all these must give way at once.
    double costOfRivals = 0;
    for (int j : rivals) {
      double room = level - base.applyAsDouble(j);
      if (width[j] > room) {
        costOfRivals += table.count(field.systems()[j]) / width[j];
        grow(table, field.systems()[j], width[j] / room);
      }
    }
    if (width[leader] > 0) {
      // The leader's band narrows until it costs as much, or there is nobody else to sample.
      double cost = table.count(field.systems()[leader]) / width[leader];
      double narrowing = costOfRivals == 0 ? 1 / STEP : StrictMath.cbrt(costOfRivals / cost);
      grow(table, field.systems()[leader], narrowing);
    }
  }

  /** Asks for the sample that divides a band's width by a factor, but at most doubles it. */
  private static void grow(Table table, int system, double factor) {
    if (factor >= 1) {
      long n = table.count(system);
      // n/STEP² is sometimes whole, and rounding error must not tip it to the next number.
      double wanted = Math.ceil(n * Math.min(2, factor * factor) - 1e-3);
      table.require(system, Math.max(n + 1, (long) wanted));
    }
  }
}
