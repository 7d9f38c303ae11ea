package dev.winnow.cloud;

import dev.winnow.cloud.fleet.FleetPlan;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.plan.Pilot;
import dev.winnow.cloud.internal.plan.Planner;
import dev.winnow.cloud.internal.plan.RemainingLimits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;

/** Predicts a study's time and cost for each size of fleet. It rents nothing. */
public final class FleetPlanner {
  private FleetPlanner() {}

  /** Plans with one thread for each processor. */
  public static FleetPlan plan(Study study) throws InterruptedException {
    return plan(study, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Measures the model on threads of this JVM, for about {@code fleet.pilot}, and plans from that.
   *
   * @throws StudyException if the study is invalid or has no fleet
   * @throws WinnowException if the model fails
   */
  public static FleetPlan plan(Study study, int threads) throws InterruptedException {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + ", but a pilot needs 1 or more");
    }
    ResolvedStudy resolved = ResolvedStudy.of(study);
    Rental rental = Rental.of(resolved);
    try {
      return new Planner(resolved, rental).plan(RemainingLimits.of(resolved, rental), threads);
    } catch (Pilot.ModelFailure e) {
      throw WinnowException.failed("No plan: " + e.getMessage());
    }
  }
}
