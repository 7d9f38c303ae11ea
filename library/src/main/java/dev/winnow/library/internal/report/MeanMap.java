package dev.winnow.library.internal.report;

import dev.winnow.library.internal.report.Variable.Axis;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sample means over one variable, as a curve, or over two, as coloured cells. Where systems
 * share a cell it shows their average: their best would show mostly luck.
 */
final class MeanMap {
  /** The share of the cells that are at least as good as each colour. Finest near the best. */
  private static final double[] BANDS = {0.01, 0.03, 0.07, 0.15, 0.3, 0.5, 0.75, 1};

  private static final int MOST_RANGES = 160;
  private static final int MOST_MARKS = 150;
  private static final Axis FLAT = new Axis("", Scale.linear(0, 1), 1, false, row -> 0);

  private final Result result;
  private final Axis x;
  private final Axis y;
  private final double[] means;
  private final int[] counts;
  private final boolean[] survives;
  private int selected = -1;
  private int filled;
  private boolean shared;

  private MeanMap(Result result, Axis x, Axis y) {
    this.result = result;
    this.x = x;
    this.y = y;
    means = new double[x.cells() * y.cells()];
    counts = new int[means.length];
    survives = new boolean[means.length];
  }

  /** Returns the section, or nothing if the variables or the means do not make a map. */
  static Html draw(Path file, Result result, List<Variable> variables) throws IOException {
    int ranges = variables.size() == 1 ? MOST_RANGES : (int) Math.sqrt(result.systems() / 2.0);
    List<Axis> axes = new ArrayList<>();
    for (Variable variable : variables) {
      variable.axis(Math.max(4, Math.min(ranges, MOST_RANGES))).ifPresent(axes::add);
    }
    if (axes.isEmpty() || axes.size() < variables.size()) {
      return new Html();
    }
    Axis first = axes.get(0);
    Axis second = axes.size() == 1 ? FLAT : axes.get(1);
    // Words read best along the side.
    MeanMap map =
        !first.ordered() && second.ordered()
            ? new MeanMap(result, second, first)
            : new MeanMap(result, first, second);
    map.read(file);
    if (map.filled < 2) {
      return new Html();
    }
    Html content = axes.size() == 1 ? map.curve() : map.cells();
    return Page.section("map", "Map of the means", content.add(map.caption()));
  }

  private void read(Path file) throws IOException {
    int leader = result.selected().map(Candidate::index).orElse(-1);
    try (SystemRows rows = new SystemRows(file)) {
      rows.heading();
      while (rows.next()) {
        add(rows, leader);
      }
    }
  }

  private void add(SystemRows row, int leader) {
    double mean = row.mean();
    if (!Double.isNaN(mean)) {
      int cell = y.cellOf().applyAsInt(row) * x.cells() + x.cellOf().applyAsInt(row);
      int count = ++counts[cell];
      means[cell] += mean / count - means[cell] / count;
      survives[cell] |= row.survives();
      selected = row.index() == leader ? cell : selected;
      filled += count == 1 ? 1 : 0;
      shared |= count > 1;
    }
  }

  private Html curve() {
    double[] xs = new double[filled];
    double[] ys = new double[filled];
    for (int cell = 0, next = 0; cell < means.length; cell++) {
      if (counts[cell] > 0) {
        xs[next] = x.middle(cell);
        ys[next++] = means[cell];
      }
    }
    double[] sorted = sorted(1);
    Plot plot = new Plot(x.scale(), Scale.around(sorted[0], sorted[filled - 1]));
    if (x.ordered()) {
      plot.line("line out", xs, ys);
    }
    for (int i = 0; i < filled; i++) {
      plot.dot("out", filled > 60 ? 1.5 : 3, xs[i], ys[i]);
    }
    Html legend = mark(plot, true);
    return plot.draw(x.name(), "Sample mean", "Sample means against one variable").add(legend);
  }

  private Html cells() {
    double sign = -result.objective().orient(1);
    double[] bestFirst = sorted(sign);
    double[] edges = new double[BANDS.length];
    for (int band = 0; band < edges.length; band++) {
      edges[band] = bestFirst[(int) Math.ceil(BANDS[band] * filled) - 1];
    }

    Plot plot = new Plot(x.scale(), y.scale()).stretched(x.cells(), y.cells(), paths(edges, sign));
    Html legend = mark(plot, false);
    return plot.draw(x.name(), y.name(), "Sample means over two variables, as colours")
        .add(legend)
        .add(colours(edges, bestFirst[0], sign));
  }

  /** Each colour is one path of strokes as thick as a row: about six bytes for a lone cell. */
  private Html paths(double[] edges, double sign) {
    StringBuilder[] paths = new StringBuilder[BANDS.length];
    Arrays.setAll(paths, band -> new StringBuilder());
    for (int row = 0; row < y.cells(); row++) {
      trace(bands(row, edges, sign), row, paths);
    }
    Html shapes = new Html();
    for (int band = 0; band < paths.length; band++) {
      shapes.add("<path class=\"cells band{}\" d=\"{}\"/>\n", band, paths[band]);
    }
    return shapes;
  }

  /** Returns the colour of each cell of a row, or -1 where it is empty. */
  private int[] bands(int row, double[] edges, double sign) {
    int[] bands = new int[x.cells()];
    for (int column = 0, cell = row * bands.length; column < bands.length; column++, cell++) {
      int band = counts[cell] == 0 ? -1 : 0;
      while (band >= 0 && sign * means[cell] > edges[band]) {
        band++;
      }
      bands[column] = band;
    }
    return bands;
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

  private static Html colours(double[] edges, double best, double sign) {
    double[] distinct = Arrays.stream(edges).distinct().toArray();
    double gap = distinct.length == 1 ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 1; i < distinct.length; i++) {
      gap = Math.min(gap, distinct[i] - distinct[i - 1]);
    }
    String pattern =
        Figures.pattern(gap, Math.max(Math.abs(best), Math.abs(edges[edges.length - 1])));
    Html legend = new Html().add("<p class=\"legend\"><span>Mean, best first:</span> ");
    for (int band = 0; band < edges.length; band++) {
      if (band == 0 || edges[band] > edges[band - 1]) {
        String edge = Figures.figure(pattern, sign * edges[band]);
        legend.add(
            "<span><i class=\"key band{}\"></i>{} {}</span> ", band, sign > 0 ? "≤" : "≥", edge);
      }
    }
    return legend.add("</p>\n");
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
      keys.add(Page.key("round ring", Answer.hasPick(result) ? "Selected" : "Leader"));
    }
    return new Html().add("<p class=\"legend\">{}</p>\n", keys);
  }

  private void dot(Plot plot, String kind, double radius, int cell, boolean curve) {
    plot.dot(
        kind, radius, x.middle(cell % x.cells()), curve ? means[cell] : y.middle(cell / x.cells()));
  }

  private double[] sorted(double sign) {
    double[] values = new double[filled];
    for (int cell = 0, next = 0; cell < means.length; cell++) {
      if (counts[cell] > 0) {
        values[next++] = sign * means[cell];
      }
    }
    Arrays.sort(values);
    return values;
  }

  private Html caption() {
    return new Html()
        .add(
            "<p class=\"caption\">Sample means, rough where a system had few replications.{}{}</p>\n",
            shared ? " Systems that lie close together are averaged." : "",
            filled < means.length && y.cells() > 1 ? " Blank areas have no simulated system." : "");
  }
}
