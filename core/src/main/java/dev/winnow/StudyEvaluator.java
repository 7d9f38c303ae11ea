package dev.winnow;

import dev.winnow.internal.evaluate.Evaluator;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.study.Evaluation;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a study on a simulated cluster in virtual time, to measure its accuracy and effort. The
 * figures follow from the study's seed alone. A setting out of range gives an {@link
 * IllegalArgumentException}. Not thread-safe.
 *
 * <pre>{@code
 * Evaluation evaluation = StudyEvaluator.of(study).workers(16).evaluate(200);
 * }</pre>
 */
public final class StudyEvaluator {
  private final ResolvedStudy study;
  private int workers = 1;
  private @Nullable Double delta;
  private Duration replicationTime;
  private Duration messageDelay = Duration.ZERO;
  private Duration timeToFailure = Duration.ZERO;
  private Duration recovery = Duration.ZERO;

  private StudyEvaluator(ResolvedStudy study) {
    this.study = study;
    this.replicationTime = Evaluator.usualReplicationTime(study.problem());
  }

  /**
   * Begins with one worker, no delays and no failures.
   *
   * @throws StudyException if the study is invalid
   */
  public static StudyEvaluator of(Study study) {
    return new StudyEvaluator(ResolvedStudy.of(study));
  }

  /** Sets the number of simulated workers, up to a million. */
  public StudyEvaluator workers(int count) {
    requireCount("workers", count);
    workers = count;
    return this;
  }

  /** Scores a pick less than this from the best as good. The default is the procedure's delta. */
  public StudyEvaluator delta(double good) {
    require(good >= 0 && Double.isFinite(good), "delta must be a number, 0 or more.");
    delta = good;
    return this;
  }

  /**
   * Sets the mean of a replication's time, which is exponential. The default is a built-in
   * problem's {@code delay}, or else 1 ms.
   */
  public StudyEvaluator replicationTime(Duration mean) {
    require(mean.compareTo(Duration.ZERO) > 0, "a replication's time must be longer than zero.");
    replicationTime = mean;
    return this;
  }

  /** Sets the time of a message, each way between the coordinator and a worker. */
  public StudyEvaluator messageDelay(Duration delay) {
    require(!delay.isNegative(), "a message's delay must not be negative.");
    messageDelay = delay;
    return this;
  }

  /** Lets each worker fail after so much working time on average, and be back after the other. */
  public StudyEvaluator failures(Duration meanTimeToFailure, Duration timeToRecover) {
    require(
        meanTimeToFailure.compareTo(Duration.ZERO) > 0 && !timeToRecover.isNegative(),
        "the time to failure must be longer than zero, and that to recover not negative.");
    timeToFailure = meanTimeToFailure;
    recovery = timeToRecover;
    return this;
  }

  /**
   * Does so many independent runs, up to a million, on this JVM's processors.
   *
   * @throws WinnowException if the model or the procedure fails in one of them
   */
  public Evaluation evaluate(int runs) throws InterruptedException {
    requireCount("runs", runs);
    Timing timing =
        Timing.of(ReplicationTime.exponential(replicationTime, 0, study.problem()))
            .withMessageDelay(messageDelay)
            .withFailures(timeToFailure, recovery);
    Evaluator evaluator = new Evaluator(study, workers, timing, delta);
    return evaluator.evaluate(runs, evaluator.suitableThreads(), finished -> {});
  }

  private static void requireCount(String what, int count) {
    require(
        count >= 1 && count <= Evaluator.MOST,
        "the number of " + what + " is " + count + ", but it must be from 1 to a million.");
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
