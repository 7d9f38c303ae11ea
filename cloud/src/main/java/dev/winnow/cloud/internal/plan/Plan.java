package dev.winnow.cloud.internal.plan;

import dev.winnow.cloud.fleet.FleetPlan;
import dev.winnow.cloud.internal.scale.FleetTarget;
import dev.winnow.internal.text.Json;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A {@link FleetPlan}, with what the autoscaler needs of it.
 *
 * @param wanted the replications that the procedure would use without limits on time and money
 */
public record Plan(
    List<Option> options,
    int recommended,
    String reason,
    List<String> warnings,
    boolean openEnded,
    long wanted,
    Optional<BigDecimal> budget,
    Measured pilot)
    implements FleetPlan {
  private static final long FORMAT = 1;

  /** A figure over the scenarios. */
  public record Spread(double mean, double low, double high) implements Range {
    static Spread of(double[] values) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      int outer = sorted.length / 10;
      double mean = Arrays.stream(sorted).average().orElseThrow();
      return new Spread(mean, sorted[outer], sorted[sorted.length - 1 - outer]);
    }
  }

  /** One size of fleet. */
  public record Option(
      int nodes, Spread seconds, Spread cost, Spread replications, double chanceToFinish)
      implements Size {}

  /** What the predictions rest on: the pilot, and the number of scenarios drawn from it. */
  public record Measured(
      int systems,
      long replications,
      double seconds,
      BigDecimal cost,
      double secondsPerReplication,
      int scenarios)
      implements FleetPlan.Pilot {}

  public Option choice() {
    return options.stream().filter(option -> option.nodes == recommended).findFirst().orElseThrow();
  }

  public FleetTarget target() {
    return new FleetTarget(
        recommended, openEnded ? FleetTarget.UNBOUNDED : wanted, pilot.secondsPerReplication);
  }

  @Override
  public String toJson() {
    Map<String, Object> measured = new LinkedHashMap<>();
    measured.put("systems", pilot.systems);
    measured.put("replications", pilot.replications);
    measured.put("seconds", pilot.seconds);
    measured.put("cost", pilot.cost.stripTrailingZeros());
    measured.put("secondsPerReplication", pilot.secondsPerReplication);
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    tree.put("recommended", recommended);
    tree.put("reason", reason);
    tree.put("warnings", warnings);
    budget.ifPresent(amount -> tree.put("budget", amount));
    tree.put("pilot", measured);
    tree.put("options", options.stream().map(this::tree).toList());
    return Json.pretty(tree);
  }

  private Map<String, Object> tree(Option option) {
    Spread used = option.replications;
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("nodes", option.nodes);
    tree.put("seconds", option.seconds.mean);
    tree.put("cost", option.cost.mean);
    tree.put("replications", Math.round(used.mean));
    tree.put("secondsRange", List.of(option.seconds.low, option.seconds.high));
    tree.put("costRange", List.of(option.cost.low, option.cost.high));
    tree.put("replicationsRange", List.of(Math.round(used.low), Math.round(used.high)));
    if (!openEnded) {
      tree.put("chanceToFinish", option.chanceToFinish);
    }
    return tree;
  }
}
