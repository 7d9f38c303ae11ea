package dev.winnow.cloud.internal.plan;

import dev.winnow.cloud.internal.scale.FleetTarget;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A study's predicted time and cost for each size of fleet, and the size to rent. A plain value.
 *
 * @param options by rising number of nodes
 * @param reason why that size, in a sentence
 * @param warnings what the user should know before anything is rented
 * @param openEnded whether the procedure goes on until the time or the money is gone
 * @param wanted the replications that the procedure would use without those two limits
 */
public record Plan(
    List<Option> options,
    int recommended,
    String reason,
    List<String> warnings,
    boolean openEnded,
    long wanted,
    Optional<BigDecimal> budget,
    Basis basis) {
  private static final long FORMAT = 1;

  /** The mean over the scenarios, and the range that leaves out a tenth of them at each end. */
  public record Spread(double mean, double low, double high) {
    static Spread of(double[] values) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      int outer = sorted.length / 10;
      double mean = Arrays.stream(sorted).average().orElseThrow();
      return new Spread(mean, sorted[outer], sorted[sorted.length - 1 - outer]);
    }
  }

  /**
   * One size of fleet, within the study's limits. The cost includes the pilot's.
   *
   * @param seconds from the launch, start-up included
   * @param chance the share of the scenarios in which it finishes within the time and the money
   */
  public record Option(
      int nodes, Spread seconds, Spread cost, Spread replications, double chance) {}

  /** What the predictions rest on: the pilot, and the number of scenarios drawn from it. */
  public record Basis(
      int systems,
      long replications,
      double seconds,
      BigDecimal cost,
      double secondsEach,
      int scenarios) {}

  public Option choice() {
    return options.stream().filter(option -> option.nodes == recommended).findFirst().orElseThrow();
  }

  public FleetTarget target() {
    return new FleetTarget(
        recommended, openEnded ? FleetTarget.UNBOUNDED : wanted, basis.secondsEach);
  }

  /** Returns the document of {@code plan --json}. */
  public Map<String, Object> toTree() {
    Map<String, Object> pilot = new LinkedHashMap<>();
    pilot.put("systems", basis.systems);
    pilot.put("replications", basis.replications);
    pilot.put("seconds", basis.seconds);
    pilot.put("cost", basis.cost.stripTrailingZeros());
    pilot.put("secondsPerReplication", basis.secondsEach);
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    tree.put("recommended", recommended);
    tree.put("reason", reason);
    tree.put("warnings", warnings);
    budget.ifPresent(amount -> tree.put("budget", amount));
    tree.put("pilot", pilot);
    tree.put("options", options.stream().map(this::tree).toList());
    return tree;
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
      tree.put("chanceToFinish", option.chance);
    }
    return tree;
  }
}
