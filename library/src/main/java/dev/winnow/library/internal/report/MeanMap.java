package dev.winnow.library.internal.report;

import dev.winnow.internal.goal.Goal;
import dev.winnow.library.internal.report.Variable.Axis;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Candidate;
import dev.winnow.study.Objective;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The sample means over one variable, as a curve, or over two, as coloured cells. Where systems
 * share a cell it shows their average: their best would show mostly luck.
 */
final class MeanMap implements SystemsChart {
  private static final int MOST_RANGES = 160;
  private static final int LONGEST_TITLE = 60;
  private static final int MOST_MARKS = 150;
  private static final Axis FLAT = new Axis("", Scale.linear(0, 1), 1, false, row -> 0);

  private final Result result;
  private final Goal goal;
  private final int leader;
  private final Axis x;
  private final Axis y;
  private final double[] means;
  private final int[] counts;
  private final boolean[] survives;
  private final boolean[] withinLimits;
  private int selected = -1;
  private int filled;
  private boolean shared;

  private MeanMap(Result result, Axis x, Axis y) {
    this.result = result;
    goal = new Goal(result.outputs());
    leader = result.selected().map(Candidate::index).orElse(-1);
    this.x = x;
    this.y = y;
    means = new double[x.cells() * y.cells()];
    counts = new int[means.length];
    survives = new boolean[means.length];
    withinLimits = new boolean[means.length];
  }

  /** Takes at most two variables. If they cannot be cut into cells, nothing is drawn. */
  static MeanMap of(Result result, List<Variable> variables) {
    int ranges = variables.size() == 1 ? MOST_RANGES : (int) Math.sqrt(result.systems() / 2.0);
    List<Axis> axes = new ArrayList<>();
    for (Variable variable : variables) {
      variable.axis(Math.max(4, Math.min(ranges, MOST_RANGES))).ifPresent(axes::add);
    }
    if (axes.isEmpty() || axes.size() < variables.size()) {
      return new MeanMap(result, FLAT, FLAT);
    }
    Axis first = axes.get(0);
    Axis second = axes.size() == 1 ? FLAT : axes.get(1);
    // Words read best along the side.
    return !first.ordered() && second.ordered()
        ? new MeanMap(result, second, first)
        : new MeanMap(result, first, second);
  }

  @Override
  public void see(SystemTable.Row row) {
    double mean = row.mean(0);
    if (!Double.isNaN(mean)) {
      int cell = y.cellOf().applyAsInt(row) * x.cells() + x.cellOf().applyAsInt(row);
      int count = ++counts[cell];
      means[cell] += mean / count - means[cell] / count;
      survives[cell] |= row.survives();
      withinLimits[cell] |= !goal.hasLimits() || goal.tolerates(row.oriented(goal));
      selected = row.index() == leader ? cell : selected;
      filled += count == 1 ? 1 : 0;
      shared |= count > 1;
    }
  }

  @Override
  public Html draw() {
    if (filled < 2) {
      return new Html();
    }
    Html content = y.cells() == 1 ? curve() : cells();
    return Page.section("map", "Map of the means", content.add(caption()));
  }

  private Html curve() {
    int[] cells = filledCells();
    double[] xs = Arrays.stream(cells).mapToDouble(x::middle).toArray();
    double[] ys = Arrays.stream(cells).mapToDouble(cell -> means[cell]).toArray();
    Output output = result.outputs().get(0);
    Plot plot =
        new Plot(
            x.scale(),
            Scale.around(DoubleStream.concat(Arrays.stream(ys), Phrases.limits(output))));
    Phrases.limits(output).forEach(plot::horizontalLimit);
    if (x.ordered()) {
      plot.line("line out", xs, ys);
    }
    for (int i = 0; i < filled; i++) {
      plot.dot(withinLimits[cells[i]] ? "out" : "misses", filled > 60 ? 1.5 : 3, xs[i], ys[i]);
    }
    Html legend = mark(plot, true);
    return plot.draw(x.name(), Phrases.meanTitle(result, 0), "Sample means against one variable")
        .add(legend);
  }

