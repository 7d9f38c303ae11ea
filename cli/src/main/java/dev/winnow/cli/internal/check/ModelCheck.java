package dev.winnow.cli.internal.check;

import dev.winnow.cli.internal.check.Findings.Forecast;
import dev.winnow.cli.internal.check.Observations.Shape;
import dev.winnow.cloud.internal.plan.EffortForecast;
import dev.winnow.cloud.internal.plan.Pilot;
import dev.winnow.internal.audit.Replication;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.study.ResolvedStudy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries a study's model. The planner's pilot chooses the replications and makes the forecast; what
 * it draws also shows the outputs, and some of that is run again.
 */
public final class ModelCheck {
  private static final double USUAL_SECONDS = 3;

  /** A slower model gets the time of so many replications in a row, up to the longest time. */
  private static final int TURNS = 8;

  private static final double LONGEST_SECONDS = 16;
  private static final Duration NO_LIMIT = Duration.ofDays(3650);
  private static final int MOST_REPEATS = 200;
  private static final int MOST_PAIRS = 256;

  /** About what the shortest run takes, from its first task to its result. */
  private static final double ENGINE_SECONDS = 0.15;

  private final ResolvedStudy given;
  private final DeltaRange range;
  private final ResolvedStudy study;
  private final int threads;
  private final Streams streams;

  public ModelCheck(ResolvedStudy given, int threads) {
    this.given = given;
    range = new DeltaRange(given);
    study = range.studyWithDelta();
    this.threads = threads;
    streams = Pilot.streams(study);
  }

  /** Takes about the time wanted, or a time that suits the model. */
  public Findings run(@Nullable Duration wanted) throws InterruptedException {
    RecordingWorkers workers = new RecordingWorkers(study, streams, threads);
    double turn;
    double seconds;
    EffortForecast effort;
    try (workers) {
      turn = warmUp(workers);
      seconds =
          wanted == null
              ? Math.max(USUAL_SECONDS, Math.min(TURNS * turn, LONGEST_SECONDS))
              : wanted.toNanos() / 1e9;
      Duration time = Duration.ofNanos((long) (1e9 * seconds));
      effort = new EffortForecast(study, Pilot.run(study, workers, time, NO_LIMIT));
    }
    double each = effort.secondsPerReplication();
    Repeatability repeatability;
    try (RecordingWorkers alone = new RecordingWorkers(study, streams, 1)) {
      int count = (int) Math.max(2, Math.min(MOST_REPEATS, seconds / 4 / each));
      repeatability = Repeatability.test(workers.recorded(), count, alone);
    }
    Observations seen = new Observations(workers.names(), workers.recorded());
    List<Shape> shapes = seen.shapes();
    int noisy =
        IntStream.range(0, shapes.size()).filter(i -> shapes.get(i).sd() > 0).findFirst().orElse(0);
    Observations paired = streams.common() ? seen : onCommonSeeds(threads * seconds / 2 / each);
    return new Findings(
        given,
        threads,
        workers.recorded().size(),
        streams.common() ? seen.commonSeeds() : workers.recorded().size(),
        seen.systems(),
        each,
        shapes,
        repeatability,
        paired.correlation(noisy),
        forecast(effort, shapes.get(0), Math.max(0, turn - each)));
  }

  /** Starts every worker, so that starting is not taken for the time of a replication. */
  private double warmUp(RecordingWorkers workers) throws InterruptedException {
    long start = System.nanoTime();
    int count = Math.max(2, threads);
    workers.run(
        IntStream.range(0, count).mapToObj(i -> new Replication(spread(i, count), i)).toList());
    return (System.nanoTime() - start) / 1e9;
  }

  /** The study's own procedure shares no seeds, so sharing them takes replications of its own. */
  private Observations onCommonSeeds(double affordable) throws InterruptedException {
    int systems = Math.min(study.problem().systems().count(), affordable < 64 ? 2 : 4);
    int each = (int) Math.min(MOST_PAIRS, affordable / systems);
    List<Replication> replications =
        IntStream.range(0, each < Observations.LEAST_PAIRS ? 0 : systems * each)
            .mapToObj(i -> new Replication(spread(i % systems, systems), i / systems))
            .toList();
    try (RecordingWorkers workers =
        new RecordingWorkers(study, new Streams(streams.seed(), true), threads)) {
      workers.run(replications);
      return new Observations(workers.names(), workers.recorded());
    }
  }

  /** Returns one of some systems that lie evenly through the study's. */
  private int spread(int place, int count) {
    return (int) ((place + 0.5) / count * study.problem().systems().count());
  }

  /**
   * Returns a row for each delta.
   *
   * @param starting the time until the workers were ready
   */
  private List<Forecast> forecast(EffortForecast effort, Shape first, double starting)
      throws InterruptedException {
    List<Forecast> rows = new ArrayList<>();
    double arithmetic = 0;
    for (DeltaRange.Step step : range.steps(first)) {
      EffortForecast.Effort needed = effort.at(Double.isNaN(step.delta()) ? 1 : step.delta());
      // The first is traced by cold code, as a run would be, and no narrower delta takes less.
      arithmetic = Math.max(arithmetic, needed.procedureSeconds());
      double seconds = ENGINE_SECONDS + starting + arithmetic + needed.modelSeconds() / threads;
      rows.add(
          new Forecast(
              step.delta(),
              Math.round(needed.replications()),
              seconds,
              needed.atLeast(),
              step.own()));
    }
    return rows;
  }
}
