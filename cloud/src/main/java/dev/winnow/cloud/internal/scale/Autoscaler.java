package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import dev.winnow.cloud.internal.money.Rental;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides how many nodes a run should have, and which to give back. It contacts nobody and commits
 * nothing. Times are in milliseconds unless their names say otherwise.
 */
final class Autoscaler {
  /** How far ahead of a billing step a node is released: time to decide and to ask. */
  private static final long NOTICE = 1000;

  /** The plan knows more than the rule for growth does, so only a clear gain overrules it. */
  private static final double LEAST_GAIN = 0.1;

  /** A forecast must fit the money and the time left this many times over. */
  private static final double SAFETY = 1.1;

  /** Efficiencies above which the fleet may grow, and below which it shrinks, with headroom. */
  private static final double BUSY = 0.75;

  private static final double SLACK = 0.5;
  private static final double HEADROOM = 1.5;

  /** A node whose replications are shorter than this loses little if it is released at work. */
  private static final double CHEAP_SECONDS = 1;

  /** Some leases that end together. */
  record Order(int nodes, long end) {}

  private record Mark(long time, long useful, int working) {}

  private final Rental rental;
  private final CostModel costs;
  private final SlowWork slow;
  private final Map<String, Long> idleSince = new HashMap<>();
  private int target;

  /** Whether the last stage has been seen to have no work to spare. */
  private boolean handedOut;

  private Mark mark = new Mark(0, 0, 0);

  /** The useful share of the nodes' time in the last window; NaN since their number changed. */
  private double efficiency = Double.NaN;

  Autoscaler(Rental rental, FleetTarget planned, SlowWork slow) {
    this.slow = slow;
    this.rental = rental;
    this.costs = rental.costs();
    this.target =
        rental.settings().nodes().orElse(Math.min(planned.nodes(), rental.settings().maxNodes()));
  }

  /** Takes in how busy the nodes are. */
  void observe(long now, Forecast forecast, Map<String, NodeActivity.Load> working) {
    idleSince.keySet().retainAll(working.keySet());
    for (Map.Entry<String, NodeActivity.Load> node : working.entrySet()) {
      if (node.getValue().tasks() > 0) {
        idleSince.remove(node.getKey());
      } else {
        idleSince.putIfAbsent(node.getKey(), now);
      }
    }
    handedOut &= forecast.work().lastStage();
    Mark next =
        new Mark(now, forecast.work().received() - forecast.work().wasted(), working.size());
    double window = Math.max(2e3, Math.max((double) costs.startup(), 5e3 * forecast.secondsEach()));
    if (next.working != mark.working || next.working == 0) {
      efficiency = Double.NaN;
      mark = next;
    } else if (now - mark.time >= window && forecast.secondsEach() > 0) {
      double offered = (now - mark.time) / 1e3 * next.working * processors();
      efficiency = (next.useful - mark.useful) * forecast.secondsEach() / offered;
      mark = next;
      if (efficiency < SLACK && forecast.secondsEach() < CHEAP_SECONDS && !isFixed()) {
        int enough = (int) Math.ceil(HEADROOM * efficiency * next.working);
        target = Math.max(1, Math.min(target, Math.max(enough, next.working / 2)));
      }
    }
  }

  /**
   * Returns the nodes to give back now. One whose next moments are paid for anyway is kept, as is
   * one deep in a slow replication.
   */
  List<Lease> surplus(
      long now, Forecast forecast, List<Lease> live, Map<String, NodeActivity.Load> working) {
    List<Lease> surplus = new ArrayList<>();
    if (live.size() <= target && (isFixed() || idleSince.isEmpty())) {
      return surplus;
    }
    double patience = idlePatience(forecast);
    List<Lease> leastBusyFirst =
        live.stream()
            .filter(lease -> !slow.isHeldBy(lease))
            .sorted(
                Comparator.comparing(
                    lease ->
                        working.containsKey(lease.token())
                            ? working.get(lease.token()).tasks()
                            : 0))
            .toList();
    for (Lease lease : leastBusyFirst) {
      int left = live.size() - surplus.size();
      boolean idle = !isFixed() && now - idleSince.getOrDefault(lease.token(), now) >= patience;
      if (left > 1 && (idle || left > target) && isAboutToCostMore(lease, now)) {
        surplus.add(lease);
        handedOut |= idle && forecast.work().lastStage();
      }
    }
    return surplus;
  }

