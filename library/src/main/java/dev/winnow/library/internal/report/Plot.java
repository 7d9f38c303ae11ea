package dev.winnow.library.internal.report;

import java.util.List;

/**
 * A chart that fits any width without a script. Text and dots are placed by percentages, so they
 * keep their size; lines and cells lie in an inner drawing, which stretches.
 */
final class Plot {
  private static final int LONGEST_TITLE = 40;
  private static final int LONGEST_LABEL = 18;
  private static final int SHORT_LABEL = 7;
  private static final int UPRIGHT_CHARACTERS = 36;

  private final Scale x;
  private final Scale y;
  private final Html marks = new Html();

  Plot(Scale x, Scale y) {
    this.x = x;
    this.y = y;
  }

  /** Joins points by straight lines. */
  Plot line(String kind, double[] xs, double[] ys) {
    Html path = new Html();
    for (int i = 0; i < xs.length; i++) {
      path.add(i == 0 ? "M{} {}" : "L{} {}", x.percent(xs[i]), down(ys[i]));
    }
    return path(kind, path);
  }

  void horizontalLimit(double at) {
    if (y.holds(at)) {
      line("line limit", new double[] {x.low(), x.high()}, new double[] {at, at});
    }
  }

  void verticalLimit(double at) {
    if (x.holds(at)) {
      line("line limit", new double[] {at, at}, new double[] {y.low(), y.high()});
    }
  }

  /** Adds many small dots of one kind, in a few bytes each. A point is its x and its y. */
  void specks(String kind, List<double[]> points) {
    Html path = new Html();
    for (double[] point : points) {
      path.add("M{} {}h0", Math.round(10 * x.percent(point[0])), Math.round(10 * down(point[1])));
    }
    stretched(1000, 1000, new Html().add("<path class=\"specks {}\" d=\"{}\"/>", kind, path));
  }

  /** Holds each value until the next point, and shades the area below if asked. */
  Plot steps(String kind, boolean shaded, double[] xs, double[] ys) {
    Html path = new Html().add("M{} {}", x.percent(xs[0]), down(ys[0]));
    for (int i = 1; i < xs.length; i++) {
      path.add("H{}V{}", x.percent(xs[i]), down(ys[i]));
    }
    if (shaded) {
      path("area", new Html().add("{}V100H{}Z", path, x.percent(xs[0])));
    }
    return path(kind, path);
  }

  /** Adds shapes whose coordinates count columns from the left and rows from the top. */
  Plot stretched(int columns, int rows, Html shapes) {
    marks.add(
        "<svg viewBox=\"0 0 {} {}\" preserveAspectRatio=\"none\">{}</svg>\n",
        columns,
        rows,
        shapes);
    return this;
  }

  Plot dot(String kind, double radius, double atX, double atY) {
    marks.add(
        "<circle class=\"{}\" cx=\"{}%\" cy=\"{}%\" r=\"{}\"/>\n",
        kind, x.percent(atX), down(atY), radius);
    return this;
  }

  /** Writes above a point, toward the middle of the chart. */
  Plot label(String text, double atX, double atY) {
    double across = x.percent(atX);
    marks.add(
        "<text class=\"note\" x=\"{}%\" y=\"{}%\" dx=\"{}\" dy=\"-9\" text-anchor=\"{}\">{}</text>\n",
        across, down(atY), across > 60 ? -2 : 6, across > 60 ? "end" : "start", text);
    return this;
  }

  /**
   * Returns the chart.
   *
   * @param description what it shows, for those who cannot see it
   */
  Html draw(String xTitle, String yTitle, String description) {
    boolean slanted = x.ticks().size() * longestLabel(x) > UPRIGHT_CHARACTERS;
    boolean deep = slanted && longestLabel(x) > SHORT_LABEL;
    Html chart = new Html();
    chart.add(
        "<figure class=\"plot{}{}\">\n<div class=\"axis\">{}</div>\n",
        longestLabel(y) > SHORT_LABEL || deep ? " indented" : "",
        deep ? " deep" : slanted ? " slanted" : "",
        Html.cut(yTitle, LONGEST_TITLE));
    chart.add("<svg role=\"img\" aria-label=\"{}\">\n", description);
    for (Scale.Tick tick : y.ticks()) {
      double at = down(tick.value());
      chart.add("<line class=\"grid\" x2=\"100%\" y1=\"{}%\" y2=\"{}%\"/>", at, at);
      chart.add("<text class=\"y\" x=\"-7\" y=\"{}%\" dy=\"4\">{}</text>\n", at, label(tick));
    }
    chart.add("<line class=\"base\" x2=\"100%\" y1=\"100%\" y2=\"100%\"/>\n");
    for (Scale.Tick tick : x.ticks()) {
      chart.add(
          "<svg x=\"{}%\" y=\"100%\"><line class=\"base\" y2=\"4\"/>", x.percent(tick.value()));
      chart.add("<text class=\"x\" y=\"18\">{}</text></svg>\n", label(tick));
    }
    return chart.add(
        "{}</svg>\n<div class=\"axis x\">{}</div>\n</figure>\n",
        marks,
        Html.cut(xTitle, LONGEST_TITLE));
  }

  private Plot path(String kind, Html path) {
    return stretched(100, 100, new Html().add("<path class=\"{}\" d=\"{}\"/>", kind, path));
  }

  private double down(double value) {
    return 100 - y.percent(value);
  }

  private static String label(Scale.Tick tick) {
    return Html.cut(tick.label(), LONGEST_LABEL);
  }

  private static int longestLabel(Scale scale) {
    int longest = 0;
    for (Scale.Tick tick : scale.ticks()) {
      longest = Math.max(longest, label(tick).length());
    }
    return longest;
  }
}
