package dev.winnow.hazelcast.internal.metrics;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.LongStream;

/**
 * The series of one run or node, which come and go together. A series appears with its first value.
 * Scrapes take no lock, so they never hold a coordinator up. Thread-safe.
 */
final class SeriesGroup {
  private static final Duration[] TASK_BUCKETS =
      LongStream.of(1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 120_000, 600_000, 3_600_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private static final class Series implements DoubleSupplier {
    volatile DoubleSupplier source;

    Series(DoubleSupplier source) {
      this.source = source;
    }

    @Override
    public double getAsDouble() {
      return source.getAsDouble();
    }
  }

  private record Shown(Series series, Meter meter) {}

  private final MeterRegistry registry;
  private final Tags common;
  private final Map<Metric, Map<Tags, Shown>> shown = new EnumMap<>(Metric.class);
  private final Map<Metric, Double> highest = new EnumMap<>(Metric.class);
  private final List<Meter> timers = new ArrayList<>();
  private boolean withdrawn;

  SeriesGroup(MeterRegistry registry, Tags common) {
    this.registry = registry;
    this.common = common;
  }

  /** Withdraws this group, and returns one whose totals go on from where these got to. */
  synchronized SeriesGroup successor() {
    withdraw();
    SeriesGroup next = new SeriesGroup(registry, common);
    next.highest.putAll(highest);
    return next;
  }

  /**
   * Shows a value, or nothing for NaN. A total waits at its highest while a run that went back to a
   * checkpoint catches up, since Prometheus would take a fall for a restart from 0.
   */
  synchronized void set(Metric metric, double value) {
    settle(metric, metric.isTotal() ? highest.merge(metric, value, Math::max) : value);
  }

  /** Shows exactly this value, or nothing for NaN. */
  synchronized void settle(Metric metric, double value) {
    if (Double.isNaN(value)) {
      remove(metric);
    } else {
      follow(metric, Tags.empty(), () -> value);
    }
  }

  /** Shows a value under these labels, in place of any under others. */
  synchronized void replace(Metric metric, Tags tags, double value) {
    replaceAll(metric, Map.of(tags, value));
  }

  /** Shows these values, by their labels, in place of all others; nothing for NaN. */
  synchronized void replaceAll(Metric metric, Map<Tags, Double> values) {
    Map<Tags, Shown> family = shown.getOrDefault(metric, new HashMap<>());
    for (Tags tags : List.copyOf(family.keySet())) {
      if (values.getOrDefault(tags, Double.NaN).isNaN()) {
        registry.remove(Objects.requireNonNull(family.remove(tags)).meter);
      }
    }
    values.forEach(
        (tags, value) -> {
          if (!value.isNaN()) {
            follow(metric, tags, () -> value);
          }
        });
  }

  /** Lets the totals fall, for a run that begins again from nothing. */
  synchronized void resetTotals() {
    highest.clear();
  }

  /** Shows what the source says at the time of each scrape. */
  synchronized void follow(Metric metric, Tags tags, DoubleSupplier source) {
    if (withdrawn) {
      return;
    }
    Map<Tags, Shown> family = shown.computeIfAbsent(metric, first -> new HashMap<>());
    Shown known = family.get(tags);
    if (known == null) {
      Series series = new Series(source);
      family.put(tags, new Shown(series, metric.register(registry, common.and(tags), series)));
    } else {
      known.series.source = source;
    }
  }

  synchronized Timer taskTimer() {
    Timer timer =
        Timer.builder(Metric.PREFIX + "task.duration")
            .description("Time from the first sending of a task to its outputs.")
            .serviceLevelObjectives(TASK_BUCKETS)
            .tags(common)
            .register(registry);
    timers.add(timer);
    return timer;
  }

  synchronized void remove(Metric metric) {
    Map<Tags, Shown> family = shown.remove(metric);
    if (family != null) {
      family.values().forEach(one -> registry.remove(one.meter));
    }
  }

  /** Removes every series, for good. */
  synchronized void withdraw() {
    withdrawn = true;
    List.copyOf(shown.keySet()).forEach(this::remove);
    timers.forEach(registry::remove);
    timers.clear();
  }
}
