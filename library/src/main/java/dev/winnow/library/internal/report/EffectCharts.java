package dev.winnow.library.internal.report;

import dev.winnow.library.internal.report.Variable.Axis;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * With more variables than a map has axes: for each variable, an output's sample means at each of
 * its values, averaged over the other variables. An output's charts share one scale.
 */
final class EffectCharts implements SystemsChart {
  private static final int RANGES = 12;
  private static final int MOST_CHARTS = 12;
  private static final int MOST_OUTPUTS = 4;

  private final Result result;
  private final int leader;
  private final int variables;
  private final int outputs;
  private final List<Effect> effects = new ArrayList<>();

  private static final class Effect {
    final int output;
    final Axis axis;
    final double[] means;
    final long[] counts;
    int leadersCell = -1;

    Effect(int output, Axis axis) {
      this.output = output;
      this.axis = axis;
      means = new double[axis.cells()];
      counts = new long[axis.cells()];
    }

    IntStream cells() {
      return IntStream.range(0, means.length).filter(cell -> counts[cell] > 0);
    }

    DoubleStream values() {
      return cells().mapToDouble(cell -> means[cell]);
    }

    double size() {
      DoubleSummaryStatistics range = values().summaryStatistics();
      return range.getMax() - range.getMin();
    }

    /** A column of names has one system at each value, and so is no variable to average over. */
    boolean isTelling() {
      return cells().count() > 1 && (axis.ordered() || cells().anyMatch(cell -> counts[cell] > 1));
    }
  }

  EffectCharts(Result result, List<Variable> varying) {
    this.result = result;
    leader = result.selected().map(Candidate::index).orElse(-1);
    variables = varying.size();
    outputs = Math.min(MOST_OUTPUTS, Phrases.asked(result.outputs()).size());
    for (Axis axis :
        varying.stream().flatMap(variable -> variable.axis(RANGES).stream()).toList()) {
      IntStream.range(0, outputs).forEach(output -> effects.add(new Effect(output, axis)));
    }
  }

  @Override
  public void see(SystemTable.Row row) {
    for (int i = 0; i < effects.size(); i++) {
      Effect effect = effects.get(i);
      double mean = row.mean(effect.output);
      if (!Double.isNaN(mean)) {
        int cell = effect.axis.cellOf().applyAsInt(row);
        double count = (double) ++effect.counts[cell];
        effect.means[cell] += mean / count - effect.means[cell] / count;
        effect.leadersCell = row.index() == leader ? cell : effect.leadersCell;
      }
    }
  }

  private List<Effect> largest(int output) {
    return effects.stream()
        .filter(effect -> effect.output == output && effect.isTelling())
        .sorted(Comparator.comparingDouble(Effect::size).reversed())
        .limit(MOST_CHARTS)
        .toList();
  }

  @Override
  public Html draw() {
    List<Effect> shown = largest(0);
    if (shown.isEmpty()) {
      return new Html();
    }
    Html content = new Html();
    for (int output = 0; output < outputs; output++) {
      List<Effect> row = largest(output);
      Scale scale = Scale.around(row.stream().flatMapToDouble(Effect::values));
      Html charts = new Html();
      row.forEach(effect -> charts.add(chart(effect, scale)));
      content.add("<div class=\"several\">{}</div>\n", charts);
    }
    if (leader >= 0) {
      String who =
          AnswerHeader.hasPick(result) ? "The selected system's value" : "The leader's value";
      content.add(Page.legend(Page.key("round ring", who)));
    }
    String omitted =
        shown.size() < variables
            ? " " + shown.size() + " of " + variables + " variables are shown."
            : "";
    content.add(
        Page.caption(
            "Each point averages the sample means of all systems with that value; the largest effect comes first. Unless the systems are a full grid, it includes the effects of variables that go with that value."
                + omitted));
    return Page.section("effects", "The effect of each variable", content);
  }

  private Html chart(Effect effect, Scale scale) {
    Axis axis = effect.axis;
    double[] xs = effect.cells().mapToDouble(axis::middle).toArray();
    double[] ys = effect.values().toArray();
    Plot plot = new Plot(axis.scale(), scale);
    Phrases.limits(result.outputs().get(effect.output)).forEach(plot::horizontalLimit);
    if (axis.ordered()) {
      plot.line("line", xs, ys);
    }
    for (int i = 0; i < xs.length && xs.length <= 2 * RANGES; i++) {
      plot.dot("kept", 3, xs[i], ys[i]);
    }
    if (effect.leadersCell >= 0) {
      plot.dot("ring", 7, axis.middle(effect.leadersCell), effect.means[effect.leadersCell]);
    }
    return plot.draw(
        axis.name(),
        Phrases.meanTitle(result, effect.output),
        "Average means against one variable");
  }
}
