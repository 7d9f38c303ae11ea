package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.fleet.FleetListener;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerJson;
import dev.winnow.cloud.internal.plan.Plan;
import dev.winnow.cloud.internal.scale.FleetTarget;
import dev.winnow.hazelcast.internal.hook.RunContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** What a fleet stores with its run, so that the next coordinator can go on from it. */
record FleetDocuments(RunContext run, FleetListener listener) {
  private static final String TARGET = "aim";
  private static final int MOST_CHARACTERS = 50_000;

  Ledger ledger() {
    return run.attachment(FleetHooks.LEDGER).map(LedgerJson::read).orElse(Ledger.EMPTY);
  }

  void store(Ledger ledger) {
    String json = LedgerJson.write(ledger);
    listener.ledgerChanged(run.id(), json);
    run.attach(FleetHooks.LEDGER, json);
  }

  void store(Plan plan) {
    run.attach(FleetHooks.PLAN, plan.toJson());
    run.attach(TARGET, plan.target().toJson());
  }

  /** Adds to the record of failed nodes, which keeps its newest part. */
  void archive(String account) {
    String time = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    String all =
        run.attachment(FleetHooks.NODE_FAILURES).map(text -> text + "\n\n").orElse("")
            + time
            + " "
            + account;
    run.attach(
        FleetHooks.NODE_FAILURES, all.substring(Math.max(0, all.length() - MOST_CHARACTERS)));
  }

  Optional<FleetTarget> target() {
    return run.attachment(TARGET).map(FleetTarget::fromJson);
  }
}
