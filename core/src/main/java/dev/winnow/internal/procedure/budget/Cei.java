package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.ProcedureType;

/**
 * Complete expected improvement in Chen and Ryzhov's modified form (Nelson, 2020 masterclass,
 * slides 29 to 34), whose shares converge to Glynn and Juneja's rate-optimal ones.
 *
 * <p>A stage plays the one-at-a-time rule forward with the means held still, in small lots. No
 * sample more than doubles in it, or a leader by luck would take the whole stage.
 */
public final class Cei {
  public static final ProcedureType TYPE =
      Staged.type("cei", "spends a budget by complete expected improvement", Cei::allocate);

  /** A lot is one of this many parts of a system's count. */
  private static final int PARTS = 64;

  private static final int PARTS_TO_RANK_AGAIN = 4;

  private Cei() {}

  static void allocate(Beliefs beliefs, long amount) {
    int best = beliefs.best();
    long[] counts = beliefs.counts();
    double ofRivals = 0;
    for (int i = 0; i < beliefs.size(); i++) {
      ofRivals += i == best ? 0 : balance(beliefs, i);
    }
    long[] most = beliefs.doubledCounts();
    Leaders rivals = null;
    long rankedAt = 0;
    for (long left = amount; left > 0; ) {
      // The best is sampled while its (n/σ)² is below its rivals' sum; else the largest index is.
      if (balance(beliefs, best) < ofRivals && counts[best] < most[best]) {
        left -= addLot(counts, best, left);
        continue;
      }
      // Every index depends on the best's count, so all are renewed when that has grown much.
      if (rivals == null || counts[best] > rankedAt + rankedAt / PARTS_TO_RANK_AGAIN) {
        rivals = rank(beliefs, most);
        rankedAt = counts[best];
      }
      int rival = rivals.first();
      if (rival == best || counts[rival] >= most[rival]) {
        return;
      }
      ofRivals -= balance(beliefs, rival);
      left -= addLot(counts, rival, left);
      ofRivals += balance(beliefs, rival);
      rivals.update();
    }
  }

  private static Leaders rank(Beliefs beliefs, long[] most) {
    double ofBest = beliefs.uncertainty(beliefs.best());
    return new Leaders(
        beliefs.size(),
        i ->
            i == beliefs.best() || beliefs.counts()[i] >= most[i]
                ? Double.NEGATIVE_INFINITY
                : Beliefs.logImprovement(beliefs.gaps()[i], beliefs.uncertainty(i) + ofBest));
  }

  private static long addLot(long[] counts, int i, long left) {
    long lot = Math.min(left, 1 + counts[i] / PARTS);
    counts[i] += lot;
    return lot;
  }

  private static double balance(Beliefs beliefs, int i) {
    return (double) beliefs.counts()[i] / beliefs.uncertainty(i);
  }
}
