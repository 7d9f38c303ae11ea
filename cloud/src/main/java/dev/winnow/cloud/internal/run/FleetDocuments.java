package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerJson;
import dev.winnow.cloud.internal.plan.Plan;
import dev.winnow.cloud.internal.scale.FleetTarget;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.internal.text.Json;
import java.util.Optional;

/** What a fleet stores with its run, so that the next coordinator can go on from it. */
record FleetDocuments(RunContext run, FleetListener listener) {
  private static final String TARGET = "aim";

  Ledger ledger() {
    return run.attachment(FleetHooks.LEDGER).map(LedgerJson::read).orElse(Ledger.EMPTY);
  }

  void store(Ledger ledger) {
    String json = LedgerJson.write(ledger);
    listener.keep(json);
    run.attach(FleetHooks.LEDGER, json);
  }

  void store(Plan plan) {
    run.attach(FleetHooks.PLAN, Json.pretty(plan.toTree()));
    run.attach(TARGET, plan.target().toJson());
  }

  Optional<FleetTarget> target() {
    return run.attachment(TARGET).map(FleetTarget::fromJson);
  }
}
