package dev.winnow.internal.result;

import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.study.Schedule;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.table.Totals;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Estimate;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Remaining;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Writes a run's state as the result that users read. */
public final class Results {
  private final ResolvedStudy study;
  private final RunState state;
  private final StatisticsTable table;
  private final Ending ending;
  private final Standings standings;
  private final Result.Builder result;

  private Results(String runId, ResolvedStudy study, RunState state, Ending ending) {
    this.study = study;
    this.state = state;
    this.table = state.table();
    this.ending = ending;
    this.standings = Standings.of(study, state);
    this.result =
        Result.builder(runId, study.procedureName(), standings.evidence().goal().outputs());
  }

  /** Returns an identifier that sorts by time (UTC) and is safe as a folder name. */
  public static String newRunId() {
    String time =
        ZonedDateTime.now(ZoneOffset.UTC).format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"));
    return time + "-%06x".formatted(ThreadLocalRandom.current().nextInt(1 << 24));
  }

  public static Result of(String runId, ResolvedStudy study, RunState state, Ending ending) {
    return of(runId, study, state, ending, List.of());
  }

  public static Result of(
      String runId, ResolvedStudy study, RunState state, Ending ending, List<Addendum> addenda) {
    Result.Builder result = new Results(runId, study, state, ending).describe();
    addenda.forEach(addendum -> addendum.addTo(result, ending));
    return result.build();
  }

  private Result.Builder describe() {
    Totals totals = state.totals();
    DetailedProcedure procedure = study.newProcedure();
    result
        .seed(study.streams().seed())
        .statistic(procedure.statistic())
        .replications(state.used(), totals.received - state.used())
        .constants(table.constants())
        .time(totals.elapsedNanos / 1e9, totals.simulationNanos / 1e9, totals.utilization());
    if (ending.error() == null && isFirstLookUnfinished(procedure)) {
      result.warn(unsampled(procedure));
    }
    study.notes().forEach(result::note);
    table.notes().forEach(result::note);
    table.warnings().forEach((code, text) -> result.warn(Warning.of(code, labelled(text))));
    if (ending.error() == null) {
      addFindings(procedure);
    } else {
      result.error(ending.error()).guarantee(ending.guarantee(), Guarantee.Basis.APPROXIMATE);
      Optional.ofNullable(ending.failure()).ifPresent(result::failure);
      standings.addTo(result, leaders -> List.of());
    }
    Schedule schedule = Schedule.load(state.memory());
    return schedule.isEmpty() ? result : result.schedule(schedule.toTree());
  }

  private void addFindings(DetailedProcedure procedure) {
    boolean exact = procedure.isExact(table, state.memory());
    result.guarantee(
        ending.guarantee(), exact ? Guarantee.Basis.EXACT : Guarantee.Basis.APPROXIMATE);
    standings.addTo(result, leaders -> procedure.distancesFromBest(table, state.memory(), leaders));
    if (ending.stoppedBy() != null) {
      addStop(procedure, ending.stoppedBy());
    }
    addEstimate(procedure);
    FreshSample.addTo(result, study, state);
    BaselineGain.addTo(result, study, state, standings);
    if (!exact && procedure.statistic().equals("mean")) {
      Assumptions assumptions =
          ending.guarantee().confidence() == 0
              ? Assumptions.UNSTATED
              : procedure.adaptsToSkew(table, state.memory())
                  ? Assumptions.WIDENED
                  : Assumptions.NORMAL;
      assumptions.check(result, standings, procedure.commonRandomNumbers());
    }
    Assumptions.identicalSystems(standings, procedure.commonRandomNumbers())
        .filter(warning -> !table.warnings().containsKey(warning.code()))
        .ifPresent(result::warn);
  }

  private void addStop(DetailedProcedure procedure, Result.StopReason reason) {
    result.stoppedBy(reason);
    procedure.reachedDelta(table, state.memory()).ifPresent(result::reachedDelta);
    addRemaining(procedure);
    long unused = study.limits().replications() - study.fresh().setAside() - table.used();
    if (reason == Result.StopReason.REPLICATIONS && unused > table.used() / 100) {
      result.note(
          "The next stage did not fit the limit and was not begun. It needs limits.replications of at least "
              + Words.count(table.used() + table.outstanding() + study.fresh().setAside())
              + ".");
    }
  }

  /** A run that goes on is confirmed anew, so those replications are still to come as well. */
  private void addRemaining(DetailedProcedure procedure) {
    OptionalLong forecast = procedure.replicationsLeft(table, state.memory());
    long left = Math.max(forecast.orElse(0), table.outstanding());
    if (left == 0) {
      return;
    }
    left += Math.min(study.fresh().setAside(), Long.MAX_VALUE - left);
    boolean foreseen = forecast.orElse(0) > table.outstanding() || table.isLastStage();
    result.remaining(
        foreseen
            ? Remaining.of(left, secondsFor(left))
            : Remaining.atLeast(left, secondsFor(left)));
  }

  private boolean isFirstLookUnfinished(DetailedProcedure procedure) {
    return (procedure.spendsBudget() && table.used() < procedure.minimumReplications())
        || (!state.isCompleted() && unsampledSurvivors() > 0);
  }

  private long unsampledSurvivors() {
    return Arrays.stream(table.survivors()).filter(system -> table.position(system) == 0).count();
  }

  private Warning unsampled(DetailedProcedure procedure) {
    long unseen = unsampledSurvivors();
    double seconds = Math.ceil(secondsFor(procedure.minimumReplications()));
    return Warning.of(
        "unsampled",
        "Warning: the run ended before its first look at every system."
            + (unseen == 0
                ? ""
                : " No replication was run of %s of the %s systems, and the best may be among them."
                    .formatted(Words.count(unseen), Words.count(table.systems())))
            + (Double.isNaN(seconds)
                ? ""
                : " At this rate that takes about " + (long) seconds + "s."));
  }

  private void addEstimate(DetailedProcedure procedure) {
    if (isFirstLookUnfinished(procedure)) {
      return;
    }
    int pick = standings.selected();
    Optional<Estimate> estimate =
        pick < 0 ? Optional.empty() : procedure.estimate(table, state.memory(), pick);
    estimate.ifPresent(result::estimate);
    if (estimate.isEmpty()
        && procedure.spendsBudget()
        && pick >= 0
        && !standings.evidence().goal().hasLimits()
        && IntStream.range(0, table.systems()).allMatch(system -> table.variance(system) == 0)) {
      result.note(
          "No system's outputs varied, so the chance of a good pick cannot be estimated. Unless the model is deterministic, raise the budget.");
    }
  }

  /** Returns the time that so many replications take at the run's pace; NaN if it has none. */
  private double secondsFor(long replications) {
    return state.used() == 0
        ? Double.NaN
        : (double) state.totals().elapsedNanos
            / 1e9
            * (double) replications
            / (double) state.used();
  }

  /** A warning's text is among the notes too, where only this label sets it apart. */
  private static String labelled(String warning) {
    return warning.startsWith("Warning: ") ? warning : "Warning: " + warning;
  }
}
