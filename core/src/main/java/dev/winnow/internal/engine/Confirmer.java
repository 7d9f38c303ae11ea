package dev.winnow.internal.engine;

import dev.winnow.internal.result.Standings;
import dev.winnow.internal.study.FreshPlan;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.FreshReplications;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;

/**
 * Does for the fresh replications what a procedure does for the others: says how many to take.
 *
 * <p>{@code confirm} fixes the number. Without it, a comparison with the baseline takes a first
 * sample, and from that sample's spread and skewness, never its mean, the final size (Stein).
 */
public final class Confirmer {
  /** The interval is to reach at most this share of the gain that the run saw, to either side. */
  private static final double SHARE_OF_GAIN = 0.1;

  /** Pairs for each unit of squared skewness: twice Cochran's rule for a t interval. */
  private static final double PAIRS_PER_SKEW = 50;

  private static final double Z = 1.96;

  private final ResolvedStudy study;
  private final FreshPlan plan;
  private final StatisticsTable table;
  private final FreshReplications fresh;
  private final int pick;
  private final double delta;

  /** The delta is that of the run's guarantee, or 0. */
  Confirmer(ResolvedStudy study, RunState state, double delta) {
    this(study, study.fresh(), state, delta);
  }

  /** The same for a forecast, whose table may hold the baseline at another place. */
  public Confirmer(ResolvedStudy study, FreshPlan plan, RunState state, double delta) {
    this.study = study;
    this.plan = plan;
    this.table = state.table();
    this.fresh = state.fresh();
    this.pick =
        plan.setAside() == 0 ? FreshReplications.NONE : Standings.of(study, state).selected();
    this.delta = delta;
  }

  /** Asks for the first of them, or takes up those that were begun. Tells whether any are due. */
  public boolean begin() {
    boolean paired = plan.baseline() != FreshReplications.NONE && plan.baseline() != pick;
    if (pick == FreshReplications.NONE || (!paired && plan.confirm() == 0)) {
      fresh.clear();
      return false;
    }
    fresh.begin(pick, paired ? plan.baseline() : FreshReplications.NONE, table.used());
    if (plan.confirm() > 0) {
      fresh.require(plan.confirm(), true);
    } else if (fresh.target() == 0) {
      long first = plan.firstPairs(table.used(), room());
      fresh.require(first, first >= plan.mostPairs(table.used(), room()));
    }
    return fresh.outstanding() > 0 || look();
  }

  /** Call when none is outstanding. Tells whether it has asked for more. */
  public boolean look() {
    if (!fresh.hasLastTarget()) {
      fresh.require(
          (long) Math.min(wantedPairs(), (double) plan.mostPairs(table.used(), room())), true);
    }
    return fresh.outstanding() > 0;
  }

  private long room() {
    return (study.limits().replications() - table.used()) / 2;
  }

  private double wantedPairs() {
    Moments.Sample ofPick = table.pooled(pick);
    Moments.Sample ofBaseline = table.pooled(plan.baseline());
    Moments.Sample difference = fresh.difference(0);
    if (difference.variance() == 0) {
      boolean noisy = ofPick.variance() > 0 || ofBaseline.variance() > 0;
      return noisy ? Double.POSITIVE_INFINITY : 0;
    }
    double gain = Math.abs(ofPick.mean() - ofBaseline.mean());
    double reach = Math.max(SHARE_OF_GAIN * gain, delta / 2);
    double pairs = Z * Z * difference.variance() / (reach * reach);
    for (int output = 0; output < study.outputs().size(); output++) {
      double skewness = fresh.difference(output).skewness();
      pairs =
          Double.isNaN(skewness) ? pairs : Math.max(pairs, PAIRS_PER_SKEW * skewness * skewness);
    }
    return Math.ceil(pairs);
  }
}