  /** Returns how many more nodes are worth their start-up. */
  int missing(long now, Forecast forecast, Ledger ledger) {
    int live = ledger.live().size();
    if (isFixed() || isStarting(ledger)) {
      return target - live;
    }
    boolean hasRoom = handedOut || !idleSince.isEmpty();
    if (live > 0 && (hasRoom || (live >= target && !(efficiency >= BUSY)))) {
      return 0;
    }
    double money = forecast.moneyLeft(ledger, now) / SAFETY;
    int best = best(forecast, live, live < target ? target : rental.settings().maxNodes(), money);
    if (best == 0) {
      return target - live; // The money will be spent whatever the number of nodes.
    } else if (live < target) {
      return best - live;
    }
    boolean late = forecast.seconds(live, live) > forecast.work().secondsLeft();
    if (late
        || forecast.objective(live, best) < (1 - LEAST_GAIN) * forecast.objective(live, live)) {
      target = best;
    }
    return target - live;
  }

  /** Returns as many of the wanted leases as the budget can make long enough to be of use. */
  Optional<Order> order(long now, LeaseLengths lengths, LedgerKeeper keeper, int wanted) {
    long wantedEnd = now + lengths.wanted(keeper.ledger().live().size() + wanted);
    long ampleEnd = Math.min(wantedEnd - 999, now + lengths.ample());
    int nodes =
        (int)
            CostModel.largest(
                1, wanted, n -> keeper.affordableEnd((int) n, now, wantedEnd) >= ampleEnd);
    long end = keeper.affordableEnd(nodes, now, wantedEnd);
    return end >= Math.min(ampleEnd, now + lengths.least())
        ? Optional.of(new Order(nodes, end))
        : Optional.empty();
  }

  /** Returns the best number that the money allows, on time if any is; 0 if it allows none. */
  private int best(Forecast forecast, int live, int most, double money) {
    if (!Double.isFinite(forecast.nodeSeconds())) {
      return 0;
    }
    int least = Math.max(1, live);
    double usable = Math.max(least, Math.ceil(forecast.replications() / processors()));
    double due = forecast.work().secondsLeft() / SAFETY;
    int best = 0;
    double bestDelay = Double.POSITIVE_INFINITY;
    double bestObjective = Double.POSITIVE_INFINITY;
    for (int nodes = least; nodes <= Math.min(most, usable); nodes++) {
      double delay = Math.max(0, forecast.seconds(live, nodes) - due);
      double objective = forecast.objective(live, nodes);
      boolean better = delay < bestDelay || (delay == bestDelay && objective < bestObjective);
      if (better && forecast.money(live, nodes) <= money) {
        best = nodes;
        bestDelay = delay;
        bestObjective = objective;
      }
    }
    return best;
  }

  /** While work may return, a node idles until that has cost as much as getting one back would. */
  private double idlePatience(Forecast forecast) {
    if (forecast.work().lastStage()) {
      return NOTICE;
    }
    double waiting = forecast.valuePerSecond() + forecast.coordinatorPerSecond();
    double delay = costs.startup() * waiting / (target * forecast.nodePerSecond());
    return NOTICE + costs.startup() + costs.tariff().shutdown() + delay;
  }

  private static boolean isAboutToCostMore(Lease lease, long now) {
    long age = now - lease.start() + lease.tariff().shutdown();
    long paid = lease.tariff().billed(age);
    return paid - age <= 2 * NOTICE;
  }

  /** Tells whether the nodes that were decided on have yet to be launched once. */
  private boolean isStarting(Ledger ledger) {
    return ledger.rented().size() < target;
  }

  private boolean isFixed() {
    return rental.settings().nodes().isPresent();
  }

  private int processors() {
    return rental.settings().processorsPerNode();
  }
}
