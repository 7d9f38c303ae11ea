package dev.winnow.library.internal.report;

import dev.winnow.internal.engine.Eliminations;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import java.util.List;

/** Survivors against replications. */
final class SurvivorChart {
  private static final int MOST_LINEAR = 30;

  private SurvivorChart() {}

  /** Returns the section, or nothing for a run that ruled nothing out. */
  static Html draw(Eliminations history) {
    double[] replications = doubles(history.replications());
    double[] survivors = doubles(history.survivors());
    int last = survivors.length - 1;
    if (survivors[last] >= survivors[0]) {
      return new Html();
    }
    boolean logarithmic = survivors[0] > MOST_LINEAR;
    String left = Words.count((long) survivors[last]);
    Html chart =
        new Plot(
                Scale.counts(replications[last]),
                logarithmic ? Scale.decades(survivors[0]) : Scale.counts(survivors[0]))
            .steps("line", true, replications, survivors)
            .dot("kept", 4, replications[last], survivors[last])
            .draw(
                "Replications",
                logarithmic ? "Survivors (log scale)" : "Survivors",
                "Survivors against replications");
    chart.add(
        "<p class=\"caption\">From {} to {} in {}.</p>\n",
        Figures.counted((long) survivors[0], "system"),
        left,
        Figures.counted((long) (replications[last] - replications[0]), "replication"));
    return Page.section("survivors", "How the field narrowed", chart);
  }

  private static double[] doubles(List<Long> counts) {
    double[] values = new double[counts.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = counts.get(i).doubleValue();
    }
    return values;
  }
}
