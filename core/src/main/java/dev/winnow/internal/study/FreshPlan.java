package dev.winnow.internal.study;

/**
 * What a study asks for after its procedure: fresh replications of the pick, and of the baseline in
 * pairs with them.
 *
 * @param confirm the study's own number of the pick's, or 0
 * @param baseline the system to compare with, or -1
 * @param setAside how many of the replications that the limits allow the procedure must leave
 * @param spendsAll whether all of those are to be used, as a fixed budget is
 */
public record FreshPlan(long confirm, int baseline, long setAside, boolean spendsAll) {
  private static final long LEAST_PAIRS = 2;
  private static final long FEW_PAIRS = 50;
  private static final long USUAL_PAIRS = 200;
  private static final long MOST_PAIRS = 100_000;
  private static final long MOST_PAIRS_SET_ASIDE = 2_000;

  /**
   * Of a limit on replications, a baseline takes a tenth by default, or up to a quarter of a small
   * one, but none of the least that the procedure needs.
   */
  static FreshPlan of(long confirm, int baseline, long limit, long least, boolean spendsBudget) {
    if (baseline < 0 || confirm > 0) {
      return new FreshPlan(confirm, baseline, baseline < 0 ? confirm : 2 * confirm, false);
    } else if (limit == Limits.NONE) {
      return new FreshPlan(0, baseline, 2 * USUAL_PAIRS, false);
    }
    long share = Math.max(limit / 20, Math.min(FEW_PAIRS, limit / 8));
    long pairs = Math.min(Math.min(share, MOST_PAIRS_SET_ASIDE), (limit - least) / 2);
    return new FreshPlan(0, baseline, 2 * Math.max(LEAST_PAIRS, pairs), spendsBudget);
  }

  /** Returns the size of a default comparison's first sample, after a run of so many. */
  public long firstPairs(long used, long room) {
    long usual = Math.max(FEW_PAIRS, Math.min(USUAL_PAIRS, used / 2));
    return Math.min(room, spendsAll ? setAside / 2 : usual);
  }

  /** Returns its greatest size, which beyond the first sample at most doubles the run's effort. */
  public long mostPairs(long used, long room) {
    long first = firstPairs(used, room);
    return spendsAll ? first : Math.min(room, Math.max(first, Math.min(MOST_PAIRS, used / 2)));
  }

  /** Returns the greatest share of a limit on time or money that is kept for them. */
  public double mostShare() {
    return confirm > 0 ? 0.5 : 0.2;
  }
}
