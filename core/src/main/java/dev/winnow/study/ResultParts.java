package dev.winnow.study;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values behind a result's interfaces. They are not public, so that they can grow. */
final class ResultParts {
  record Entry(
      int index,
      String name,
      Map<String, Object> variables,
      long n,
      double mean,
      double stdError,
      Map<String, OutputMean> outputs,
      Optional<Interval> distanceFromBest)
      implements Candidate {}

  record Average(long n, double mean, double stdError) implements OutputMean {}

  record Bounds(double mean, double low, double high, double confidence) implements Interval {}

  record Comparison(Candidate system, long pairs, Map<String, Interval> improvements)
      implements Baseline {}

  record Warned(String code, String text) implements Warning {}

  record Needed(long replications, double seconds, boolean isLowerBound) implements Remaining {}

  record Failed(int system, String name, long replication, long seed)
      implements FailedReplication {}

  record Estimated(double probability, double delta, String statement) implements Estimate {}

  record Confirmed(long n, double mean, double stdError, double confidence, double low, double high)
      implements Confirmation {}

  record Spent(
      BigDecimal spent,
      Optional<BigDecimal> budget,
      double nodeSeconds,
      int peakNodes,
      BigDecimal coordinator,
      List<Cost.Lease> leases)
      implements Cost {}

  record Rented(String node, Instant from, double seconds, BigDecimal cost, String ending)
      implements Cost.Lease {}

  private ResultParts() {}

  static <T> Map<String, T> ordered(Map<String, T> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
