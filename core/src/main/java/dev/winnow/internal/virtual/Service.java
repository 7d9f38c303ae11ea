package dev.winnow.internal.virtual;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.text.Words;
import dev.winnow.model.RandomStream;
import dev.winnow.study.StudyException;

/**
 * What a simulated worker makes of a task, and how long it takes. A replication's time is, like its
 * output, a function of (seed, system, replication), so fleets of any size face the same work.
 */
final class Service implements AutoCloseable {
  /** A task of this many mean times to failure would need 22,000 attempts. */
  private static final int HOPELESS = 10;

  private final WholeTasks runner;
  private final ReplicationTime time;
  private final long timeSeed;
  private final RandomStream failures;
  private final long nanosToFailure;
  private final long recoveryNanos;

  /** A reply, and the time for which its task holds a worker. */
  record Outcome(Reply reply, long nanos) {}

  Service(Problem problem, Streams streams, Timing timing) {
    runner = new WholeTasks(problem, streams);
    time = timing.replication();
    RandomStream own = RandomStream.common(streams.seed(), -2);
    timeSeed = own.substream(0).seed();
    failures = own.substream(1);
    nanosToFailure = timing.timeToFailure().toNanos();
    recoveryNanos = timing.recovery().toNanos();
  }

  Outcome serve(Task task) {
    Reply reply = runner.run(task);
    long nanos = Math.max(1, Math.round(nanos(task, reply.outputs().column(0))));
    if (nanosToFailure > 0) {
      refuseHopeless(nanos);
      double survived = nanosToFailure * failures.nextExponential();
      if (survived < nanos) {
        return new Outcome(Reply.lost(task.id()), (long) (survived + recoveryNanos));
      }
    }
    return new Outcome(new Reply(task.id(), reply.outputs(), nanos, reply.failure()), nanos);
  }

  private double nanos(Task task, double[] outputs) {
    double nanos = 0;
    int done = 0;
    for (int s = 0; done < outputs.length; s++) {
      int system = task.systems()[s];
      for (int r = 0; r < task.counts()[s] && done < outputs.length; r++) {
        RandomStream random = RandomStream.of(timeSeed, system, task.firsts()[s] + r);
        nanos += time.nanos(system, outputs[done++], random);
      }
    }
    return nanos;
  }

  private void refuseHopeless(long nanos) {
    if (nanos / HOPELESS > nanosToFailure) {
      throw new StudyException(
          "",
          "a task of %ss would hardly ever finish on workers that fail every %ss. Use a longer time to failure."
              .formatted(Words.number(nanos / 1e9), Words.number(nanosToFailure / 1e9)));
    }
  }

  @Override
  public void close() {
    runner.close();
  }
}
