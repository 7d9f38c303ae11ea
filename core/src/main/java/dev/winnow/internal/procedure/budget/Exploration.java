package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.Table;
import java.util.stream.IntStream;

/**
 * The replications that every system gets, however bad it looks. Half of √(budget/k) protects a
 * good system from an unlucky start, and an ample budget spares more to meet rare events. A sample
 * that has not varied, or is short for the skewness that all systems together show, gets more
 * still, even if its system was dropped.
 */
record Exploration(Aim aim, long n0Max) {
  /** The search for rare events takes between these parts of an even share. */
  private static final double LEAST_SHARE = 1.0 / 8;

  private static final double MOST_SHARE = 1.0 / 3;

  /** A sample that has this much of its due is left alone, so that drift causes no stages. */
  private static final double ENOUGH = 0.75;

  /** In a smaller sample the skewness is mostly noise. */
  private static final int LEAST_FOR_SKEWNESS = 8;

  /** Asks for what systems lack, if the budget allows, and tells whether it did. */
  boolean require(Table table) {
    double even = (double) table.budget() / table.systems();
    double most = Math.min((double) n0Max, MOST_SHARE * even);
    double rare = Math.max(LEAST_SHARE * even, rarity(table));
    long usual = (long) Math.max(Math.sqrt(even) / 2, Math.min(most, rare));
    long[] targets = new long[table.systems()];
    long lacking = 0;
    for (int system = 0; system < targets.length; system++) {
      long count = table.count(system);
      long due =
          isConstant(table, system) ? Math.max(usual, (long) Math.min(most, 2.0 * count)) : usual;
      targets[system] = count < ENOUGH * due ? due : 0;
      lacking += Math.max(0, targets[system] - count);
    }
    if (lacking == 0 || lacking > FixedBudget.largestStage(table)) {
      return false;
    }
    for (int system = 0; system < targets.length; system++) {
      if (targets[system] > 0) {
        table.revive(system);
        table.require(system, targets[system]);
      }
    }
    return true;
  }

  private boolean isConstant(Table table, int system) {
    boolean constant = table.count(system) > 1;
    for (int output = 0; output < aim.outputs().size() && constant; output++) {
      constant = table.variance(system, output) == 0;
    }
    return constant;
  }

  /**
   * Returns the replications between rare events: one of probability p gives a skewness² of 1/p.
   */
  private double rarity(Table table) {
    return IntStream.range(0, aim.outputs().size())
        .mapToDouble(output -> squaredSkewness(table, output))
        .max()
        .orElse(0);
  }

  /** Samples weigh by their squared deviations, so those that have met an event count most. */
  private static double squaredSkewness(Table table, int output) {
    double average = 0;
    double total = 0;
    for (int system = 0; system < table.systems(); system++) {
      long count = table.count(system);
      double weight =
          count < LEAST_FOR_SKEWNESS ? 0 : (double) count * table.variance(system, output);
      double skewness = weight > 0 ? table.skewness(system, output) : Double.NaN;
      if (Double.isFinite(skewness)) {
        total += weight;
        average += weight / total * (skewness * skewness - average);
      }
    }
    return average;
  }
}
