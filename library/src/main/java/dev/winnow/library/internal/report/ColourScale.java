package dev.winnow.library.internal.report;

import dev.winnow.study.Objective;
import java.util.Arrays;
import java.util.Locale;

/**
 * Colours in equal steps of value, from the best mean to the worst. A few means far worse than the
 * rest (beyond three interquartile ranges) share the last colour, so that they do not flatten it.
 */
final class ColourScale {
  static final int STEPS = 32;

  /** Viridis from its bright end, which reads in grey and with any colour vision. */
  private static final int[] STOPS = {
    0xfde725, 0xa0da39, 0x4ac16d, 0x1fa187, 0x277f8e, 0x365c8d, 0x46327e, 0x440154
  };

  private final double sign;
  private final double best;
  private final double last;
  private final boolean cutOff;

  /** Takes at least one mean. */
  ColourScale(double[] means, Objective objective) {
    sign = -objective.orient(1);
    double[] bestFirst = Arrays.stream(means).map(mean -> sign * mean).sorted().toArray();
    double lower = bestFirst[bestFirst.length / 4];
    double upper = bestFirst[3 * bestFirst.length / 4];
    double worst = bestFirst[bestFirst.length - 1];
    best = bestFirst[0];
    last = upper > lower ? Math.min(worst, upper + 3 * (upper - lower)) : worst;
    cutOff = last < worst;
  }

  /** Returns a mean's step, from 0 for the best. */
  int step(double mean) {
    double share = last > best ? (sign * mean / 2 - best / 2) / (last / 2 - best / 2) : 0;
    return (int) Math.min(STEPS - 1, STEPS * share);
  }

  static String colour(int step) {
    double at = (double) step * (STOPS.length - 1) / (STEPS - 1);
    int from = Math.min((int) at, STOPS.length - 2);
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = STOPS[from] >> shift & 0xff;
      int end = STOPS[from + 1] >> shift & 0xff;
      colour |= (int) Math.round(start + (at - from) * (end - start)) << shift;
    }
    return String.format(Locale.ROOT, "#%06x", colour);
  }

  /** Returns a bar of the colours, with values rising to the right. */
  Html legend(String title) {
    Scale scale =
        Scale.linear(Math.min(sign * best, sign * last), Math.max(sign * best, sign * last));
    Html bar = new Html();
    for (int step = 0; step < STEPS; step++) {
      bar.add(
          "<path class=\"cells\" stroke=\"{}\" d=\"M{} .5h1\"/>",
          colour(last > best ? step : 0),
          sign > 0 ? step : STEPS - 1 - step);
    }
    Html labels = new Html();
    for (Scale.Tick tick : scale.ticks()) {
      labels.add(
          "<text class=\"x\" x=\"{}%\" y=\"26\">{}</text>",
          scale.percent(tick.value()), tick.label());
    }
    return new Html()
        .add(
            """
            <figure class="colours"><div class="legend">{}: yellow is best{}</div>\
            <svg aria-hidden="true"><svg height="12" viewBox="0 0 {} 1" preserveAspectRatio="none">\
            {}</svg>{}</svg></figure>
            """,
            title,
            cutOff ? ", and a few far worse share the last colour" : "",
            STEPS,
            bar,
            labels);
  }
}
