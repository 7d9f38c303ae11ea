package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.procedure.auto.Guaranteed;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Delta;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a study would take at any delta, from one {@link Pilot}. It needs no fleet. */
public final class EffortForecast {
  private static final int SCENARIOS = 20;
  private static final int LEAST_SCENARIOS = 3;
  private static final long MOST_DRAWS = 300_000;

  private static final Duration LONGEST_TRACE = Duration.ofSeconds(20);

  /**
   * The mean effort over the scenarios, without a tenth of them at each end.
   *
   * @param modelSeconds the time in the model, summed over all processors
   * @param procedureSeconds the longest that the procedure's own arithmetic took in a scenario
   * @param atLeast whether the run was too long to follow to its end
   */
  public record Effort(
      double replications, double modelSeconds, double procedureSeconds, boolean atLeast) {}

  private final ResolvedStudy study;
  private final FittedPilot pilot;

  public EffortForecast(ResolvedStudy study, PilotSample sample) {
    this.study = study;
    this.pilot = FittedPilot.of(study, sample);
  }

  public double secondsPerReplication() {
    return pilot.sample().secondsEach();
  }

  /**
   * Forecasts the study's procedure, or {@code auto} if that has no delta, without any limit on its
   * effort. The delta is the first goal's; those of the others change in proportion.
   */
  public Effort at(double delta) throws InterruptedException {
    ResolvedStudy changed = ResolvedStudy.of(withDelta(delta), study.problem());
    long deadline = System.nanoTime() + LONGEST_TRACE.toNanos();
    List<Trace> traces = new ArrayList<>();
    long draws = 0;
    long longest = 0;
    while (traces.size() < (draws < MOST_DRAWS ? SCENARIOS : LEAST_SCENARIOS)) {
      long start = System.nanoTime();
      Tracer tracer = new Tracer(changed, pilot, traces.size());
      traces.add(tracer.trace(Double.POSITIVE_INFINITY, deadline));
      draws += tracer.draws();
      longest = Math.max(longest, System.nanoTime() - start);
    }
    traces.sort(Comparator.comparingDouble(Trace::replications));
    List<Trace> usual = traces.subList(traces.size() / 10, traces.size() - traces.size() / 10);
    return new Effort(
        usual.stream().mapToDouble(Trace::replications).average().orElseThrow(),
        usual.stream().mapToDouble(Trace::seconds).average().orElseThrow(),
        longest / 1e9,
        usual.stream().anyMatch(trace -> trace.end() != Trace.End.DONE));
  }

  private Study withDelta(double delta) {
    Map<String, Object> keys = new LinkedHashMap<>(study.study().toMap());
    keys.keySet().removeAll(List.of("limits", "fleet", "schedule", "objective"));
    Map<String, Object> procedure =
        new LinkedHashMap<>(Trees.asMap(Objects.requireNonNull(keys.get("procedure"))));
    List<Output> goals = study.outputs().stream().filter(Output::isGoal).toList();
    Object shared = procedure.remove("delta");
    boolean hasDelta = shared != null || goals.stream().anyMatch(goal -> goal.delta().isPresent());
    if (!hasDelta && !study.procedureName().equals("auto")) {
      procedure = new LinkedHashMap<>(Map.of("name", "auto"));
    }
    if (goals.size() == 1) {
      procedure.put("delta", delta);
    }
    Map<String, Object> outputs = new LinkedHashMap<>();
    for (int o = 0; o < study.outputs().size(); o++) {
      Map<String, Object> output = new LinkedHashMap<>(study.outputs().get(o).toMap());
      output.remove("delta");
      if (goals.size() > 1 && o < goals.size()) {
        output.put("delta", delta * (size(o, shared) / size(0, shared)));
      }
      outputs.put(study.outputs().get(o).name(), output);
    }
    keys.put("procedure", procedure);
    keys.put("outputs", outputs);
    return Study.of(keys).inDirectory(study.study().directory());
  }

  /** Returns a goal's own delta, or without one the spread of its values. */
  private double size(int goal, @Nullable Object shared) {
    List<Moments.Sample> seen =
        pilot.sample().systems().stream().map(system -> system.moments(goal)).toList();
    double best = seen.stream().mapToDouble(Moments.Sample::mean).max().orElseThrow();
    Optional<Delta> given =
        study
            .outputs()
            .get(goal)
            .delta()
            .or(
                () ->
                    Optional.ofNullable(shared)
                        .map(
                            value ->
                                Options.of(
                                        "", "", Map.of("delta", value), List.of(Guaranteed.DELTA))
                                    .get(Guaranteed.DELTA)));
    double size =
        given
            .map(own -> own.at(best))
            .orElseGet(
                () ->
                    Math.sqrt(
                        seen.stream()
                            .reduce(Moments.Sample.EMPTY, Moments.Sample::plus)
                            .variance()));
    return size > 0 ? size : 1;
  }
}
