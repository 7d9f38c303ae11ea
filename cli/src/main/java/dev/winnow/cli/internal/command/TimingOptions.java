package dev.winnow.cli.internal.command;

import dev.winnow.internal.evaluate.Evaluator;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.text.Durations;
import dev.winnow.internal.text.Words;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.study.WinnowException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that describe a simulated cluster. A picocli mixin. */
final class TimingOptions {
  private static final double LARGEST_CV = 100;

  enum Distribution {
    CONSTANT,
    EXPONENTIAL,
    LOGNORMAL,
    OUTPUT
  }

  static final class Time implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      try {
        return Durations.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(Words.quote(text) + " must be " + e.getMessage());
      }
    }
  }

  @Option(
      names = "--replication-time",
      paramLabel = "TIME",
      converter = Time.class,
      description = "The mean time of a replication. Default: the problem's delay, or 1ms.")
  @Nullable Duration time;

  @Option(
      names = "--distribution",
      paramLabel = "NAME",
      description =
          "Of replication times: exponential (default), constant, lognormal, or output, in which"
              + " each unit of output takes one replication time.")
  Distribution distribution = Distribution.EXPONENTIAL;

  @Option(
      names = "--cv",
      paramLabel = "RATIO",
      description = "The standard deviation of lognormal times over their mean. Default: 1.")
  @Nullable Double cv;

  @Option(
      names = "--correlation",
      paramLabel = "RHO",
      description = "Between a replication's output and its time, from -1 to 1. Default: 0.")
  double correlation;

  @Option(
      names = "--message-delay",
      paramLabel = "TIME",
      converter = Time.class,
      description = "Each way between the coordinator and a worker.")
  Duration messageDelay = Duration.ZERO;

  @Option(
      names = "--time-to-failure",
      paramLabel = "TIME",
      converter = Time.class,
      description = "A worker's mean working time between failures. Default: none fails.")
  @Nullable Duration timeToFailure;

  @Option(
      names = "--recovery",
      paramLabel = "TIME",
      converter = Time.class,
      description = "From a failure until it is noticed and the worker is back.")
  Duration recovery = Duration.ZERO;

  @Option(
      names = "--task-cost",
      paramLabel = "TIME",
      converter = Time.class,
      description = "The coordinator's own time for each task.")
  Duration taskCost = Duration.ZERO;

  @Option(
      names = "--output-cost",
      paramLabel = "TIME",
      converter = Time.class,
      description = "The coordinator's own time for each output.")
  Duration outputCost = Duration.ZERO;

  void check() {
    require(time == null || !time.isZero(), "--replication-time must be longer than zero.");
    require(Math.abs(correlation) <= 1, "--correlation must be from -1 to 1.");
    require(
        correlation == 0
            || distribution == Distribution.EXPONENTIAL
            || distribution == Distribution.LOGNORMAL,
        "--correlation needs --distribution exponential or lognormal.");
    require(cv == null || (cv > 0 && cv <= LARGEST_CV), "--cv must be above 0 and at most 100.");
    require(
        cv == null || distribution == Distribution.LOGNORMAL,
        "--cv needs --distribution lognormal.");
    require(
        timeToFailure == null || !timeToFailure.isZero(),
        "--time-to-failure must be longer than zero. Leave it out for no failures.");
    require(timeToFailure != null || recovery.isZero(), "--recovery needs --time-to-failure.");
  }

  Timing timing(Problem problem) {
    Duration mean = time == null ? Evaluator.usualReplicationTime(problem) : time;
    ReplicationTime replication =
        switch (distribution) {
          case CONSTANT -> ReplicationTime.constant(mean);
          case EXPONENTIAL -> ReplicationTime.exponential(mean, correlation, problem);
          case LOGNORMAL ->
              ReplicationTime.lognormal(mean, cv == null ? 1 : cv, correlation, problem);
          case OUTPUT -> ReplicationTime.proportionalToOutput(mean);
        };
    return Timing.of(replication)
        .withMessageDelay(messageDelay)
        .withFailures(Objects.requireNonNullElse(timeToFailure, Duration.ZERO), recovery)
        .withCoordinatorCosts(taskCost, outputCost);
  }

  static void require(boolean holds, String message) {
    if (!holds) {
      throw WinnowException.badInput(message);
    }
  }
}
