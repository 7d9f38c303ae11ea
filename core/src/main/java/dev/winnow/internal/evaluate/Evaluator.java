package dev.winnow.internal.evaluate;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.goal.Truth;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.problem.BuiltinProblem;
import dev.winnow.internal.procedure.common.GuaranteeKind;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.result.Standings;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.table.Totals;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Result.Status;
import dev.winnow.study.WinnowException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a study in virtual time. Each run's seed follows from the study's and the run's number,
 * and runs are averaged in that order, so the evaluation does not depend on the threads.
 */
public final class Evaluator {
  /** The most runs, and the most simulated workers. */
  public static final int MOST = 1_000_000;

  /** A generous share of the heap for each system of a run in progress. */
  private static final long BYTES_PER_SYSTEM = 400;

  private final ResolvedStudy study;
  private final int workers;
  private final Timing timing;
  private final double delta;
  private final @Nullable Truth truth;

  /** Each measure's value in each run, and the counts of runs. */
  private static final class Tally {
    final double[][] values;
    final AtomicInteger stopped = new AtomicInteger();
    final AtomicInteger subsets = new AtomicInteger();
    final AtomicBoolean screened = new AtomicBoolean();
    final AtomicInteger finished = new AtomicInteger();

    Tally(int runs) {
      values = new double[Measure.values().length][runs];
    }

    @SuppressWarnings("EnumOrdinal")
    double[] of(Measure measure) {
      return values[measure.ordinal()];
    }
  }

  /** A null delta stands for the procedure's own. */
  public Evaluator(ResolvedStudy study, int workers, Timing timing, @Nullable Double delta) {
    study.refuseFleet("an evaluation");
    this.study = study;
    this.workers = workers;
    this.timing = timing;
    this.truth = ExactMeans.of(study, delta).orElse(null);
    this.delta =
        truth != null ? truth.delta() : delta != null ? delta : ExactMeans.delta(study, 0, 0);
  }

  /** Returns a built-in problem's delay, or else 1 ms. */
  public static Duration usualReplicationTime(Problem problem) {
    return problem instanceof BuiltinProblem builtin && !builtin.delay().isZero()
        ? builtin.delay()
        : Duration.ofMillis(1);
  }

  /** Returns a thread for each core, or fewer if so many runs at once might not fit the heap. */
  public int suitableThreads() {
    Runtime runtime = Runtime.getRuntime();
    long fitting = runtime.maxMemory() / (BYTES_PER_SYSTEM * study.problem().systems().count());
    return (int) Math.max(1, Math.min(runtime.availableProcessors(), fitting));
  }

  /**
   * Does the runs.
   *
   * @param progress is told the number of runs finished, on any of the threads
   * @throws WinnowException for the first run in which the model or the procedure fails
   */
  public EvaluationSummary evaluate(int runs, int threads, IntConsumer progress)
      throws InterruptedException {
    Tally tally = new Tally(runs);
    Repeats.forEach(
        runs,
        Math.min(runs, threads),
        number -> {
          run(number, tally);
          progress.accept(tally.finished.incrementAndGet());
        });
    Map<Measure, Estimate> estimates = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      if (!measure.isAccuracy() || (truth != null && truth.isScorable())) {
        estimates.put(measure, measure.estimate(tally.of(measure)));
      }
    }
    return new EvaluationSummary(
        study.streams().seed(),
        study.procedureName(),
        study.problem().systems().count(),
        workers,
        runs,
        tally.stopped.get(),
        tally.subsets.get(),
        delta,
        question(tally.screened.get()),
        estimates,
        notes());
  }

  private void run(int number, Tally tally) {
    long seed = RandomStream.common(study.streams().seed(), -3).substream(number).seed();
    ResolvedStudy seeded = ResolvedStudy.of(study.study().with("seed", seed), study.problem());
    RunState state = new RunState(study.problem().systems().count());
    Ending ending;
    try (VirtualWorkers fleet =
        new VirtualWorkers(seeded.problem(), seeded.streams(), workers, timing)) {
      ending = new Coordinator(seeded, state, fleet).run(coordinator -> {});
    }
    if (ending.error() != null) {
      throw WinnowException.failed(
          "The evaluation failed in run "
              + (number + 1)
              + " (seed "
              + seed
              + "): "
              + ending.error());
    }
    StatisticsTable table = state.table();
    Totals totals = state.totals();
    Standings standings = Standings.of(seeded, state);
    int top = seeded.newProcedure().top();
    boolean subset = Truth.isAboutSet(standings.evidence().goal(), top, ending.guarantee());
    tally.stopped.addAndGet(ending.status() == Status.STOPPED ? 1 : 0);
    tally.screened.compareAndSet(false, GuaranteeKind.of(ending.guarantee()).protectsAllGood());
    tally.subsets.addAndGet(subset ? 1 : 0);
    tally.of(Measure.REPLICATIONS)[number] = (double) state.used();
    tally.of(Measure.WASTED)[number] = (double) (totals.received - state.used());
    tally.of(Measure.SURVIVORS)[number] = table.survivorCount();
    tally.of(Measure.MAKESPAN)[number] = totals.elapsedNanos / 1e9;
    tally.of(Measure.UTILIZATION)[number] = totals.utilization();
    if (truth != null) {
      Truth.Score score =
          truth.score(answer(standings, top, subset, ending.guarantee()), ending.guarantee());
      tally.of(Measure.PCS)[number] = score.correct() ? 1 : 0;
      tally.of(Measure.PGS)[number] = score.good() ? 1 : 0;
      tally.of(Measure.EFER)[number] = score.eliminated();
      tally.of(Measure.SET_WISE)[number] = score.eliminated() == 0 ? 1 : 0;
    }
  }

  /** A run for the top few that was cut short without a guarantee offers its leaders. */
  private static int[] answer(Standings standings, int top, boolean subset, Guarantee guarantee) {
    if (!subset) {
      return IntStream.of(standings.selected()).filter(system -> system >= 0).toArray();
    }
    return top > 1 && !GuaranteeKind.of(guarantee).isAboutSurvivors()
        ? standings.leaders(top)
        : standings.survivors().get().toArray();
  }

  /** Names the right answer, where it is not simply a best system. */
  private Optional<String> question(boolean screens) {
    Goal goal = new Goal(study.outputs());
    int top = study.newProcedure().top();
    String feasible = goal.hasLimits() ? " that meet the limits" : "";
    if (!goal.selectsOne()) {
      return Optional.of(
          (goal.goals() > 1 ? "the Pareto set of the systems" : "the systems") + feasible);
    } else if (top > 1 && !screens) {
      return Optional.of("the best " + top + " systems" + feasible);
    }
    return goal.hasLimits() ? Optional.of("the best of the systems" + feasible) : Optional.empty();
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(study.notes());
    if (!ExactMeans.areCompared(study)) {
      notes.add("Accuracy cannot be scored, because the procedure does not compare means.");
    } else if (truth == null) {
      notes.add("Accuracy cannot be scored, because the model's true means are not known.");
    } else if (!truth.isScorable()) {
      notes.add("Accuracy cannot be scored, because no system meets the standard.");
    }
    return notes;
  }
}
