package dev.winnow.library.internal.text;

import dev.winnow.internal.text.Words;
import dev.winnow.study.Baseline;
import dev.winnow.study.Candidate;
import dev.winnow.study.Interval;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.List;

/** The comparison with the baseline, in words. Positive is better, or higher where neither is. */
public final class Gains {
  private Gains() {}

  /** Returns a sentence on the gain over the baseline in each output that was compared. */
  public static List<String> sentences(Result result) {
    List<String> sentences = new ArrayList<>();
    Baseline baseline = result.baseline().orElse(null);
    if (baseline != null && !isBaselineSelected(result)) {
      for (Output output : result.outputs()) {
        Interval gain = baseline.improvements().get(output.name());
        if (gain != null) {
          sentences.add(gain(Phrases.isBare(result) ? "The mean" : output.name(), output, gain));
        }
      }
    }
    return sentences;
  }

  /** Tells whether the selected system is today's design. */
  public static boolean isBaselineSelected(Result result) {
    return result.selected().isPresent()
        && result
            .baseline()
            .map(today -> today.system().index())
            .equals(result.selected().map(Candidate::index));
  }

  /** Returns the sentence that says where the gains come from. */
  public static String basis(Result result) {
    Baseline baseline = result.baseline().orElseThrow();
    return "From %s that had no part in the choice. Each interval holds on its own."
        .formatted(Figures.counted(baseline.pairs(), "fresh paired replication"));
  }

  /** Tells whether a change in an output can be called better or worse. */
  public static boolean hasBetterSide(Output output) {
    return output.isGoal() || Phrases.limits(output).count() == 1;
  }

  /** Returns a word or two for an improvement. */
  public static String verdict(Output output, Interval gain) {
    if (gain.low() > 0) {
      return hasBetterSide(output) ? "better" : "higher";
    } else if (gain.high() < 0) {
      return hasBetterSide(output) ? "worse" : "lower";
    }
    return gain.low() == 0 && gain.high() == 0 ? "the same" : "not clear";
  }

  private static String gain(String subject, Output output, Interval gain) {
    String pattern = Figures.pattern(gain);
    String unit = output.unit().map(name -> " " + name).orElse("");
    String level = Words.percent(gain.confidence()) + " interval: ";
    if (gain.low() == 0 && gain.high() == 0) {
      return subject + " was the same in every pair.";
    } else if (!(gain.low() > 0 || gain.high() < 0)) {
      return "%s: the %s, %s%s, cannot be told from zero (%s%s)."
          .formatted(
              subject,
              hasBetterSide(output) ? "gain" : "change",
              Figures.figure(pattern, gain.mean()),
              unit,
              level,
              Figures.range(pattern, gain));
    }
    Interval size =
        gain.low() > 0
            ? gain
            : Interval.of(-gain.mean(), -gain.high(), -gain.low(), gain.confidence());
    return "%s is %s by %s%s%s."
        .formatted(
            subject,
            verdict(output, gain),
            Figures.figure(pattern, size.mean()),
            unit,
            size.low() < size.high() ? " (" + level + Figures.range(pattern, size) + ")" : "");
  }
}
