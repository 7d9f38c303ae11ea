package dev.winnow.internal.engine;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.result.Standings;
import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * Works out a run's progress. The leader and the procedure's forecasts take a pass over the
 * survivors, so they are renewed only as often as is cheap.
 */
final class Outlook {
  /** Those passes take at most one part in this many of the coordinator's time. */
  private static final int PERIOD_IN_COSTS = 100;

  private final ResolvedStudy study;
  private final RunState state;
  private final StatisticsTable table;
  private final DetailedProcedure procedure;
  private final BudgetPlan plan;
  private long nextPass = System.nanoTime();
  private long usedAtPass;

  /** The cheaper of two passes counts, since one may be slowed by loading code or by a pause. */
  private long lastCost;

  private Optional<String> leader = Optional.empty();
  private OptionalDouble reachedDelta = OptionalDouble.empty();
  private OptionalLong leftAtPass = OptionalLong.empty();

  Outlook(ResolvedStudy study, RunState state, DetailedProcedure procedure, BudgetPlan plan) {
    this.study = study;
    this.state = state;
    this.table = state.table();
    this.procedure = procedure;
    this.plan = plan;
  }

  /** Has the next call look at everything anew. */
  void expire() {
    nextPass = System.nanoTime();
  }

  RunProgress progress(int workers) {
    long now = System.nanoTime();
    if (table.used() > 0 && now - nextPass >= 0) {
      pass();
      long cost = System.nanoTime() - now;
      nextPass = now + cost + PERIOD_IN_COSTS * Math.min(cost, lastCost);
      lastCost = cost;
    }
    long elapsed = state.totals().elapsedNanos;
    return new RunProgress(
        table.systems(),
        table.survivorCount(),
        state.used(),
        elapsed / 1e9,
        workers,
        state.totals().utilization(),
        study.limits().shareUsed(state.used(), elapsed),
        stage(),
        leader,
        reachedDelta,
        secondsFor(replicationsLeft(), workers),
        secondsFor((double) state.outstanding(), workers));
  }

  private String stage() {
    if (!state.isConfirming()) {
      return table.stageName();
    }
    return state.fresh().raised().size() > 1 ? "comparing with the baseline" : "confirming";
  }

  private void pass() {
    usedAtPass = table.used();
    try {
      int[] first = first(Standings.of(study, state));
      boolean led = first.length > 0 && table.pooled(first[0]).count() > 0;
      leader = led ? Optional.of(study.problem().systems().name(first[0])) : Optional.empty();
      reachedDelta = procedure.reachedDelta(table, state.memory());
      leftAtPass = procedure.replicationsLeft(table, state.memory());
    } catch (RuntimeException e) {
      // Watching must not change how a run ends, and a faulty procedure fails it at its next look.
      leftAtPass = OptionalLong.empty();
    }
  }

  /** Spares the ranking of millions wherever the first is known, or is simply the highest mean. */
  private int[] first(Standings standings) {
    Goal goal = standings.evidence().goal();
    if (!standings.named().isEmpty()) {
      return new int[] {standings.named().get(0)};
    } else if (goal.hasLimits() || !goal.selectsOne()) {
      return standings.leaders(1);
    }
    int[] first = {};
    double highest = Double.NEGATIVE_INFINITY;
    for (int system : table.survivors()) {
      double mean = Evidence.mean(table.pooled(system));
      if (mean > highest) {
        highest = mean;
        first = new int[] {system};
      }
    }
    return first;
  }

  /** Returns NaN if the end cannot be foreseen, and infinity if only a limit will bring it. */
  private double replicationsLeft() {
    if (state.isConfirming() || state.isCompleted()) {
      return (double) state.outstanding();
    }
    double own = Double.NaN;
    if (leftAtPass.isPresent()) {
      own =
          (double)
              Math.max(table.outstanding(), leftAtPass.getAsLong() + usedAtPass - table.used());
    } else if (table.isLastStage()) {
      own = (double) table.outstanding();
    } else if (procedure.spendsBudget() || procedure.needsLimit()) {
      own = Double.POSITIVE_INFINITY;
    }
    return own + (double) study.fresh().setAside();
  }

  /** Returns the time that so many take at the recent rate, or until a limit stops the run. */
  private OptionalDouble secondsFor(double replications, int workers) {
    Limits limits = study.limits();
    double allowed =
        limits.replications() == Limits.NONE
            ? replications
            : Math.min(replications, (double) (limits.replications() - state.used()));
    double nanos = allowed * plan.workerNanosEach() / workers;
    if (limits.nanos() != Limits.NONE) {
      nanos = Math.min(nanos, (double) (limits.nanos() - state.totals().elapsedNanos));
    }
    return Double.isFinite(nanos)
        ? OptionalDouble.of(Math.max(0, nanos) / 1e9)
        : OptionalDouble.empty();
  }
}
