package dev.winnow.internal.evaluate;

import dev.winnow.internal.text.Json;
import dev.winnow.study.Evaluation;
import dev.winnow.study.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What repeated runs of a study showed.
 *
 * @param delta the distance from the best below which a selection counted as good
 * @param wanted names the right answer, unless it is simply a best system
 * @param stoppedRuns the runs that a limit ended
 * @param subsetRuns the runs that were judged on their survivors, not on their selected system
 * @param estimates without the measures of accuracy if that cannot be scored; a note says why
 */
public record EvaluationSummary(
    long seed,
    String procedure,
    int systems,
    int workers,
    int runs,
    int stoppedRuns,
    int subsetRuns,
    double delta,
    Optional<String> wanted,
    Map<Measure, Estimate> estimates,
    List<String> notes)
    implements Evaluation {
  private static final int FORMAT = 1;

  public EvaluationSummary {
    notes = List.copyOf(notes);
  }

  @Override
  public Map<String, Interval> measures() {
    Map<String, Interval> measures = new LinkedHashMap<>();
    estimates.forEach(
        (measure, e) ->
            measures.put(
                measure.field(), Interval.of(e.value(), e.low(), e.high(), Estimate.CONFIDENCE)));
    return measures;
  }

  @Override
  public String toJson() {
    return Json.pretty(document());
  }

  /** Returns the fields of {@code winnow evaluate --json}. */
  public Map<String, @Nullable Object> document() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("format", FORMAT);
    fields.put("seed", seed);
    fields.put("procedure", procedure);
    fields.put("systems", systems);
    fields.put("workers", workers);
    fields.put("runs", runs);
    fields.put("stoppedRuns", stoppedRuns);
    fields.put("subsetRuns", subsetRuns);
    fields.put("delta", delta);
    Map<String, @Nullable Object> intervals = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      Estimate estimate = estimates.get(measure);
      fields.put(measure.field(), estimate == null ? null : estimate.value());
      intervals.put(
          measure.field(),
          estimate == null || !estimate.hasInterval()
              ? null
              : List.of(estimate.low(), estimate.high()));
    }
    fields.put("confidence", Estimate.CONFIDENCE);
    fields.put("intervals", intervals);
    fields.put("notes", notes);
    return fields;
  }
}
