package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Watches for replications that take far longer than the mean. A node cannot be told to stay
 * longer, so one that is cut off starts again from nothing. The time that it had run goes into the
 * ledger, and until it is done no lease is bought that would cut it off as soon.
 */
final class SlowWork {
  /** Less than this is cheap to lose, and may be a pause or a wait in a queue. */
  private static final long LEAST = 2000;

  private static final int SLOW_IN_MEANS = 5;

  private final LedgerKeeper keeper;
  private final Map<String, Long> oldest = new HashMap<>();
  private Set<String> lastWorking = Set.of();
  private double meanMillis;
  private long longest;

  /** Since when no node has stopped working. */
  private long unbrokenSince = Long.MAX_VALUE;

  SlowWork(LedgerKeeper keeper) {
    this.keeper = keeper;
    this.longest = lost();
  }

  void observe(long now, double secondsEach, Map<String, NodeActivity.Load> working) {
    meanMillis = 1e3 * secondsEach;
    long oldestOfAll = 0;
    for (Map.Entry<String, NodeActivity.Load> node : working.entrySet()) {
      oldest.put(node.getKey(), node.getValue().oldestMillis());
      oldestOfAll = Math.max(oldestOfAll, node.getValue().oldestMillis());
    }
    longest = Math.max(longest, oldestOfAll);
    boolean broken = working.isEmpty() || !working.keySet().containsAll(lastWorking);
    lastWorking = working.keySet();
    unbrokenSince = broken ? Long.MAX_VALUE : Math.min(unbrokenSince, now);
    // Lost work is sent again first, so by now it would be older than this if it were still going.
    if (lost() > 0 && now - unbrokenSince > lost() && oldestOfAll < lost() / 2) {
      keeper.noteLostWork(0);
    }
  }

  /** Notes the end of a node, and tells whether much work was lost with it. */
  boolean cutOff(Lease lease, long now) {
    long age = oldest.getOrDefault(lease.token(), 0L);
    boolean much = isHeldBy(lease) || (age >= LEAST && 2 * age >= now - lease.joined());
    oldest.remove(lease.token());
    if (much) {
      keeper.noteLostWork(Math.max(lost(), age));
    }
    return much;
  }

  boolean isHeldBy(Lease lease) {
    long age = oldest.getOrDefault(lease.token(), 0L);
    return age >= LEAST && (double) age > SLOW_IN_MEANS * meanMillis;
  }

  /** Returns the longest that any task has been seen to take. */
  long longest() {
    return longest;
  }

  private long lost() {
    return keeper.ledger().lostWork();
  }
}
