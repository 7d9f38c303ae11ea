package dev.winnow.cloud.internal.plan;

import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Rental;
import java.math.BigDecimal;
import java.util.List;

/**
 * One size of fleet in every scenario.
 *
 * @param option what happens within the limits
 * @param seconds how long the procedure would take without the limits on time and money
 * @param cost what that would cost
 */
record Prediction(Plan.Option option, Plan.Spread seconds, Plan.Spread cost) {
  static Prediction of(
      int nodes, Rental rental, RemainingLimits limits, PilotSample sample, List<Trace> traces) {
    CostModel costs = rental.costs();
    TraceReplay replay =
        new TraceReplay(nodes * rental.settings().processorsPerNode(), sample.variation());
    double startup = costs.startup() / 1e3;
    double given = limits.seconds(costs, nodes);
    int count = traces.size();
    double[] fullSeconds = new double[count];
    double[] fullCost = new double[count];
    double[] seconds = new double[count];
    double[] cost = new double[count];
    double[] replications = new double[count];
    int finished = 0;
    for (int i = 0; i < count; i++) {
      TraceReplay.Outcome outcome = replay.play(traces.get(i), given - startup);
      fullSeconds[i] = startup + outcome.seconds();
      fullCost[i] = cost(costs, limits, nodes, fullSeconds[i]);
      seconds[i] = Math.min(given, fullSeconds[i]);
      cost[i] = cost(costs, limits, nodes, seconds[i]);
      replications[i] = outcome.replications();
      finished += fullSeconds[i] <= given && traces.get(i).end() != Trace.End.OPEN ? 1 : 0;
    }
    Plan.Option option =
        new Plan.Option(
            nodes,
            Plan.Spread.of(seconds),
            Plan.Spread.of(cost),
            Plan.Spread.of(replications),
            (double) finished / count);
    return new Prediction(option, Plan.Spread.of(fullSeconds), Plan.Spread.of(fullCost));
  }

  int nodes() {
    return option.nodes();
  }

  private static double cost(CostModel costs, RemainingLimits limits, int nodes, double seconds) {
    BigDecimal run = costs.cost(nodes, (long) Math.min(1e3 * seconds, 100.0 * CostModel.FOREVER));
    return run.add(limits.spent()).doubleValue();
  }
}
