package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.ThreadWorkers;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.study.OutputLayout;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Output;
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

  /** With fewer systems than this, a sample says little about the rest. */
  static final int FAIR_SAMPLE = 16;

  /** Before the closer looks a system gets this many, or more while all together have few. */
  private static final int USUAL_EACH = 32;

  private static final int FEW_IN_ALL = 1 << 16;
  private static final int MOST_EACH = 8192;
  private static final int CLOSER_LOOKS = 6;
  private static final int KEPT_ONE_IN = 3;
  private static final double TASK_NANOS = 2e6;

  /** A first wave that took longer is taken to be slow in itself, and not worth timing again. */
  private static final long LONGEST_START_NANOS = 20_000_000_000L;

  /** A wave is given up at this many times both its own forecast and the pilot's time. */
  private static final int OVERRUN = 3;

  /** A replication of the pilot failed, as one of the run would. */
  public static final class ModelFailure extends RuntimeException {
    ModelFailure(String message) {
      super(message);
    }
  }

  /** Some replications of the system at a place, and the rows that take its outputs. */
  private record Piece(int place, int first, int count, double[][] rows) {
    Piece part(int from, int length) {
      return new Piece(place, first + from, length, rows);
    }
  }

  private final ResolvedStudy study;
  private final OutputLayout layout;
  private final Workers workers;
  private final long start;
  private final long longestNanos;
  private final RandomStream random;
  private final Map<Integer, Integer> shuffled = new HashMap<>();
  private final List<PilotSample.Sampled> found = new ArrayList<>();
  private final List<Output> outputs;
  private final SummaryStatistics singleTimes = new SummaryStatistics();
  private long tasks;
  private long wantedNanos;
  private long unfinishedNanos;
  private double nanosEach = Double.POSITIVE_INFINITY;

  private Pilot(ResolvedStudy study, Workers workers, Duration longest) {
    this.study = study;
    this.layout = new OutputLayout(study.outputs(), List.of());
    this.workers = workers;
    this.outputs = PilotSample.decisive(study);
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
    return new Pilot(study, workers, longest).measure(wanted.toNanos(), false);
  }

  /** The same on workers whose first replications include the start of the model. */
  static PilotSample runCold(
      ResolvedStudy study, Workers workers, Duration wanted, Duration longest)
      throws InterruptedException {
    return new Pilot(study, workers, longest).measure(wanted.toNanos(), true);
  }

  /** The same on threads of this JVM. */
  static PilotSample run(ResolvedStudy study, int threads, Duration wanted, Duration longest)
      throws InterruptedException {
    try (Workers workers = new ThreadWorkers(study.problem(), streams(study), threads)) {
      return runCold(study, workers, wanted, longest);
    }
  }

  private PilotSample measure(long nanos, boolean cold) throws InterruptedException {
    wantedNanos = nanos;
    int most = Math.min(study.problem().systems().count(), MOST_SYSTEMS);
    int mostEach = Math.max(USUAL_EACH, Math.min(MOST_EACH / 8, FEW_IN_ALL / most));
    // Any two neighbours along a Pareto front may need pairing, so there all are sampled alike.
    boolean front = outputs.stream().filter(Output::isGoal).count() > 1;
    int systems = Math.min(most, Math.max(2, workers.count() / 2));
    int each = 2;
    wave(IntStream.range(0, systems).toArray(), each);
    if (cold && elapsed() < Math.min(LONGEST_START_NANOS, longestNanos / OVERRUN)) {
      timeAgain(systems, each *= 2);
    }
    while ((systems < most || each < mostEach)
        && fits((long) systems * each, front ? nanos : nanos / 2)) {
      boolean wide = front && systems >= FAIR_SAMPLE;
      if (each < (wide ? OutputFit.ENOUGH_TO_RESAMPLE : FEW_EACH) || systems == most) {
        each *= 2;
      } else {
        systems = Math.min(most, 2 * systems);
      }
      wave(IntStream.range(0, systems).toArray(), each);
    }
    int[] leaders = IntStream.range(0, found.size()).toArray();
    for (int look = 0; look < CLOSER_LOOKS && each < MOST_EACH && !front; look++) {
      leaders = best(leaders);
      if (fits((long) leaders.length * each, nanos)) {
        wave(leaders, each *= 2);
      }
    }
    boolean timed = singleTimes.getN() >= 2 && nanosEach >= TASK_NANOS;
    double variation = timed ? singleTimes.getStandardDeviation() / singleTimes.getMean() : 0;
    return new PilotSample(
        List.copyOf(found),
        study.streams().common(),
        variation,
        elapsed() / 1e9,
        unfinishedNanos / 1e9);
  }

  /** Doubles the first wave, whose outputs stay but whose times give way to the second's. */
  private void timeAgain(int systems, int each) throws InterruptedException {
    List<PilotSample.Sampled> first = List.copyOf(found);
    singleTimes.clear();
    wave(IntStream.range(0, systems).toArray(), each);
    for (int place = 0; place < systems && unfinishedNanos == 0; place++) {
      PilotSample.Sampled both = found.get(place);
      found.set(place, both.taking(2 * (both.seconds() - first.get(place).seconds())));
    }
  }

  private boolean fits(long replications, long nanos) {
    return unfinishedNanos == 0 && (double) elapsed() + nanosFor(replications) <= (double) nanos;
  }

  private double nanosFor(long replications) {
    long turns = (replications + workers.count() - 1) / workers.count();
    return (double) turns * nanosEach;
  }

  /**
   * Brings the systems at some places of the sample up to a count, or else changes none of them.
   */
  private void wave(int[] places, int each) throws InterruptedException {
    int size = (int) Math.max(1, Math.min(each, TASK_NANOS / nanosEach));
    Map<Long, Piece> open = new HashMap<>();
    List<Piece> wanted = Arrays.stream(places).mapToObj(place -> rest(place, each)).toList();
    for (Piece all : wanted) {
      for (int from = 0; from < all.count; from += size) {
        send(all.part(from, Math.min(size, all.count - from)), open);
      }
    }
    long replications = wanted.stream().mapToLong(Piece::count).sum();
    long began = elapsed();
    double overrun = OVERRUN * Math.max((double) wantedNanos, nanosFor(replications));
    long deadline = (long) Math.min((double) longestNanos, (double) began + overrun);
    double[] seconds = new double[Arrays.stream(places).max().orElseThrow() + 1];
    while (!open.isEmpty()) {
      if (elapsed() >= deadline) {
        giveUp(elapsed() - began);
        return;
      }
      Reply reply = workers.poll(deadline - elapsed());
      Piece piece = reply == null ? null : open.remove(reply.taskId());
      if (reply != null && piece != null) {
        accept(piece, reply, open);
        seconds[piece.place] += reply.nanos() / 1e9;
      }
    }
    for (Piece all : wanted) {
      if (all.first == 0) {
        found.add(new PilotSample.Sampled(all.rows, seconds[all.place]));
      } else {
        found.set(
            all.place,
            new PilotSample.Sampled(all.rows, found.get(all.place).seconds() + seconds[all.place]));
      }
    }
    nanosEach = Math.max(1, 1e9 * Arrays.stream(seconds).sum() / (double) replications);
  }

  private void giveUp(long waited) {
    if (found.isEmpty()) {
      throw new StudyException(
          "fleet",
          "the model is too slow for a pilot within the study's limits. Raise them, or set fleet.nodes to run without a plan.");
    }
    unfinishedNanos = Math.max(1, waited);
  }

  /** Returns what the system at a place lacks of a count. A new place gets its system here. */
  private Piece rest(int place, int each) {
    double[][] rows = new double[outputs.size()][];
    if (place >= found.size()) {
      draw(place);
      Arrays.setAll(rows, output -> new double[each]);
      return new Piece(place, 0, each, rows);
    }
    PilotSample.Sampled had = found.get(place);
    Arrays.setAll(rows, output -> Arrays.copyOf(had.output(output), each));
    return new Piece(place, had.count(), each - had.count(), rows);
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
    int done = block.size();
    for (int output = 0; done > 0 && output < piece.rows.length; output++) {
      System.arraycopy(block.columns()[output], 0, piece.rows[output], piece.first, done);
    }
    if (done == 1) {
      singleTimes.addValue((double) reply.nanos());
    }
    if (done < piece.count) {
      send(piece.part(done, piece.count - done), open);
    }
  }

  /** One step of a Fisher-Yates shuffle that stores only what it has moved. */
  private void draw(int place) {
    int baseline = study.fresh().baseline();
    int other =
        place == 0 && baseline >= 0
            ? baseline
            : random.nextInt(place, study.problem().systems().count());
    int system = systemAt(other);
    shuffled.put(other, systemAt(place));
    shuffled.put(place, system);
  }

  private int systemAt(int place) {
    return shuffled.getOrDefault(place, place);
  }

  private int[] best(int[] places) {
    int[] order = Contenders.order(outputs, Arrays.stream(places).mapToObj(found::get).toList());
    int kept = Math.min(places.length, Math.max(FEW_EACH, places.length / KEPT_ONE_IN));
    return Arrays.stream(order).limit(kept).map(rank -> places[rank]).toArray();
  }

  private long elapsed() {
    return workers.nanoTime() - start;
  }
}
