package dev.winnow.internal.problem;

import dev.winnow.internal.model.Systems;
import dev.winnow.model.Design;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Objective;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.Arrays;
import java.util.List;

/**
 * The (s, S) inventory problem of Pei, Nelson and Hunter, section 4.2. A system's index is (s - 1)
 * max + (S - s - 1). Demands do not depend on the policy, so common random numbers stay in step.
 */
record Inventory(int max) implements Systems {
  private static final Option<Long> MAX =
      Option.integer("max", "the largest s, and the largest S - s")
          .where(max -> max >= 1, "at least 1")
          .byDefault(150L);

  static final ProblemType TYPE =
      BuiltinProblem.type(
          "inventory",
          "(s, S) policies for 30 periods of Poisson demand; minimise the cost per period",
          List.of(MAX),
          Inventory::create);

  private static final int PERIODS = 30;
  private static final int ORDER_COST = 32;
  private static final int UNIT_COST = 3;
  private static final int SHORTAGE_COST = 5;

  /** The demand of 29 periods passes this with a probability below 1e-50. */
  private static final int LARGEST_DEFICIT = 1200;

  private static BuiltinProblem create(Options options) {
    double max = options.get(MAX).doubleValue();
    Systems.checkCount(max * max, options.key(MAX));
    Inventory inventory = new Inventory((int) max);
    return new BuiltinProblem(
        inventory, Objective.MINIMIZE, streams -> inventory::simulate, inventory::means);
  }

  @Override
  public int count() {
    return max * max;
  }

  @Override
  public List<String> variables() {
    return List.of("s", "S");
  }

  @Override
  public Object value(int system, int variable) {
    long reorderPoint = system / max + 1L;
    return variable == 0 ? reorderPoint : reorderPoint + system % max + 1;
  }

  /** Masks take the place of branches, which the processor could not predict. */
  private double simulate(Design design, RandomStream random) {
    int reorderPoint = design.index() / max + 1;
    int full = reorderPoint + design.index() % max + 1;
    int level = full;
    int cost = 0;
    for (int period = 0; period < PERIODS; period += Demand.PER_LONG) {
      long bits = random.nextLong();
      for (int i = 0; i < Demand.PER_LONG; i++, bits >>>= Demand.BITS) {
        int ordering = (level - reorderPoint) >> 31;
        int ordered = (full - level) & ordering;
        level += ordered - Demand.sample(bits, random);
        int shortage = -level & (level >> 31);
        cost += (ORDER_COST & ordering) + UNIT_COST * ordered;
        cost += level + (1 + SHORTAGE_COST) * shortage;
      }
    }
    return (double) cost / PERIODS;
  }

  /** The deficit below S after ordering is a Markov chain that depends on S - s alone. */
  private double[] means() {
    double[] stockCosts = new double[2 * max + 1];
    Arrays.setAll(stockCosts, Inventory::stockCost);
    double[] means = new double[count()];
    for (int gap = 1; gap <= max; gap++) {
      double[] visits = new double[Math.min(gap, LARGEST_DEFICIT) + 1];
      double orderCost = followDeficit(gap, visits);
      for (int s = 1; s <= max; s++) {
        int system = (s - 1) * max + gap - 1;
        if (s > Demand.MOST + 1) {
          // Nothing is ever short, so one more unit of stock costs one more a period.
          means[system] = means[system - max] + 1;
          continue;
        }
        double cost = orderCost;
        for (int deficit = 0; deficit < visits.length; deficit++) {
          cost += visits[deficit] * stockCosts[s + gap - deficit];
        }
        means[system] = cost / PERIODS;
      }
    }
    return means;
  }

  /** Fills in the expected periods at each deficit, and returns the expected cost of orders. */
  private static double followDeficit(int gap, double[] visits) {
    double[] chances = new double[visits.length];
    chances[0] = 1;
    visits[0] = 1;
    double orderCost = 0;
    for (int period = 1; period < PERIODS; period++) {
      double[] next = new double[visits.length];
      for (int deficit = 0; deficit < chances.length; deficit++) {
        for (int demand = 0; demand <= Demand.MOST && chances[deficit] > 1e-30; demand++) {
          double chance = chances[deficit] * Demand.chance(demand);
          int reached = deficit + demand;
          if (reached > gap) {
            orderCost += chance * (ORDER_COST + UNIT_COST * reached);
            next[0] += chance;
          } else if (reached < next.length) {
            next[reached] += chance;
          }
        }
      }
      chances = next;
      for (int deficit = 0; deficit < visits.length; deficit++) {
        visits[deficit] += chances[deficit];
      }
    }
    return orderCost;
  }

  private static double stockCost(int level) {
    double cost = 0;
    for (int demand = 0; demand <= Demand.MOST; demand++) {
      cost += Demand.chance(demand) * Math.max(level - demand, SHORTAGE_COST * (demand - level));
    }
    return cost;
  }
}
