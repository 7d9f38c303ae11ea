package dev.winnow.internal.model.process;

import dev.winnow.internal.model.BatchSimulator.Span;
import java.util.List;

/**
 * Sends a process some requests at once and waits for all the answers.
 *
 * <p>From outside, a process that never flushes its answer looks like a slow replication. So when
 * one has been silent for unusually long and uses no processor time, its stdin is closed. A slow
 * replication is not disturbed by that, and answers when it is done. A process that was in truth
 * waiting for input exits at once, which flushes what it held. Since a slow replication may just
 * happen to end then, this proves nothing until it has been repeated with twice the wait.
 */
final class Exchange {
  /** After the process has died, the time for its last output to arrive. */
  private static final long DRAINING_NANOS = 2_000_000_000;

  /** A process is idle if it is on a processor for less than one part in so many. */
  private static final int IDLE_SHARE = 30;

  enum Result {
    ANSWERED,
    /** Its first answer exceeded the timeout, which may or may not be due to its starting. */
    ANSWERED_LATE,
    CRASHED,
    TIMED_OUT,
    /** It answered just after its stdin was closed. */
    ANSWERED_AT_END_OF_INPUT,
    /** It exited without answering just after its stdin was closed. */
    LEFT_AT_END_OF_INPUT
  }

  private final ModelProcess process;
  private final Patience patience;
  private final long idleNanos;
  private long sampledAt;
  private long cpuAtSample = -1;
  private long inputClosedAt;

  Exchange(ModelProcess process, Patience patience) {
    this.process = process;
    this.patience = patience;
    this.idleNanos = patience.idleNanos();
  }

  Result run(Requests requests, List<Span> spans) throws InterruptedException {
    long sentAt = process.clock().nanos();
    long lastSeenAlive = sentAt;
    boolean fresh = !process.hasStarted();
    process.send(requests, spans);
    while (true) {
      long limit = patience.limitNanos(process.hasStarted());
      ModelProcess.Status status = process.await(Math.min(AwakeClock.TICK_NANOS, limit));
      long now = process.clock().nanos();
      boolean answered = status.answers() == spans.size();
      if (process.isAlive()) {
        lastSeenAlive = now;
      }
      if (answered || status.ended() || now - lastSeenAlive > DRAINING_NANOS) {
        patience.expect(now - sentAt);
        Result result = conclude(answered, now);
        boolean late = fresh && process.firstAnswerNanos() > patience.limitNanos(true);
        return result == Result.ANSWERED && late ? Result.ANSWERED_LATE : result;
      }
      if (status.quietNanos() > patience.limitNanos(process.hasStarted())) {
        return Result.TIMED_OUT;
      }
      if (process.isInputOpen() && seemsToWait(status.quietNanos(), now)) {
        process.closeInput();
        inputClosedAt = now;
      }
    }
  }

  private Result conclude(boolean answered, long now) {
    if (!process.isInputOpen() && now - inputClosedAt < idleNanos / 2) {
      return answered ? Result.ANSWERED_AT_END_OF_INPUT : Result.LEFT_AT_END_OF_INPUT;
    }
    return answered ? Result.ANSWERED : Result.CRASHED;
  }

  /** Tells whether it has been silent for the whole idle time, and idle for half of that. */
  private boolean seemsToWait(long quietNanos, long now) {
    if (quietNanos < idleNanos / 2) {
      cpuAtSample = -1;
      return false;
    }
    if (cpuAtSample >= 0 && now - sampledAt < idleNanos / 2) {
      return false;
    }
    long cpu = process.cpuTime().toNanos();
    boolean idle = cpuAtSample >= 0 && Math.abs(cpu - cpuAtSample) < (now - sampledAt) / IDLE_SHARE;
    cpuAtSample = cpu;
    sampledAt = now;
    return idle;
  }
}
