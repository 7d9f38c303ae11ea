package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a study would take at any delta, from one {@link Pilot}. It needs no fleet. */
public final class EffortForecast {
  private static final int SCENARIOS = 9;
  private static final int LEAST_SCENARIOS = 3;
  private static final long MOST_DRAWS = 1_000_000;
  private static final Duration NO_LIMIT = Duration.ofDays(3650);
  private static final Duration LONGEST_TRACE = Duration.ofSeconds(20);

  /**
   * The effort in the median scenario.
   *
   * @param modelSeconds the time in the model, summed over all processors
   * @param atLeast whether the run was too long to follow to its end
   */
  public record Effort(double replications, double modelSeconds, boolean atLeast) {}

  private final ResolvedStudy study;
  private final PilotSample sample;

  public EffortForecast(ResolvedStudy study, PilotSample sample) {
    this.study = study;
    this.sample = sample;
  }

  /**
   * Runs a pilot on threads of this JVM. It throws {@link Pilot.ModelFailure} if the model fails.
   *
   * @param wanted how long it should take; a slow model gets a handful of replications regardless
   */
  public static EffortForecast measure(ResolvedStudy study, int threads, Duration wanted)
      throws InterruptedException {
    return new EffortForecast(study, Pilot.run(study, threads, wanted, NO_LIMIT));
  }

  public PilotSample sample() {
    return sample;
  }

  public double secondsPerReplication() {
    return sample.secondsEach();
  }

  /** Returns the correlation between systems under common random numbers. */
  public double correlation() {
    return sample.commonShare();
  }

  /** Forecasts the study's procedure, or {@code auto} if that has no delta, without any limit. */
  public Effort at(double delta) throws InterruptedException {
    ResolvedStudy changed = ResolvedStudy.of(withDelta(delta), study.problem());
    long deadline = System.nanoTime() + LONGEST_TRACE.toNanos();
    List<Trace> traces = new ArrayList<>();
    long draws = 0;
    while (traces.size() < (draws < MOST_DRAWS ? SCENARIOS : LEAST_SCENARIOS)) {
      Tracer tracer = new Tracer(changed, sample, traces.size());
      traces.add(tracer.trace(Double.POSITIVE_INFINITY, deadline));
      draws += tracer.draws();
    }
    traces.sort(Comparator.comparingDouble(Trace::replications));
    Trace median = traces.get(traces.size() / 2);
    return new Effort(median.replications(), median.seconds(), median.end() != Trace.End.DONE);
  }

  private Study withDelta(double delta) {
    Map<String, Object> keys = new LinkedHashMap<>(study.study().toMap());
    keys.keySet().removeAll(List.of("limits", "fleet", "schedule"));
    if (!Trees.asMap(Objects.requireNonNull(keys.get("procedure"))).containsKey("delta")) {
      keys.remove("procedure");
    }
    return Study.of(keys).inDirectory(study.study().directory()).with("procedure.delta", delta);
  }
}
