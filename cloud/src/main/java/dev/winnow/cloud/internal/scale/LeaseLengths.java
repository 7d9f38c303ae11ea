package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.Tariff;

/**
 * How long new leases should be, in milliseconds. A node cannot be told to stay longer and an
 * unused rest is refunded, so they err on the long side.
 *
 * @param longestTask the longest that a task of this run has been seen to take
 */
record LeaseLengths(Forecast forecast, Ledger ledger, long longestTask) {
  private static final long HOUR = 3_600_000;
  private static final long LONGEST = 24 * HOUR;

  /** A shorter lease saves too little, if the coordinator dies, to risk a slow replication for. */
  private static final long USUAL_LEAST = 600_000;

  /** A lease outlasts the forecast by this factor. */
  private static final double SAFETY = 3;

  /** A lease is this many times the time that is lost at its two ends, if the budget allows. */
  private static final int IN_OVERHEADS = 20;

  /**
   * The working time of a lease, in the longest task: as wanted, as worth sharing, and at least.
   */
  private static final double WANTED_GROWTH = 8;

  private static final double AMPLE_GROWTH = 4;
  private static final double LEAST_GROWTH = 1.25;

  /** A lease outlasts the time limit by this much. */
  private static final long PAST_DEADLINE = 5000;

  /** Returns the length that a fleet of this size gets if the money allows. */
  long wanted(int nodes) {
    Tariff tariff = costs().tariff();
    double overhead = costs().startup() + tariff.shutdown() + 1e3 * forecast.secondsEach();
    double needed = costs().startup() + SAFETY * 1e3 * forecast.nodeSeconds() / nodes;
    double longest = ledger.budget().isPresent() || Double.isFinite(needed) ? LONGEST : HOUR;
    double wanted = Math.max(Math.min(needed, longest), IN_OVERHEADS * overhead);
    wanted = Math.max(wanted, costs().startup() + WANTED_GROWTH * (double) longestTask);
    wanted = Math.max(wanted, Math.min(USUAL_LEAST, (double) equalShare()));
    double untilDeadline = 1e3 * forecast.work().secondsLeft() + PAST_DEADLINE;
    long lease = (long) Math.max(costs().shortestLease() + 1000.0, Math.min(wanted, untilDeadline));
    return tariff.billed(lease + tariff.shutdown()) - tariff.shutdown();
  }

  /** Returns the length below which the money is better spent on fewer nodes. */
  long ample() {
    return working(2, AMPLE_GROWTH);
  }

  /** Returns the length below which a lease is not worth buying. */
  long least() {
    return working(ledger.rented().isEmpty() ? 1 : 2, LEAST_GROWTH);
  }

  private long working(int replications, double growth) {
    double work =
        Math.max(replications * 1e3 * forecast.secondsEach(), growth * (double) ledger.lostWork());
    return Math.max(costs().shortestLease(), costs().startup() + (long) work);
  }

  /** Returns a length that leaves as much money for each node that the fleet may yet grow by. */
  private long equalShare() {
    int more = Math.max(1, forecast.rental().settings().maxNodes() - ledger.live().size());
    return ledger
        .budget()
        .map(budget -> costs().time(more, budget.subtract(ledger.committed())))
        .orElse(CostModel.FOREVER);
  }

  private CostModel costs() {
    return forecast.rental().costs();
  }
}
