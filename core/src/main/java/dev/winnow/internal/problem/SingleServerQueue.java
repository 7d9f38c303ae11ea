package dev.winnow.internal.problem;

import dev.winnow.model.Design;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Objective;
import java.util.List;

/**
 * An M/M/1 queue with arrival rate 1, whose service rate trades its own cost against waiting. Every
 * system draws the same variates in the same order, so common random numbers stay in step.
 */
final class SingleServerQueue {
  private static final int SYSTEMS = 100;
  private static final int CUSTOMERS = 1000;
  private static final double TIME_COST = 36;

  static final ProblemType TYPE =
      BuiltinProblem.type(
          "mm1",
          "100 service rates for an M/M/1 queue; minimise the cost of service and waiting",
          List.of(),
          options ->
              new BuiltinProblem(
                  new Numbered("x", 1, SYSTEMS),
                  Objective.MINIMIZE,
                  streams -> SingleServerQueue::simulate,
                  BuiltinProblem.table(SYSTEMS, i -> rate(i) + TIME_COST / (rate(i) - 1))));

  private SingleServerQueue() {}

  private static double rate(int system) {
    return 1 + (system + 1) / 5.0;
  }

  /** Lindley's recursion. In steady state the time in system is exponential, at rate - 1. */
  private static double simulate(Design design, RandomStream random) {
    double rate = rate(design.index());
    double meanService = 1 / rate;
    double inSystem = random.nextExponential() / (rate - 1);
    double total = inSystem;
    for (int customer = 1; customer < CUSTOMERS; customer++) {
      double wait = Math.max(0, inSystem - random.nextExponential());
      inSystem = wait + meanService * random.nextExponential();
      total += inSystem;
    }
    return rate + TIME_COST * total / CUSTOMERS;
  }
}
