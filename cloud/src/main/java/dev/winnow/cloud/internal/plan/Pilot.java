package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.ThreadWorkers;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.stats.Order;
import dev.winnow.internal.study.OutputLayout;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.model.RandomStream;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Measures a model before anything is rented. It samples systems at random in waves that double,
 * and then looks closer at the best of them, because those decide what a procedure costs. It has
 * random numbers of its own, so the run's answer does not depend on it.
 */
public final class Pilot {
  private static final int MOST_SYSTEMS = 25_000;
  private static final int FEW_EACH = 4;
  private static final int MOST_EACH = 32;
  private static final int CLOSER_LOOKS = 6;
  private static final int KEPT_ONE_IN = 3;
  private static final double TASK_NANOS = 2e6;

  /** A replication of the pilot failed, as one of the run would. */
  public static final class ModelFailure extends RuntimeException {
    ModelFailure(String message) {
      super(message);
    }
  }

  private record Piece(int place, long first, int count) {}

  private final ResolvedStudy study;
  private final OutputLayout layout;
  private final Workers workers;
  private final long start;
  private final long longestNanos;
  private final RandomStream random;
  private final Map<Integer, Integer> shuffled = new HashMap<>();
  private final List<PilotSample.Sampled> found = new ArrayList<>();
  private final double[] columnSums = new double[MOST_EACH];
  private final SummaryStatistics singleTimes = new SummaryStatistics();
  private long tasks;
  private double nanosEach = Double.POSITIVE_INFINITY;

  private Pilot(ResolvedStudy study, Workers workers, Duration longest) {
    this.study = study;
    this.layout = new OutputLayout(study.outputs(), List.of());
    this.workers = workers;
    this.start = workers.nanoTime();
    this.longestNanos = longest.toNanos();
    this.random = RandomStream.common(streams(study).seed(), -1);
  }

  /** Returns the streams that the pilot's workers must have. */
  public static Streams streams(ResolvedStudy study) {
    long seed = RandomStream.common(study.streams().seed(), -3).seed();
    return new Streams(seed, study.streams().common());
  }

  /**
   * Runs a pilot.
   *
   * @param wanted how long it should take; it takes two replications of two systems regardless
   * @param longest when to give up on those, with a {@link StudyException}
   */
  public static PilotSample run(
      ResolvedStudy study, Workers workers, Duration wanted, Duration longest)
      throws InterruptedException {
    return new Pilot(study, workers, longest).measure(wanted.toNanos());
  }

  /** The same on threads of this JVM. */
  static PilotSample run(ResolvedStudy study, int threads, Duration wanted, Duration longest)
      throws InterruptedException {
    try (Workers workers = new ThreadWorkers(study.problem(), streams(study), threads)) {
      return run(study, workers, wanted, longest);
    }
  }

  private PilotSample measure(long nanos) throws InterruptedException {
    int most = Math.min(study.problem().systems().count(), MOST_SYSTEMS);
    int systems = Math.min(most, Math.max(2, workers.count() / 2));
    int each = 2;
    wave(IntStream.range(0, systems).toArray(), each);
    while ((systems < most || each < MOST_EACH) && fits((long) systems * each, nanos / 2)) {
      if (each < FEW_EACH || systems == most) {
        each *= 2;
      } else {
        systems = Math.min(most, 2 * systems);
      }
      wave(IntStream.range(0, systems).toArray(), each);
    }
    double commonShare = commonShare(each);
    int[] leaders = IntStream.range(0, systems).toArray();
    for (int look = 0; look < CLOSER_LOOKS; look++) {
      leaders = best(leaders);
      if (fits((long) leaders.length * each, nanos)) {
        wave(leaders, each *= 2);
      }
    }
    boolean timed = singleTimes.getN() >= 2 && nanosEach >= TASK_NANOS;
    double variation = timed ? singleTimes.getStandardDeviation() / singleTimes.getMean() : 0;
    return new PilotSample(List.copyOf(found), variation, commonShare, elapsed() / 1e9);
  }

  private boolean fits(long replications, long nanos) {
    long turns = (replications + workers.count() - 1) / workers.count();
    return (double) elapsed() + (double) turns * nanosEach <= (double) nanos;
  }

