package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.internal.plan.Plan;

/** Follows a fleet from the coordinator's process. It is called on the fleet's own thread. */
public interface FleetListener {
  void log(String line);

  /** Called before anything is rented. */
  default void planned(Plan plan) {
    log("Planned for " + plan.recommended() + " nodes: " + plan.reason() + ".");
    plan.warnings().forEach(warning -> log("Warning: " + warning));
  }

  /** Keeps a second copy of the ledger. Nothing is launched unless this returns. */
  default void keep(String ledger) {}
}
