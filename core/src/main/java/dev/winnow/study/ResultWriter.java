package dev.winnow.study;

import dev.winnow.internal.text.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes result.json. {@link ResultReader} is its inverse. */
final class ResultWriter {
  static final int FORMAT = 1;

  /** A JSON object, whose keys keep their order. */
  private static final class Node {
    final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    Node put(String key, @Nullable Object value) {
      fields.put(key, value instanceof Enum<?> word ? word.name().toLowerCase(Locale.ROOT) : value);
      return this;
    }

    Node putIfPresent(String key, Optional<?> value) {
      return value.isPresent() ? put(key, value.get()) : this;
    }
  }

  private ResultWriter() {}

  static String write(Result result) {
    Map<String, Object> outputs = new LinkedHashMap<>();
    result.outputs().forEach(output -> outputs.put(output.name(), output.toMap()));
    List<Candidate> nearest = result.nearest();
    return Json.pretty(
        new Node()
            .put("format", FORMAT)
            .put("runId", result.runId())
            .put("seed", result.hasSeed() ? result.seed() : null)
            .put("procedure", result.procedure())
            .put("objective", result.objective())
            .put("statistic", result.statistic())
            .put("outputs", outputs)
            .put("status", result.status())
            .put("stoppedBy", result.stoppedBy().orElse(null))
            .put("error", result.error().orElse(null))
            .putIfPresent("failure", result.failure().map(ResultWriter::failure))
            .put("systems", result.systems())
            .put("replications", result.replications())
            .put("wastedReplications", result.wastedReplications())
            .put("guarantee", guarantee(result))
            .put("reachedDelta", result.reachedDelta().orElse(Double.NaN))
            .put("remaining", result.remaining().map(ResultWriter::remaining).orElse(null))
            .put("selected", result.selected().map(ResultWriter::candidate).orElse(null))
            .put("survivorCount", result.survivorCount())
            .put("survivors", candidates(result.survivors()))
            .putIfPresent(
                "nearest", Optional.ofNullable(nearest.isEmpty() ? null : candidates(nearest)))
            .put("constants", result.constants())
            .putIfPresent("estimate", result.estimate().map(ResultWriter::estimate))
            .putIfPresent("confirmation", result.confirmation().map(ResultWriter::confirmation))
            .putIfPresent("baseline", result.baseline().map(ResultWriter::baseline))
            .putIfPresent("schedule", result.schedule())
            .put("warnings", result.warnings().stream().map(ResultWriter::warning).toList())
            .put("notes", result.notes())
            .put("seconds", result.seconds())
            .put("simulationSeconds", result.simulationSeconds())
            .put("utilization", result.utilization())
            .putIfPresent("cost", result.cost().map(ResultWriter::cost))
            .fields);
  }

  private static Object guarantee(Result result) {
    return new Node()
        .put("type", result.guarantee().type())
        .put("confidence", result.guarantee().confidence())
        .put("delta", result.guarantee().delta())
        .put("basis", result.basis().orElse(null))
        .put("statement", result.guarantee().statement())
        .fields;
  }

  private static List<Object> candidates(List<Candidate> systems) {
    return systems.stream().map(ResultWriter::candidate).toList();
  }

  private static Object candidate(Candidate system) {
    return entry(system).fields;
  }

  private static Node entry(Candidate system) {
    Node outputs = new Node();
    system
        .outputs()
        .forEach(
            (name, output) -> {
              Node node = new Node().put("mean", output.mean()).put("stdError", output.stdError());
              outputs.put(
                  name, (output.n() == system.n() ? node : node.put("n", output.n())).fields);
            });
    return new Node()
        .put("index", system.index())
        .put("name", system.name())
        .put("variables", system.variables())
        .put("n", system.n())
        .put("mean", system.mean())
        .put("stdError", system.stdError())
        .put("outputs", outputs.fields)
        .putIfPresent(
            "distanceFromBest", system.distanceFromBest().map(gap -> interval(gap).fields));
  }

  private static Object baseline(Baseline baseline) {
    Node outputs = new Node();
    baseline.improvements().forEach((name, gain) -> outputs.put(name, interval(gain).fields));
    Optional<Object> improvement =
        baseline
            .improvement()
            .map(
                gain ->
                    interval(gain)
                        .put("n", baseline.pairs())
                        .put("outputs", outputs.fields)
                        .fields);
    return entry(baseline.system()).put("improvement", improvement.orElse(null)).fields;
  }

  private static Node interval(Interval interval) {
    return new Node()
        .put("mean", interval.mean())
        .put("low", interval.low())
        .put("high", interval.high())
        .put("confidence", interval.confidence());
  }

  private static Object failure(FailedReplication failure) {
    return new Node()
        .put("system", failure.system())
        .put("name", failure.name())
        .put("replication", failure.replication())
        .put("seed", failure.seed())
        .fields;
  }

  private static Object remaining(Remaining left) {
    return new Node()
        .put("replications", left.replications())
        .put("seconds", left.seconds())
        .put("lowerBound", left.isLowerBound())
        .fields;
  }

  private static Object warning(Warning warning) {
    return new Node().put("code", warning.code()).put("text", warning.text()).fields;
  }

  private static Object estimate(Estimate estimate) {
    return new Node()
        .put("probability", estimate.probability())
        .put("delta", estimate.delta())
        .put("statement", estimate.statement())
        .fields;
  }

  private static Object confirmation(Confirmation fresh) {
    return new Node()
        .put("n", fresh.n())
        .put("mean", fresh.mean())
        .put("stdError", fresh.stdError())
        .put("confidence", fresh.confidence())
        .put("low", fresh.low())
        .put("high", fresh.high())
        .fields;
  }

  private static Object cost(Cost cost) {
    return new Node()
        .put("spent", cost.spent())
        .putIfPresent("budget", cost.budget())
        .put("nodeSeconds", cost.nodeSeconds())
        .put("peakNodes", cost.peakNodes())
        .put("coordinator", cost.coordinator())
        .put("leases", cost.leases().stream().map(ResultWriter::lease).toList())
        .fields;
  }

  private static Object lease(Cost.Lease lease) {
    return new Node()
        .put("node", lease.node())
        .put("from", lease.from())
        .put("seconds", lease.seconds())
        .put("cost", lease.cost())
        .put("ending", lease.ending())
        .fields;
  }
}
