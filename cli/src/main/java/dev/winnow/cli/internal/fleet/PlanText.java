package dev.winnow.cli.internal.fleet;

import dev.winnow.cli.internal.console.TextTable;
import dev.winnow.cloud.fleet.FleetPlan;
import dev.winnow.library.internal.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** A plan for people: what it rests on, a table of sizes, the choice and any warnings. */
public final class PlanText {
  private static final int ALL_UP_TO = 8;

  private PlanText() {}

  public static List<String> of(FleetPlan plan) {
    FleetPlan.Pilot pilot = plan.pilot();
    List<String> lines = new ArrayList<>();
    lines.add(
        "The pilot ran %s of %s in %s; one takes %s. Ranges cover 80%% of %s."
            .formatted(
                Figures.counted(pilot.replications(), "replication"),
                Figures.counted(pilot.systems(), "system"),
                Figures.time(pilot.seconds()),
                shortTime(pilot.secondsPerReplication()),
                Figures.counted(pilot.scenarios(), "scenario")));
    lines.add("");
    TextTable table = new TextTable("lrrlrlrlr");
    table.add(
        "",
        "nodes",
        "time",
        "",
        "cost",
        "",
        "replications",
        "",
        plan.openEnded() ? "" : "finishes");
    for (FleetPlan.Size option : plan.options()) {
      if (isShown(option.nodes(), plan)) {
        table.add(
            option.nodes() == plan.recommended() ? "*" : "",
            String.valueOf(option.nodes()),
            Figures.time(option.seconds().mean()),
            range(option.seconds(), Figures::time),
            Figures.money(option.cost().mean()),
            range(option.cost(), Figures::money),
            Figures.roughCount(option.replications().mean()),
            range(option.replications(), Figures::roughCount),
            plan.openEnded() ? "" : Figures.percent(option.chanceToFinish()));
      }
    }
    lines.addAll(table.lines());
    lines.add("");
    lines.add("Rent " + Figures.counted(plan.recommended(), "node") + ": " + plan.reason() + ".");
    plan.warnings().forEach(warning -> lines.add("Warning: " + warning));
    return lines;
  }

  private static boolean isShown(int nodes, FleetPlan plan) {
    int most = plan.options().get(plan.options().size() - 1).nodes();
    int roundness = Integer.highestOneBit(nodes) / Integer.lowestOneBit(nodes);
    return nodes <= ALL_UP_TO || roundness <= 2 || nodes == most || nodes == plan.recommended();
  }

  private static String range(FleetPlan.Range spread, DoubleFunction<String> format) {
    String low = format.apply(spread.low());
    String high = format.apply(spread.high());
    return low.equals(high) ? "" : "(" + low + " to " + high + ")";
  }

  private static String shortTime(double seconds) {
    if (seconds >= 1) {
      return Figures.time(seconds);
    }
    return seconds >= 1e-3
        ? Figures.brief(seconds * 1e3) + " ms"
        : Figures.brief(seconds * 1e6) + " µs";
  }
}
