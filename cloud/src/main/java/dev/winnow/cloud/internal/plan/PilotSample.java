package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.table.Moments;
import java.util.List;

/**
 * What a pilot found. Outputs have the sign that makes larger better.
 *
 * @param systems a random sample of the study's, each with at least two outputs
 * @param variation the standard deviation of a replication's time over its mean
 * @param commonShare the share of the variance that common random numbers remove from differences
 * @param seconds how long the pilot took
 */
public record PilotSample(
    List<Sampled> systems, double variation, double commonShare, double seconds) {
  /** One system's outputs, and the time in the model for all of them. */
  public record Sampled(Moments.Sample outputs, double seconds) {
    double secondsEach() {
      return seconds / (double) outputs.count();
    }
  }

  public long replications() {
    return systems.stream().mapToLong(system -> system.outputs.count()).sum();
  }

  /** Returns the mean time of a replication, with each system weighted alike. */
  public double secondsEach() {
    return Math.max(1e-9, systems.stream().mapToDouble(Sampled::secondsEach).average().orElse(0));
  }
}