  /** Brings the systems at some places of the sample up to a count. */
  private void wave(int[] places, int each) throws InterruptedException {
    int size = (int) Math.max(1, Math.min(each, TASK_NANOS / nanosEach));
    Map<Long, Piece> open = new HashMap<>();
    for (int place : places) {
      if (place == found.size()) {
        draw(place);
      }
      for (long first = found.get(place).outputs().count(); first < each; first += size) {
        send(new Piece(place, first, (int) Math.min(size, each - first)), open);
      }
    }
    double nanos = 0;
    long outputs = 0;
    while (!open.isEmpty()) {
      Reply reply = next();
      Piece piece = open.remove(reply.taskId());
      if (piece != null) {
        accept(piece, reply, open);
        nanos += (double) reply.nanos();
        outputs += reply.outputs().size();
      }
    }
    nanosEach = Math.max(1, nanos / (double) Math.max(1, outputs));
  }

  private Reply next() throws InterruptedException {
    while (elapsed() < longestNanos) {
      Reply reply = workers.poll(longestNanos - elapsed());
      if (reply != null) {
        return reply;
      }
    }
    throw new StudyException(
        "fleet",
        "the model is too slow for a pilot within the study's limits. Raise them, or set fleet.nodes to run without a plan.");
  }

  private void send(Piece piece, Map<Long, Piece> open) {
    int[] system = {systemAt(piece.place)};
    open.put(tasks, piece);
    workers.submit(
        new Task(tasks++, system, new long[] {piece.first}, new int[] {piece.count}, piece.count));
  }

  private void accept(Piece piece, Reply reply, Map<Long, Piece> open) {
    OutputLayout.Arranged block = layout.arrange(reply.outputs());
    String failure = block.failure() == null ? reply.failure() : block.failure();
    if (failure != null) {
      String name = study.problem().systems().name(systemAt(piece.place));
      throw new ModelFailure("the pilot failed on system " + name + ": " + failure);
    }
    PilotSample.Sampled before = found.get(piece.place);
    Moments.Sample outputs = before.outputs();
    int done = reply.outputs().size();
    for (int i = 0; i < done; i++) {
      double output = block.columns()[0][i];
      outputs = outputs.plus(new Moments.Sample(1, output, 0));
      if (piece.first + i < MOST_EACH) {
        columnSums[(int) piece.first + i] += output;
      }
    }
    found.set(
        piece.place, new PilotSample.Sampled(outputs, before.seconds() + reply.nanos() / 1e9));
    if (done == 1) {
      singleTimes.addValue((double) reply.nanos());
    }
    if (done < piece.count) {
      send(new Piece(piece.place, piece.first + done, piece.count - done), open);
    }
  }

  /** One step of a Fisher-Yates shuffle that stores only what it has moved. */
  private void draw(int place) {
    int other = random.nextInt(place, study.problem().systems().count());
    int system = systemAt(other);
    shuffled.put(other, systemAt(place));
    shuffled.put(place, system);
    found.add(new PilotSample.Sampled(new Moments.Sample(0, 0, 0), 0));
  }

  private int systemAt(int place) {
    return shuffled.getOrDefault(place, place);
  }

  private int[] best(int[] places) {
    double[] means =
        Arrays.stream(places).mapToDouble(i -> found.get(i).outputs().mean()).toArray();
    int kept = Math.min(places.length, Math.max(FEW_EACH, places.length / KEPT_ONE_IN));
    return Arrays.stream(Order.descending(means)).limit(kept).map(rank -> places[rank]).toArray();
  }

  /** The mean over m systems of one replication varies by ρσ² + (1 − ρ)σ²/m; this solves for ρ. */
  private double commonShare(int each) {
    int systems = found.size();
    double variance = found.stream().mapToDouble(s -> s.outputs().variance()).average().orElse(0);
    if (!study.streams().common() || systems < 2 || variance == 0) {
      return 0;
    }
    SummaryStatistics means = new SummaryStatistics();
    Arrays.stream(columnSums, 0, each).forEach(sum -> means.addValue(sum / systems));
    double share = (systems * means.getVariance() / variance - 1) / (systems - 1);
    return Math.max(0, Math.min(1, share));
  }

  private long elapsed() {
    return workers.nanoTime() - start;
  }
}
