package dev.winnow.cloud.fleet;

/** Follows the fleets that a member rents. It is called on each fleet's own thread. */
@FunctionalInterface
public interface FleetListener {
  /** Takes a line for people about each change, such as a launch or a lost node. */
  void log(String line);

  /** Called before anything is rented, unless the study fixes {@code fleet.nodes}. */
  default void planned(FleetPlan plan) {
    log("Planned for " + plan.recommended() + " nodes: " + plan.reason() + ".");
    plan.warnings().forEach(warning -> log("Warning: " + warning));
  }

  /**
   * Takes a run's ledger, as JSON, each time that it changes. Nothing is launched unless this
   * returns, so a copy that is stored here always bounds the bill.
   */
  default void ledgerChanged(String runId, String ledger) {}
}
