package dev.winnow.library.internal.report;

import java.util.List;

/** A table whose last column draws each row's figures along one scale. */
final class BarTable {
  private final Scale scale;
  private final Html lines = new Html();
  private final Html rows = new Html();

  BarTable(Scale scale) {
    this.scale = scale;
    scale.ticks().forEach(tick -> rule("grid", tick.value()));
  }

  /** Draws a line through every row that is added from now on. */
  void rule(String kind, double value) {
    double at = scale.percent(value);
    lines.add("<line class=\"{}\" x1=\"{}%\" x2=\"{}%\" y2=\"100%\"/>", kind, at, at);
  }

  /** Returns a mark from one value to another, or none if either is missing. */
  Html span(String kind, double low, double high) {
    return Double.isFinite(low) && Double.isFinite(high)
        ? new Html()
            .add(
                "<line class=\"{}\" x1=\"{}%\" x2=\"{}%\" y1=\"50%\" y2=\"50%\"/>",
                kind, scale.percent(low), scale.percent(high))
        : new Html();
  }

  /** Adds a row of three figures, with these marks and a dot. */
  void row(String kind, Html name, List<String> figures, Html marks, double dot) {
    rows.add("<tr class=\"{}\"><th scope=\"row\">{}</th>", kind, name);
    figures.forEach(figure -> rows.add("<td>{}</td>", figure));
    rows.add("<td class=\"bar\"><svg aria-hidden=\"true\">{}{}", lines, marks);
    if (Double.isFinite(dot)) {
      rows.add("<circle cx=\"{}%\" cy=\"50%\" r=\"4.5\"/>", scale.percent(dot));
    }
    rows.add("</svg></td></tr>\n");
  }

  /** Returns the rows alone, for a table in which each has a scale of its own. */
  Html rows() {
    return rows;
  }

  /** Takes the headings of the names, of the three figures and of the drawing. */
  Html draw(String... headings) {
    Html labels = new Html();
    for (Scale.Tick tick : scale.ticks()) {
      labels.add(
          "<text class=\"x\" x=\"{}%\" y=\"16\">{}</text>",
          scale.percent(tick.value()), tick.label());
    }
    return new Html()
        .add(
            """
            <table class="leaders">
            <thead><tr><th>{}</th><th>{}</th><th>{}</th><th>{}</th><th class="bar">{}</th></tr></thead>
            <tbody>
            {}</tbody>
            <tfoot><tr><td colspan="4"></td><td class="bar"><svg aria-hidden="true">{}</svg></td></tr></tfoot>
            </table>
            """,
            headings[0],
            headings[1],
            headings[2],
            headings[3],
            headings[4],
            rows,
            labels);
  }
}
