package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.stats.Quantiles;

/**
 * Plays a {@link Trace} on some processors, as a fluid model of the coordinator. A stage takes its
 * work over the processors, and then waits for its slowest replication. During that wait the others
 * run ahead; that lead shortens the next stages, less the part spent on systems that drop out.
 */
final class TraceReplay {
  /** Typical costs of a cluster: a task's round trip, and the coordinator's time for each. */
  private static final double ROUND_TRIP_SECONDS = 1e-3;

  private static final double TASK_SECONDS = 50e-6;
  private static final double OUTPUT_SECONDS = 30e-9;
  private static final double FULL_TASK_SECONDS = 0.02;

  /**
   * How far a run gets.
   *
   * @param seconds of work for the whole trace, however long it was given
   * @param replications those used within the time that it was given
   */
  record Outcome(double seconds, double replications) {}

  private final int processors;
  private final double sigma;
  private final double[] slowest;

  /** Replication times are taken as lognormal, with this standard deviation over their mean. */
  TraceReplay(int processors, double variation) {
    this.processors = processors;
    this.sigma = Math.sqrt(StrictMath.log1p(variation * variation));
    this.slowest = new double[processors + 1];
  }

  Outcome play(Trace trace, double givenSeconds) {
    double time = 0;
    double used = 0;
    double lead = 0;
    double width = 1;
    double unfinished = 0;
    for (Trace.Stage stage : trace.stages()) {
      double each = stage.seconds() / stage.replications();
      lead *= Math.min(1, stage.width() / width);
      double ready = Math.min(lead, stage.seconds() * Math.min(1, width / stage.width()));
      double work = stage.seconds() - ready;
      lead = work > 0 ? 0 : lead - ready;
      double took = 0;
      if (work > 0) {
        double longest = each * slowest(work / each);
        took = Math.max(work / processors + longest - each / 2, longest) + ROUND_TRIP_SECONDS;
        lead = stage.last() ? 0 : processors * took - work;
        unfinished = lead / processors;
      }
      double tasks = Math.min(stage.replications(), stage.seconds() / FULL_TASK_SECONDS);
      took = Math.max(took, TASK_SECONDS * tasks + OUTPUT_SECONDS * stage.replications());
      used += stage.replications() * Math.max(0, Math.min(1, (givenSeconds - time) / took));
      time += took;
      width = stage.width();
    }
    return new Outcome(time + Math.max(0, unfinished - lead / processors), used);
  }

  /** The expected longest of the replications that run together, in mean times. */
  private double slowest(double replications) {
    int together = (int) Math.max(1, Math.min(processors, replications));
    if (slowest[together] == 0) {
      double z = Quantiles.upperNormal(0.5 / (together + 0.5));
      slowest[together] = Math.max(1, StrictMath.exp(sigma * (z - sigma / 2)));
    }
    return slowest[together];
  }
}
