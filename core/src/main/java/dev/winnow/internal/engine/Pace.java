package dev.winnow.internal.engine;

/** Turns measured replication times into sizes for tasks and for the queue before the workers. */
final class Pace {
  private static final double FULL_TASK_NANOS = 20e6;

  /** Shorter than a full task, because work that is needed may have to queue behind it. */
  private static final double AHEAD_TASK_NANOS = 5e6;

  /** Below this a task is mostly messaging. */
  private static final double LEAST_TASK_NANOS = 0.25e6;

  private static final int MOST_OUTPUTS = 1 << 16;
  private static final int GROWTH = 4;

  /** A task lasts at least the round trip over this, so that so many for each worker cover it. */
  private static final int TASKS_IN_TRANSIT = 4;

  /** A longer round trip is more likely a slow start than a slow network. */
  private static final long LONGEST_ROUND_TRIP_NANOS = 500_000_000;

  /** With very many workers, tasks grow until sending takes this share of our time. */
  private static final double SENDING_SHARE = 0.5;

  /**
   * While there is work for them, full tasks grow until it takes only this share: the threads that
   * carry a message, here and on the workers, spend dozens of times what the sending does.
   */
  private static final double FULL_SENDING_SHARE = 0.001;

  /** Saving messages alone lengthens a task no further, unless its replications are slow. */
  private static final double MODERATE_NANOS = 125e6;

  private static final double LEAST_MEDIAN_STEP = 1.02;
  private static final double STEP_DECAY = 0.85;

  private double recentTasks;
  private double recentNanos;
  private double recentOutputs;
  private long longestNanos;
  private long leastOverheadNanos = Long.MAX_VALUE;
  private int workerCount;

  /** A running median, which a pause of the coordinator's thread hardly moves. */
  private double sendingNanos = 1_000;

  /** Its first steps are long, or a short run would be over before it had got there. */
  private double medianStep = 3;

  /** Sizes grow from 1, so that a few lucky timings cannot produce a huge task. */
  private int largestAllowed = 1;

  void record(int outputs, long nanos, int workers) {
    workerCount = workers;
    double memory = workers / (workers + 1.0);
    recentTasks = memory * recentTasks + 1;
    recentNanos = memory * recentNanos + Math.max(1, nanos);
    recentOutputs = memory * recentOutputs + outputs;
    longestNanos = Math.max(longestNanos, nanos);
    largestAllowed =
        (int) Math.min(MOST_OUTPUTS, Math.max(largestAllowed, (long) GROWTH * outputs));
  }

  /** Notes the coordinator's own time for sending one task. */
  void recordSending(long nanos) {
    sendingNanos =
        nanos > sendingNanos ? sendingNanos * medianStep : Math.max(1, sendingNanos / medianStep);
    medianStep = Math.max(LEAST_MEDIAN_STEP, 1 + (medianStep - 1) * STEP_DECAY);
  }

  /** Notes the time that a task was out but not in the model. */
  void recordOverhead(long nanos) {
    leastOverheadNanos = Math.min(leastOverheadNanos, nanos);
  }

  /** The least overhead so far, because any more may be a wait in a queue of our own making. */
  private long roundTripNanos() {
    return leastOverheadNanos > LONGEST_ROUND_TRIP_NANOS ? 0 : leastOverheadNanos;
  }

  boolean isMeasured() {
    return recentOutputs > 0;
  }

  long longestTaskNanos() {
    return longestNanos;
  }

  int fullTask() {
    double thrifty = moderate(nanosToSpend(FULL_SENDING_SHARE));
    return outputsIn(FULL_TASK_NANOS, Math.max(thrifty, nanosToSpend(SENDING_SHARE)));
  }

  int aheadTask() {
    return outputsIn(AHEAD_TASK_NANOS, nanosToSpend(SENDING_SHARE));
  }

  int leastTask() {
    return outputsIn(LEAST_TASK_NANOS, moderate(nanosToSpend(SENDING_SHARE)));
  }

  /**
   * Returns how many tasks to keep in flight: one for each worker, those that the network holds,
   * and enough queued to cover a full task's time, so that nobody waits for a look.
   */
  int slots(int workers) {
    return slots(workers, FULL_TASK_NANOS);
  }

  /** Returns how many of those may be filled by running ahead; needed work waits behind them. */
  int aheadSlots(int workers) {
    return slots(workers, AHEAD_TASK_NANOS);
  }

  private int slots(int workers, double queuedNanos) {
    if (!isMeasured()) {
      return workers;
    }
    double queued = Math.min(1, queuedNanos * recentOutputs / recentNanos);
    double inTransit = Math.min(TASKS_IN_TRANSIT, roundTripNanos() * recentTasks / recentNanos);
    return workers + (int) Math.round(workers * (queued + inTransit));
  }

  /** Returns the recent time of one replication. There must be one that {@link #isMeasured}. */
  double nanosEach() {
    return recentNanos / recentOutputs;
  }

  /** Returns the time that so many replications are likely to take; 0 before any was timed. */
  long nanosFor(int outputs) {
    return isMeasured() ? (long) (outputs * recentNanos / recentOutputs) : 0;
  }

  /** The time of the shortest tasks with which sending takes only this share of our time. */
  private double nanosToSpend(double share) {
    return workerCount * sendingNanos / share;
  }

  /** Bounds a time that saves messages but is not needed to keep up with the workers. */
  private double moderate(double nanos) {
    return Math.min(nanos, Math.max(MODERATE_NANOS, (double) nanosFor(TaskRunner.NEVER_CUT)));
  }

  private int outputsIn(double wanted, double forSending) {
    if (!isMeasured()) {
      return 1;
    }
    double perNano = recentOutputs / recentNanos;
    double forNetwork = (double) roundTripNanos() / TASKS_IN_TRANSIT;
    double outputs =
        Math.max(Math.max(wanted, forNetwork) * perNano, Math.rint(forSending * perNano));
    return (int) Math.max(1, Math.min(largestAllowed, outputs));
  }
}
