package dev.winnow.cloud.internal.scale;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.Totals;

/**
 * How far a run has got, in replications.
 *
 * @param received those that have come back, used or not; while it rises the run progresses
 * @param wasted those of them that can no longer be used
 * @param outstanding those that the current stage still needs
 * @param lastStage whether nothing can follow that stage
 * @param modelSeconds the time in the model of those that were used
 * @param replicationsLeft before the limit on them; infinite without one
 * @param secondsLeft before the time limit; infinite without one
 */
public record Workload(
    long used,
    long received,
    long wasted,
    long outstanding,
    boolean lastStage,
    double modelSeconds,
    double replicationsLeft,
    double secondsLeft) {

  /** Call it on the coordinator's thread. */
  public static Workload of(ResolvedStudy study, Coordinator coordinator) {
    RunState state = coordinator.state();
    Totals totals = state.totals();
    Limits limits = study.limits();
    double left =
        limits.replications() == Limits.NONE
            ? Double.POSITIVE_INFINITY
            : (double) (limits.replications() - state.used());
    boolean last = state.table().isLastStage() || (double) state.outstanding() >= left;
    return new Workload(
        state.used(),
        totals.received,
        coordinator.wasted(),
        state.outstanding(),
        state.isConfirming() || (last && study.fresh().setAside() == 0),
        totals.simulationNanos / 1e9,
        left,
        limits.nanos() == Limits.NONE
            ? Double.POSITIVE_INFINITY
            : Math.max(0, limits.nanos() - totals.elapsedNanos) / 1e9);
  }
}
