package dev.winnow.cloud.internal.money;

import dev.winnow.internal.text.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Nodes and spending over time, for drawing. It follows from the ledger. */
public record FleetHistory(Optional<BigDecimal> budget, List<Point> points) {
  private static final long FORMAT = 1;
  private static final int EVEN_POINTS = 50;
  private static final int MOST_POINTS = 1000;

  /**
   * How things stood from one moment on.
   *
   * @param seconds of coordinated time; the pause before a resume is left out
   * @param nodes those being billed
   * @param working those of them that had joined
   */
  public record Point(double seconds, int nodes, int working, BigDecimal spent) {}

  public static FleetHistory of(Ledger ledger) {
    List<Point> points = new ArrayList<>();
    long before = 0;
    for (CoordinatorLease coordinator : ledger.coordinators()) {
      for (long time : moments(ledger, coordinator)) {
        points.add(point(ledger, time, (before + time - coordinator.start()) / 1e3));
      }
      before += coordinator.end() - coordinator.start();
    }
    return new FleetHistory(ledger.budget(), List.copyOf(points));
  }

  public String toJson() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    budget.ifPresent(amount -> tree.put("budget", amount));
    tree.put("seconds", points.stream().map(Point::seconds).toList());
    tree.put("nodes", points.stream().map(Point::nodes).toList());
    tree.put("working", points.stream().map(Point::working).toList());
    tree.put("spent", points.stream().map(point -> point.spent().stripTrailingZeros()).toList());
    return Json.pretty(tree);
  }

  /** Returns the most nodes that were billed at once. */
  static int peakNodes(Ledger ledger) {
    List<Lease> rented = ledger.rented();
    long[] starts = rented.stream().mapToLong(Lease::start).sorted().toArray();
    long[] ends = rented.stream().mapToLong(FleetHistory::endOf).sorted().toArray();
    int peak = 0;
    int gone = 0;
    for (int i = 0; i < starts.length; i++) {
      while (gone < i && ends[gone] <= starts[i]) {
        gone++;
      }
      peak = Math.max(peak, i + 1 - gone);
    }
    return peak;
  }

  private static TreeSet<Long> moments(Ledger ledger, CoordinatorLease coordinator) {
    TreeSet<Long> events = new TreeSet<>();
    ledger.leases().forEach(l -> events.addAll(List.of(l.start(), l.joined(), endOf(l))));
    TreeSet<Long> moments = new TreeSet<>(events.subSet(coordinator.start(), coordinator.end()));
    int even = EVEN_POINTS;
    if (moments.size() > MOST_POINTS) {
      moments.clear();
      even = MOST_POINTS;
    }
    for (int i = 0; i <= even; i++) {
      moments.add(coordinator.start() + (coordinator.end() - coordinator.start()) * i / even);
    }
    return moments;
  }

  private static Point point(Ledger ledger, long time, double seconds) {
    int nodes = 0;
    int working = 0;
    for (Lease lease : ledger.leases()) {
      if (lease.start() <= time && time < endOf(lease)) {
        nodes++;
        working += lease.joined() > 0 && lease.joined() <= time ? 1 : 0;
      }
    }
    return new Point(seconds, nodes, working, ledger.spentBy(time));
  }

  private static long endOf(Lease lease) {
    return lease.isOpen() ? lease.paidUntil() : lease.ended();
  }
}