  private Html cells() {
    Output output = result.outputs().get(0);
    // Without a goal, the better side is the one that the limit allows.
    Objective better =
        output.goal().orElse(output.atMost().isPresent() ? Objective.MINIMIZE : Objective.MAXIMIZE);
    ColourScale colours =
        new ColourScale(
            Arrays.stream(filledCells()).mapToDouble(cell -> means[cell]).toArray(), better);
    Html shapes = new Html();
    StringBuilder[] paths = paths(ColourScale.STEPS, cell -> colours.step(means[cell]));
    for (int step = 0; step < paths.length; step++) {
      if (!paths[step].isEmpty()) {
        shapes.add(
            "<path class=\"cells\" stroke=\"{}\" d=\"{}\"/>\n",
            ColourScale.colour(step),
            paths[step]);
      }
    }
    if (anyMisses()) {
      shapes.add(
          "<path class=\"cells veil\" d=\"{}\"/>\n",
          paths(1, cell -> withinLimits[cell] ? -1 : 0)[0]);
    }
    Plot plot = new Plot(x.scale(), y.scale()).stretched(x.cells(), y.cells(), shapes);
    Html legend = mark(plot, false);
    return plot.draw(x.name(), y.name(), "Sample means over two variables, as colours")
        .add(legend)
        .add(colours.legend(Html.cut(Phrases.meanTitle(result, 0), LONGEST_TITLE)));
  }

  /**
   * Each colour is one path of strokes as thick as a row: about six bytes for a lone cell.
   *
   * @param pathOf gives a filled cell's path, or -1 for none
   */
  private StringBuilder[] paths(int count, IntUnaryOperator pathOf) {
    StringBuilder[] paths = new StringBuilder[count];
    Arrays.setAll(paths, path -> new StringBuilder());
    for (int row = 0; row < y.cells(); row++) {
      int[] bands =
          IntStream.range(row * x.cells(), (row + 1) * x.cells())
              .map(cell -> counts[cell] == 0 ? -1 : pathOf.applyAsInt(cell))
              .toArray();
      trace(bands, row, paths);
    }
    return paths;
  }

  private void trace(int[] bands, int row, StringBuilder[] paths) {
    int[] pens = new int[paths.length];

    int end = 0;
    while (end < bands.length) {
      int start = end;
      int band = bands[start];
      while (end < bands.length && bands[end] == band) {
        end++;
      }
      if (band >= 0) {
        if (pens[band] == 0) {
          paths[band].append('M').append(start).append(' ').append(y.cells() - row - 0.5);
        } else {
          paths[band].append('m').append(start - pens[band]).append(" 0");
        }
        paths[band].append('h').append(end - start);
        pens[band] = end;
      }
    }
  }

  /** Marks the leader, and the survivors if they are few enough to tell apart. */
  private Html mark(Plot plot, boolean curve) {
    List<Integer> kept = new ArrayList<>();
    for (int cell = 0; cell < means.length && kept.size() <= MOST_MARKS; cell++) {
      if (survives[cell] && cell != selected) {
        kept.add(cell);
      }
    }
    Html keys = new Html();
    if (!kept.isEmpty() && kept.size() <= MOST_MARKS && result.survivorCount() < result.systems()) {
      for (int cell : kept) {
        dot(plot, curve ? "kept" : "pin", curve ? 3.5 : 2.5, cell, curve);
      }
      keys.add(Page.key(curve ? "round kept" : "round pin", "Survivor"));
    }
    if (selected >= 0) {
      dot(plot, "halo", 7, selected, curve);
      dot(plot, "ring", 7, selected, curve);
      keys.add(Page.key("round ring", AnswerHeader.hasPick(result) ? "Selected" : "Leader"));
    }
    if (anyMisses()) {
      keys.add(
          Page.key(
              curve ? "round misses" : "pale", curve ? "Misses a limit" : "Pale: misses a limit"));
    }
    return Page.legend(keys);
  }

  private void dot(Plot plot, String kind, double radius, int cell, boolean curve) {
    plot.dot(
        kind, radius, x.middle(cell % x.cells()), curve ? means[cell] : y.middle(cell / x.cells()));
  }

  private int[] filledCells() {
    return IntStream.range(0, means.length).filter(cell -> counts[cell] > 0).toArray();
  }

  private boolean anyMisses() {
    return Arrays.stream(filledCells()).anyMatch(cell -> !withinLimits[cell]);
  }

  private Html caption() {
    return new Html()
        .add(
            "<p class=\"caption\">Sample means, rough where a system had few replications.{}{}</p>\n",
            shared ? " Systems that lie close together are averaged." : "",
            filled < means.length && y.cells() > 1 ? " Blank areas have no simulated system." : "");
  }
}
