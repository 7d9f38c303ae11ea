package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.Rental;
import java.math.BigDecimal;

/**
 * What is left of a run, from its plan and its progress. These are estimates, so they are in
 * floating point, and no commitment rests on them. Times are in seconds.
 */
public record Forecast(Rental rental, FleetTarget target, Workload work) {
  /** With fewer, the quick replications that finish first would be taken for typical. */
  private static final int ENOUGH_TIMINGS = 30;

  /** A run that has outlasted its plan is taken to need this share of its past again. */
  private static final double OVERRUN_SHARE = 0.25;

  private static final double HOUR = 3600;

  /** Returns the mean time of a replication; 0 if nothing tells. */
  double secondsEach() {
    boolean measured = work.used() >= (target.secondsEach() > 0 ? ENOUGH_TIMINGS : 1);
    return measured ? work.modelSeconds() / (double) work.used() : target.secondsEach();
  }

  /** Returns the replications to come, which may be infinitely many. */
  double replications() {
    double outstanding = (double) work.outstanding();
    if (work.lastStage()) {
      return outstanding;
    } else if (target.replications() == FleetTarget.UNBOUNDED) {
      return work.replicationsLeft();
    }
    double planned = (double) (target.replications() - work.used());
    double beyond = outstanding + OVERRUN_SHARE * (double) work.used();
    return Math.min(work.replicationsLeft(), planned > outstanding ? planned : beyond);
  }

  /** Returns how long one node would take for what is left. It is infinite if that is unknown. */
  double nodeSeconds() {
    return secondsEach() == 0
        ? Double.POSITIVE_INFINITY
        : replications() * secondsEach() / rental.settings().processorsPerNode();
  }

  /**
   * Returns the node time and the wait, priced, of finishing with {@code nodes} when {@code live}
   * are there already. A new node is paid through its start-up, its last replication, its shutdown
   * and its provider's rounding.
   */
  double objective(int live, int nodes) {
    return money(live, nodes) + valuePerSecond() * seconds(live, nodes);
  }

  double seconds(int live, int nodes) {
    double startup = costs().startup() / 1e3;
    double tail = secondsEach() * StrictMath.log1p(nodes * rental.settings().processorsPerNode());
    double alone = live == 0 ? Double.POSITIVE_INFINITY : nodeSeconds() / live;
    return tail + (alone <= startup ? alone : startup + (nodeSeconds() - live * startup) / nodes);
  }

  double money(int live, int nodes) {
    double seconds = Math.min(seconds(live, nodes), CostModel.FOREVER / 1e3);
    double billed =
        costs().tariff().billed((long) (1e3 * seconds) + costs().tariff().shutdown()) / 1e3;
    return nodePerSecond() * (live * seconds + (nodes - live) * billed)
        + coordinatorPerSecond() * seconds;
  }

  /** Returns the budget less what is spent, whether the rest is committed or not. */
  double moneyLeft(Ledger ledger, long now) {
    return ledger
        .budget()
        .map(budget -> budget.subtract(ledger.spentBy(now)).doubleValue())
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns what the run is likely to have cost at its end, or if nothing tells, its commitment.
   */
  public BigDecimal projected(Ledger ledger, long now) {
    double more = Math.min(perSecond(ledger) * secondsLeft(ledger, now), moneyLeft(ledger, now));
    return Double.isFinite(more)
        ? ledger.spentBy(now).add(BigDecimal.valueOf(Math.max(0, more)))
        : ledger.committed();
  }

  /** Returns the time until work, time or money runs out with these nodes. It may be infinite. */
  public double secondsLeft(Ledger ledger, long now) {
    double working = nodeSeconds() / Math.max(1, ledger.live().size());
    double paid = moneyLeft(ledger, now) / perSecond(ledger);
    return Math.max(0, Math.min(Math.min(working, work.secondsLeft()), paid));
  }

  private double perSecond(Ledger ledger) {
    return Math.max(1, ledger.live().size()) * nodePerSecond() + coordinatorPerSecond();
  }

  /** Returns the working time, summed over processors, that the budget still buys. */
  public double paidProcessorSeconds(Ledger ledger, long now) {
    double paid = 0;
    double free = ledger.budget().orElseThrow().subtract(ledger.committed()).doubleValue();
    long latest = now;
    for (Lease lease : ledger.open()) {
      if (lease.isLive()) {
        long from = lease.joined() > 0 ? now : Math.max(now, lease.start() + costs().startup());
        paid += Math.max(0, lease.end() - from) / 1e3;
        latest = Math.max(latest, lease.end());
      } else if (lease.state() == Lease.State.RELEASED) {
        free += lease.committed().subtract(lease.spentBy(now)).doubleValue();
      }
    }
    free +=
        coordinatorPerSecond() * (ledger.coordinator().end() - latest - costs().windDown()) / 1e3;
    return rental.settings().processorsPerNode() * (paid + workingSecondsFor(free));
  }

  double valuePerSecond() {
    return rental.settings().timeValuePerHour().doubleValue() / HOUR;
  }

  double nodePerSecond() {
    return costs().price().perNodeHour().doubleValue() / HOUR;
  }

  double coordinatorPerSecond() {
    return costs().price().coordinatorPerHour().doubleValue() / HOUR;
  }

  /** Leaves out what is too little for a lease, and the rounding down to whole increments. */
  private double workingSecondsFor(double money) {
    double lifetime = money / (target.nodes() * nodePerSecond() + coordinatorPerSecond());
    double lease = lifetime - (costs().tariff().shutdown() + costs().tariff().increment()) / 1e3;
    boolean enough =
        lease >= costs().shortestLease() / 1e3 && lifetime >= costs().tariff().minimum() / 1e3;
    return enough ? target.nodes() * (lease - costs().startup() / 1e3) : 0;
  }

  private CostModel costs() {
    return rental.costs();
  }
}
