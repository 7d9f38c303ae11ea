package dev.winnow.internal.result;

import dev.winnow.internal.stats.Quantiles;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Confirmation;
import dev.winnow.study.Interval;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;

/** The confirming replications of the selected system, as a result gives them. */
public final class FreshSample {
  private static final double CONFIDENCE = 0.95;

  private FreshSample() {}

  /** Puts the confirmation into a result, with a note if it falls short. */
  static void addTo(Result.Builder result, ResolvedStudy study, RunState state) {
    Moments.Sample sample = state.fresh().ofPick();
    long asked = study.fresh().confirm();
    long n = sample.count();
    if (n < asked) {
      result.note(
          "The run ended after %s of the %s confirming replications."
              .formatted(Words.count(n), Words.count(asked)));
    }
    if (n < 2 || asked == 0) {
      return;
    }
    double mean = study.objective().orient(sample.mean());
    double error = Math.sqrt(sample.variance() / (double) n);
    double half = error * Quantiles.upperT((1 - CONFIDENCE) / 2, n - 1.0);
    result.confirmation(
        Confirmation.of(n, error, Interval.of(mean, mean - half, mean + half, CONFIDENCE)));
    if (error == 0) {
      result.warn(
          Warning.of(
              "rare-events",
              "Warning: the confirming replications all gave the same output, so their interval says nothing of rarer events."));
    }
  }
}
