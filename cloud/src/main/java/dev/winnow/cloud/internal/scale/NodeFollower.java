package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.fleet.NodeReport;
import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Follows each live lease from its launch to its end, and releases the nodes that are of no use.
 */
final class NodeFollower {
  private static final long JOIN_GRACE = 30_000;
  private static final int JOIN_IN_STARTUPS = 3;

  /** Longer than the roster takes to forgive a pause. */
  private static final long SILENCE = 15_000;

  private final CostModel costs;
  private final LedgerKeeper keeper;
  private final Renter.Site site;
  private final LeaseReconciler reconciler;
  private final RentalFailures failures;
  private final SlowWork slow;
  private final NodeDiagnosis diagnosis;
  private final Map<String, Long> lastSeen = new HashMap<>();

  NodeFollower(
      CostModel costs,
      LedgerKeeper keeper,
      Renter.Site site,
      LeaseReconciler reconciler,
      RentalFailures failures,
      SlowWork slow,
      NodeDiagnosis diagnosis) {
    this.costs = costs;
    this.keeper = keeper;
    this.site = site;
    this.reconciler = reconciler;
    this.failures = failures;
    this.slow = slow;
    this.diagnosis = diagnosis;
  }

  /** Returns how long a node that has a machine may take to join. */
  static long timeToJoin(CostModel costs) {
    return JOIN_IN_STARTUPS * costs.startup() + JOIN_GRACE;
  }

  /** Keeps those of a predecessor's nodes that are present, and releases the rest. */
  void adopt(Set<String> present) {
    for (Lease lease : keeper.ledger().live()) {
      if (present.contains(lease.token())) {
        lastSeen.put(lease.token(), now());
      } else {
        keeper.note(lease.released("its coordinator was lost"));
      }
    }
  }

  /**
   * Notes joins, losses and ended leases, and returns the load of the live nodes alone.
   *
   * @param lastProgress when a replication last came back
   */
  Map<String, NodeActivity.Load> follow(NodeActivity activity, long lastProgress) {
    diagnosis.nextStep();
    Map<String, NodeActivity.Load> working = new HashMap<>();
    long now = now();
    for (Lease lease : keeper.ledger().live()) {
      NodeActivity.Load load = activity.working().get(lease.token());
      String unfit = activity.unfit().get(lease.token());
      if (unfit != null) {
        dismiss(lease, unfit);
      } else if (lease.joined() == 0 && reconciler.isWaitingForRoom(lease) && load == null) {
        if (lease.end() - now <= costs.startup() + keeper.ledger().lostWork()) {
          keeper.note(lease.released("no room"));
        }
      } else if (now >= lease.end()) {
        keeper.note(lease.released("lease ended"));
        blame(lease, lastProgress);
      } else if (load != null) {
        working.put(lease.token(), load);
        works(lease, now);
      } else if (now >= overdue(lease)) {
        keeper.note(lease.released(lease.joined() == 0 ? "did not join" : "lost"));
        lost(lease, lastProgress);
      } else if (lease.joined() == 0 && reconciler.takeSuspicion(lease)) {
        NodeReport report = diagnosis.examine(lease);
        if (report.failed()) {
          keeper.note(lease.released("could not start"));
          neverJoined(lease, report);
        }
      }
    }
    return working;
  }

  /** Takes a lease that was live until its node was missed. */
  void lost(Lease lease, long lastProgress) {
    if (lease.joined() > 0) {
      site.log().accept("Node " + lease.id() + " is lost.");
    }
    blame(lease, lastProgress);
  }

  String explainWait(Lease lease, String what, String remedy) {
    return diagnosis.explain(lease, what, diagnosis.examine(lease), remedy);
  }

  private void works(Lease lease, long now) {
    lastSeen.put(lease.token(), now);
    failures.working();
    if (lease.joined() == 0) {
      keeper.note(lease.joinedAt(now));
      failures.joined(lease, now);
    }
  }

  private void dismiss(Lease lease, String reason) {
    NodeReport report = new NodeReport(true, "it " + reason, List.of());
    if (lease.joined() == 0) {
      keeper.note(lease.released("could not start"));
      neverJoined(lease, report);
    } else {
      keeper.note(lease.released("excluded"));
      String why = diagnosis.explain(lease, "is released", report, "");
      site.log().accept(why);
      failures.excluded(why);
    }
  }

  private long overdue(Lease lease) {
    return lease.joined() == 0
        ? lease.start() + timeToJoin(costs)
        : lastSeen.getOrDefault(lease.token(), lease.joined()) + SILENCE;
  }

  private void blame(Lease lease, long lastProgress) {
    lastSeen.remove(lease.token());
    if (lease.joined() == 0) {
      neverJoined(lease, diagnosis.examine(lease));
      return;
    }
    boolean outlasted = slow.cutOff(lease, now()) && now() >= lease.end() - 1000;
    if (outlasted) {
      site.log()
          .accept(
              "A replication outlasted the lease of node "
                  + lease.id()
                  + ". New leases are longer.");
    } else if (lastProgress < lease.joined()) {
      String what = "joined but ended before any replication finished";
      String remedy = "Check whether the model crashes it.";
      failures.strike(
          lease, diagnosis.explain(lease, what, diagnosis.examine(lease), remedy), now());
    }
  }

  /** A node that was ended by its lease may only have been slow. */
  private void neverJoined(Lease lease, NodeReport report) {
    boolean broken = report.failed() && now() < lease.end();
    String why =
        broken
            ? diagnosis.explain(
                lease,
                "cannot start",
                report,
                "Check what the nodes have installed, and how they are started.")
            : diagnosis.explain(
                lease,
                "did not start work",
                report,
                "Check that it can reach %s, and that fleet.price.startup is long enough."
                    .formatted(site.join().address()));
    if (!lease.id().isEmpty()) {
      site.log().accept(why.lines().findFirst().orElseThrow().replace(" Its last output:", ""));
    }
    if (broken) {
      failures.cannotStart(lease, why, now());
    } else {
      failures.strike(lease, why, now());
    }
  }

  private long now() {
    return site.clock().getAsLong();
  }
}
