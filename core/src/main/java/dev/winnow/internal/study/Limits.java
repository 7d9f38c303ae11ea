package dev.winnow.internal.study;

import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A study's limits. One that is not set is {@link #NONE}, or for money infinite. */
public record Limits(long replications, long nanos, double money) {
  public static final long NONE = Long.MAX_VALUE;

  private static final Option<Long> REPLICATIONS =
      Option.integer("replications", "the most replications to use")
          .where(n -> n > 0, "at least 1");
  private static final Option<Duration> TIME =
      Option.duration("time", "the longest time to run")
          .where(time -> !time.isZero(), "longer than zero");

  private static final Option<Double> MONEY =
      Option.number("money", "the most to spend on the study's fleet")
          .where(money -> money > 0 && money <= 1e12, "above 0 and at most 1e12");

  public static final List<Option<?>> OPTIONS = List.of(REPLICATIONS, TIME, MONEY);

  public Limits(long replications, long nanos) {
    this(replications, nanos, Double.POSITIVE_INFINITY);
  }

  static Options check(Map<String, Object> section) {
    return Options.of("limits", "limits", section, OPTIONS);
  }

  static Limits of(Options options) {
    return new Limits(
        options.find(REPLICATIONS).orElse(NONE),
        options.find(TIME).map(Duration::toNanos).orElse(NONE),
        options.find(MONEY).orElse(Double.POSITIVE_INFINITY));
  }

  public boolean any() {
    return replications != NONE || nanos != NONE || hasMoney();
  }

  public boolean hasMoney() {
    return Double.isFinite(money);
  }

  /** Returns the share used of the nearest limit. */
  public double shareUsed(long usedReplications, long elapsedNanos) {
    double ofReplications = replications == NONE ? 0 : (double) usedReplications / replications;
    double ofTime = nanos == NONE ? 0 : (double) elapsedNanos / nanos;
    return Math.min(1, Math.max(ofReplications, ofTime));
  }
}
