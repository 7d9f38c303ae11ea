package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.study.Output;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What a pilot found.
 *
 * @param systems a random sample of the study's, each with at least two replications; the baseline,
 *     if there is one, comes first
 * @param common whether they shared their random numbers
 * @param variation the standard deviation of a replication's time over its mean
 * @param seconds how long the pilot took
 * @param unfinishedSeconds how long it waited in vain for some replications; usually 0
 */
public record PilotSample(
    List<Sampled> systems,
    boolean common,
    double variation,
    double seconds,
    double unfinishedSeconds) {
  /** One system's first replications, and the time in the model for them. */
  public static final class Sampled {
    private final double[][] outputs;
    private final double seconds;

    /**
     * It takes a row for each output with a goal or a limit; goals are turned so that more is
     * better.
     */
    Sampled(double[][] outputs, double seconds) {
      this.outputs = outputs;
      this.seconds = seconds;
    }

    double[] output(int output) {
      return outputs[output];
    }

    int count() {
      return outputs[0].length;
    }

    double seconds() {
      return seconds;
    }

    Sampled taking(double otherSeconds) {
      return new Sampled(outputs, otherSeconds);
    }

    Moments.Sample moments(int output) {
      return PilotSample.moments(outputs[output]);
    }
  }

  public long replications() {
    return systems.stream().mapToLong(Sampled::count).sum();
  }

  /** Returns the mean time of a replication, with each system weighted alike. */
  public double secondsEach() {
    return Math.max(
        1e-9, systems.stream().mapToDouble(s -> s.seconds / s.count()).average().orElse(0));
  }

  /** Returns the outputs that a procedure looks at. They come first among a study's. */
  static List<Output> decisive(ResolvedStudy study) {
    return study.outputs().stream()
        .filter(output -> output.isGoal() || output.isLimited())
        .toList();
  }

  static Moments.Sample moments(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    double mean = all.getMin() == all.getMax() ? all.getMin() : all.getAverage();
    double squares = 0;
    double cubes = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
      cubes += (value - mean) * (value - mean) * (value - mean);
    }
    return new Moments.Sample(values.length, mean, squares, cubes, all.getMin(), all.getMax());
  }
}
