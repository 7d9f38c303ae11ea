package dev.winnow.library.internal.report;

import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Baseline;
import dev.winnow.study.Candidate;
import dev.winnow.study.Objective;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The systems' means of two outputs. Systems that would cover each other get one dot. */
final class Scatter {
  private static final int COLUMNS = 100;
  private static final int ROWS = 60;
  private static final int MOST_LABELS = 8;
  private static final int LONGEST_LABEL = 20;

  /** With more systems than this, the chart may close in on those that matter. */
  private static final int ALL_UP_TO = 100;

  /** The systems of one fate, by the patch of the chart that each lies in. */
  private final class Dots {
    final BitSet taken = new BitSet();
    final List<double[]> points = new ArrayList<>();

    void add(double atX, double atY) {
      int patch =
          (int) (x.percent(atX) * COLUMNS / 100)
              + (COLUMNS + 1) * (int) (y.percent(atY) * ROWS / 100);
      if (!taken.get(patch)) {
        taken.set(patch);
        points.add(new double[] {atX, atY});
      }
    }
  }

  private final Result result;
  private final int across;
  private final int up;
  private final Scale x;
  private final Scale y;
  private final Dots kept = new Dots();
  private final Dots ruledOut = new Dots();
  private final Dots missing = new Dots();
  private long beyond;

  Scatter(Result result, SystemsSummary summary, int across, int up) {
    this.result = result;
    this.across = across;
    this.up = up;
    x = scale(across, summary.means(across));
    y = scale(up, summary.means(up));
  }

  /** Covers the survivors, the baseline and the limits, and the rest up to twice that span away. */
  private Scale scale(int output, DoubleSummaryStatistics all) {
    DoubleSummaryStatistics core =
        DoubleStream.concat(
                Stream.of(
                        result.survivors().stream(),
                        result.nearest().stream(),
                        result.baseline().map(Baseline::system).stream())
                    .flatMap(systems -> systems)
                    .mapToDouble(system -> mean(system, output)),
                Phrases.limits(result.outputs().get(output)))
            .filter(Double::isFinite)
            .summaryStatistics();
    double span = core.getMax() - core.getMin();
    boolean closeIn = result.systems() > ALL_UP_TO && result.survivorCount() > 2 && span > 0;
    double low = closeIn ? Math.max(all.getMin(), core.getMin() - 2 * span) : all.getMin();
    double high = closeIn ? Math.min(all.getMax(), core.getMax() + 2 * span) : all.getMax();
    return Scale.around(DoubleStream.of(low, high, core.getMin(), core.getMax()));
  }

  void see(SystemTable.Row row, boolean withinLimits) {
    double atX = row.mean(across);
    double atY = row.mean(up);
    if (x.holds(atX) && y.holds(atY)) {
      (row.survives() ? kept : withinLimits ? ruledOut : missing).add(atX, atY);
    } else if (!Double.isNaN(atX + atY)) {
      beyond++;
    }
  }

  boolean isEmpty() {
    return kept.points.size() + ruledOut.points.size() + missing.points.size() < 2;
  }

  /** Returns the number of systems that lie outside the chart. */
  long beyond() {
    return beyond;
  }

  Html draw() {
    Plot plot = new Plot(x, y);
    plot.specks("faint", missing.points);
    plot.specks("out", ruledOut.points);
    Phrases.limits(result.outputs().get(across)).forEach(plot::verticalLimit);
    Phrases.limits(result.outputs().get(up)).forEach(plot::horizontalLimit);
    plot.specks("kept", kept.points);
    result.baseline().ifPresent(baseline -> mark(plot, "today", 5, baseline.system()));
    result.selected().ifPresent(selected -> mark(plot, "ring", 8, selected));
    label(plot);
    return plot.draw(title(across), title(up), "Sample means of two outputs");
  }

  private void mark(Plot plot, String kind, double radius, Candidate system) {
    if (x.holds(mean(system, across)) && y.holds(mean(system, up))) {
      plot.dot(kind, radius, mean(system, across), mean(system, up));
    }
  }

  /** Names those of a set that have room even on a phone. A pick has its ring. */
  private void label(Plot plot) {
    List<double[]> taken = new ArrayList<>();
    int most = result.selected().isPresent() ? 0 : MOST_LABELS;
    for (Candidate system : result.survivors()) {
      double atX = mean(system, across);
      double atY = mean(system, up);
      double[] place = {x.percent(atX), y.percent(atY)};
      boolean hasRoom = taken.stream().allMatch(other -> Math.abs(other[1] - place[1]) > 9);
      if (taken.size() < most && hasRoom && x.holds(atX) && y.holds(atY)) {
        taken.add(place);
        plot.label(Html.cut(system.name(), LONGEST_LABEL), atX, atY);
      }
    }
  }

  private String title(int output) {
    Output shown = result.outputs().get(output);
    return Phrases.label(shown)
        + shown
            .goal()
            .map(goal -> goal == Objective.MINIMIZE ? ", lower is better" : ", higher is better")
            .orElse("");
  }

  private double mean(Candidate system, int output) {
    return Phrases.meanOf(system, result, output).mean();
  }
}
