package dev.winnow.hazelcast.internal.metrics;

import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.study.Candidate;
import dev.winnow.study.Output;
import dev.winnow.study.OutputMean;
import io.micrometer.core.instrument.Tags;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The series about a run's outputs, in the model's units and sign. Their names are users' text. */
final class OutputMeters {
  private final SeriesGroup series;

  OutputMeters(SeriesGroup series) {
    this.series = series;
  }

  /** A Pareto set has no leader, nor has a run in which no system meets the limits. */
  void showLeader(Optional<Candidate> leader) {
    series.set(Metric.LEADER_INDEX, leader.map(one -> (double) one.index()).orElse(Double.NaN));
    series.set(Metric.LEADER_MEAN, leader.map(Candidate::mean).orElse(Double.NaN));
    series.set(Metric.LEADER_ERROR, leader.map(Candidate::stdError).orElse(Double.NaN));
    Map<String, OutputMean> outputs = leader.map(Candidate::outputs).orElse(Map.of());
    showEach(Metric.LEADER_OUTPUT, outputs, OutputMean::mean);
    showEach(Metric.LEADER_OUTPUT_ERROR, outputs, OutputMean::stdError);
  }

  /** Shows the limits, and how far the survivors range in each output with a goal or a limit. */
  void showSurvivors(List<Output> declared, StatisticsTable table) {
    Map<Tags, Double> limits = new HashMap<>();
    Map<Tags, Double> lowest = new HashMap<>();
    Map<Tags, Double> highest = new HashMap<>();
    int[] sampled = Arrays.stream(table.survivors()).filter(one -> table.count(one) > 0).toArray();
    for (int place = 0; place < declared.size(); place++) {
      Output output = declared.get(place);
      int column = place;
      if (sampled.length > 0 && (output.isGoal() || output.isLimited())) {
        Tags name = name(table.outputNames().get(column));
        output.atMost().ifPresent(limit -> limits.put(name.and("side", "atMost"), limit));
        output.atLeast().ifPresent(limit -> limits.put(name.and("side", "atLeast"), limit));
        DoubleSummaryStatistics means =
            Arrays.stream(sampled)
                .mapToDouble(system -> output.orient(table.mean(system, column)))
                .summaryStatistics();
        lowest.put(name, means.getMin());
        highest.put(name, means.getMax());
      }
    }
    series.replaceAll(Metric.OUTPUT_LIMIT, limits);
    series.replaceAll(Metric.LOWEST, lowest);
    series.replaceAll(Metric.HIGHEST, highest);
  }

  private void showEach(
      Metric metric, Map<String, OutputMean> outputs, ToDoubleFunction<OutputMean> figure) {
    Map<Tags, Double> values = new HashMap<>();
    outputs.forEach((name, mean) -> values.put(name(name), figure.applyAsDouble(mean)));
    series.replaceAll(metric, values);
  }

  /** Long names that begin alike must not share a series. */
  private static Tags name(String output) {
    String label = RunMeters.label(output);
    return Tags.of(
        "output", label.equals(output) ? label : "%s~%08x".formatted(label, output.hashCode()));
  }
}
