package dev.winnow.internal.problem;

import java.util.List;

/** The built-in problems. */
public final class Problems {
  private Problems() {}

  public static List<ProblemType> all() {
    return List.of(
        Inventory.TYPE,
        FlowLine.TYPE,
        NormalProblem.TYPE,
        TimeToFailure.TYPE,
        ActivityNetwork.TYPE,
        SingleServerQueue.TYPE,
        CallCentre.TYPE,
        TradeOff.TYPE);
  }
}
