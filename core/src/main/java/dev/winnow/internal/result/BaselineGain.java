package dev.winnow.internal.result;

import dev.winnow.internal.stats.PairedInterval;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.FreshReplications;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Baseline;
import dev.winnow.study.Interval;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the pick gains over the baseline in each output, from the fresh pairs. */
final class BaselineGain {
  private static final double CONFIDENCE = 0.95;

  /** Cochran's rule: with fewer pairs for each unit of squared skewness, coverage suffers. */
  private static final double PAIRS_PER_SKEW = 25;

  /** A spread below this share of the values is that of rounding. */
  private static final double ROUNDING = 1e-12;

  private final Result.Builder result;
  private final FreshReplications fresh;
  private final Evidence evidence;
  private final int baseline;
  private final List<String> skewed = new ArrayList<>();
  private final List<String> constant = new ArrayList<>();

  private BaselineGain(Result.Builder result, RunState state, Evidence evidence, int baseline) {
    this.result = result;
    this.fresh = state.fresh();
    this.evidence = evidence;
    this.baseline = baseline;
  }

  /** Puts the study's baseline, if it has one, into a result. */
  static void addTo(
      Result.Builder result, ResolvedStudy study, RunState state, Standings standings) {
    if (study.baseline() >= 0) {
      new BaselineGain(result, state, standings.evidence(), study.baseline())
          .add(standings.selected());
    }
  }

  private void add(int pick) {
    Map<String, Interval> gains = new LinkedHashMap<>();
    long pairs = pick == baseline ? 0 : fresh.size();
    if (pick == baseline) {
      outputs().forEach(output -> gains.put(output.name(), Interval.of(0, 0, 0, CONFIDENCE)));
      result.note("The selected system is the baseline itself, so nothing is gained by a change.");
    } else if (pick < 0) {
      result.note("No one system is selected, so none was compared with the baseline.");
    } else if (pairs < 2) {
      result.note("The run ended before the selected system was compared with the baseline.");
    } else {
      for (int number = 0; number < outputs().size(); number++) {
        if (fresh.difference(number).count() >= 2) {
          gains.put(outputs().get(number).name(), gain(number, pick));
        }
      }
      explain(gains.values().iterator().next(), pairs);
    }
    result.baseline(Baseline.of(evidence.candidate(baseline), pairs, gains));
  }

  private List<Output> outputs() {
    return evidence.goal().outputs();
  }

  private Interval gain(int number, int pick) {
    Output output = outputs().get(number);
    Moments.Sample sample = fresh.difference(number);
    PairedInterval ends = ends(number, pick);
    boolean lessIsBetter =
        !output.isGoal() && output.atMost().isPresent() && output.atLeast().isEmpty();
    return lessIsBetter
        ? Interval.of(0 - sample.mean(), 0 - ends.high(), 0 - ends.low(), CONFIDENCE)
        : Interval.of(sample.mean(), ends.low(), ends.high(), CONFIDENCE);
  }

  private PairedInterval ends(int number, int pick) {
    Output output = outputs().get(number);
    Moments.Sample sample = fresh.difference(number);
    long n = sample.count();
    double mean = sample.mean();
    if (output.kind() == Output.Kind.DETERMINISTIC) {
      return new PairedInterval(mean, mean);
    }
    if (fresh.isBinary(number) && sample.least() >= -1 && sample.greatest() <= 1) {
      long net = Math.round(mean * (double) n);
      long moved = Math.round(sample.squares() + mean * mean * (double) n);
      return PairedInterval.ofCounts(n, (moved + net) / 2, (moved - net) / 2, 1 - CONFIDENCE);
    }
    Moments.Sample own = evidence.samples().of(pick, number);
    double size = Math.abs(own.mean()) + Math.sqrt(own.variance()) + Math.abs(mean);
    double skewness = sample.skewness();
    if (Math.sqrt(sample.variance()) <= ROUNDING * size) {
      // An output that is only recorded may well not depend on the design, as arrivals do not.
      if (output.isGoal() || (own.variance() > 0 && (output.isLimited() || mean != 0))) {
        constant.add(output.name());
      }
    } else if (PAIRS_PER_SKEW * skewness * skewness > (double) n) {
      skewed.add(output.name());
    }
    return PairedInterval.ofMoments(n, mean, sample.variance(), skewness, 1 - CONFIDENCE);
  }

  private void explain(Interval gain, long pairs) {
    String count = Words.count(pairs);
    if (gain.low() <= 0 && gain.high() >= 0) {
      result.note(
          "The gain over the baseline is not distinguishable from zero in %s paired replications. For more of them, set confirm."
              .formatted(count));
    } else if (gain.high() < 0) {
      result.note(
          "On fresh replications the selected system did worse than the baseline in %s."
              .formatted(outputs().get(0).name()));
    }
    if (!skewed.isEmpty()) {
      result.warn(
          Warning.of(
              "skewed",
              "Warning: the differences from the baseline in %s are too skewed for %s pairs, so the true gain may lie outside its interval. For more pairs, set confirm."
                  .formatted(String.join(", ", skewed), count)));
    }
    if (!constant.isEmpty()) {
      result.warn(
          Warning.of(
              "rare-events",
              "Warning: the difference from the baseline in %s was the same in all %s pairs, so its interval says nothing of rarer events."
                  .formatted(String.join(", ", constant), count)));
    }
  }
}
