package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The nodes that carry a fleet's name, found with no help from a cluster or a ledger.
 *
 * @param run if given, only this run's nodes count
 */
public record FleetInventory(FleetSettings settings, Optional<String> run) {
  private static final Duration GRACE = Duration.ofSeconds(30);
  private static final long POLLS_PER_SHUTDOWN = 10;

  /**
   * What came of ending the nodes.
   *
   * @param remaining those still listed when patience ran out
   */
  public record Outcome(List<FleetNode> ended, List<FleetNode> remaining) {}

  public List<FleetNode> list() throws FleetException {
    try (Fleet fleet = settings.open()) {
      return list(fleet);
    }
  }

  /** Terminates them until none is listed. */
  public Outcome down() throws FleetException, InterruptedException {
    Duration shutdown = settings.price().terms().shutdown();
    long pause = Math.max(100, Math.min(5000, shutdown.toMillis() / POLLS_PER_SHUTDOWN));
    long deadline = System.nanoTime() + shutdown.plus(GRACE).toNanos();
    Map<String, FleetNode> ended = new LinkedHashMap<>();
    try (Fleet fleet = settings.open()) {
      List<FleetNode> listed = list(fleet);
      while (!listed.isEmpty() && System.nanoTime() - deadline < 0) {
        listed.forEach(node -> ended.putIfAbsent(node.id(), node));
        fleet.terminate(listed);
        TimeUnit.MILLISECONDS.sleep(pause);
        listed = list(fleet);
      }
      fleet.sweep();
      listed.forEach(node -> ended.remove(node.id()));
      return new Outcome(List.copyOf(ended.values()), listed);
    }
  }

  private List<FleetNode> list(Fleet fleet) throws FleetException {
    return fleet.list().stream()
        .filter(node -> run.map(node.run()::equals).orElse(true))
        .sorted(Comparator.comparing(FleetNode::run).thenComparing(FleetNode::id))
        .toList();
  }
}
