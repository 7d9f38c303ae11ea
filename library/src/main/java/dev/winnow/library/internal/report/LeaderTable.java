package dev.winnow.library.internal.report;

import dev.winnow.internal.stats.Quantiles;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Candidate;
import dev.winnow.study.Objective;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.List;

/** The best survivors with their intervals, and beside a lone few the best of the rest. */
final class LeaderTable {
  private static final int MOST_ROWS = 12;
  private static final int LEAST_ROWS = 5;
  private static final double TAIL = 0.025;

  /** The interval's ends are NaN for a system with one replication. */
  private record Row(Candidate system, String kind, double low, double high) {
    static Row of(Candidate system, String kind) {
      double half =
          system.n() < 2
              ? Double.NaN
              : system.stdError() * Quantiles.upperT(TAIL, (double) system.n() - 1);
      return new Row(system, kind, system.mean() - half, system.mean() + half);
    }

    boolean hasInterval() {
      return Double.isFinite(low) && Double.isFinite(high);
    }
  }

  private LeaderTable() {}

  static Html draw(Result result, List<Candidate> runnersUp) {
    List<Row> rows = new ArrayList<>();
    for (Candidate survivor : result.survivors()) {
      if (rows.size() < MOST_ROWS && Double.isFinite(survivor.mean())) {
        rows.add(Row.of(survivor, rows.isEmpty() ? "first" : "kept"));
      }
    }
    int unlisted = result.survivorCount() - rows.size();
    for (Candidate other : runnersUp) {
      if (rows.size() < LEAST_ROWS) {
        rows.add(Row.of(other, "out"));
      }
    }
    if (rows.isEmpty()) {
      return new Html();
    }
    Html content = table(rows, result.objective());
    if (unlisted > 0) {
      content.add(Page.caption(Figures.counted(unlisted, "more survivor") + " in systems.csv."));
    }
    if (isOutdone(result, rows)) {
      content.add(
          Page.caption(
              "A system that was ruled out has the better sample mean. That can happen: the procedure does not decide by these means alone."));
    }
    content.add(
        Page.caption(
            result.systems() == 1
                ? "A Student's t interval."
                : "Each is a Student's t interval for that one system, and no part of the guarantee."
                    + " These systems are shown because they did well, partly by luck, so their"
                    + " means are optimistic and their intervals can miss far more often than 1 time"
                    + " in 20. Overlap does not tell whether two systems differ."));
    return Page.section("leaders", "The leaders", content);
  }

  private static boolean isOutdone(Result result, List<Row> rows) {
    Objective objective = result.objective();
    double first = objective.orient(rows.get(0).system.mean());
    return rows.stream().anyMatch(row -> objective.orient(row.system.mean()) > first);
  }

  private static Html table(List<Row> rows, Objective objective) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    List<Candidate> systems = new ArrayList<>();
    for (Row row : rows) {
      low = Math.min(low, row.hasInterval() ? row.low : row.system.mean());
      high = Math.max(high, row.hasInterval() ? row.high : row.system.mean());
      systems.add(row.system);
    }
    Scale scale = Scale.around(low, high);
    Html grid = new Html();
    Html labels = new Html();
    for (Scale.Tick tick : scale.ticks()) {
      double at = scale.percent(tick.value());
      grid.add("<line class=\"grid\" x1=\"{}%\" x2=\"{}%\" y2=\"100%\"/>", at, at);
      labels.add("<text class=\"x\" x=\"{}%\" y=\"16\">{}</text>", at, tick.label());
    }
    Html html = new Html();
    html.add(
        """
        <table class="leaders">
        <thead><tr><th>System</th><th>Mean</th><th>95% interval</th><th>Replications</th>\
        <th class="bar">{}</th></tr></thead>
        <tbody>
        """,
        objective == Objective.MINIMIZE ? "← lower is better" : "higher is better →");
    String pattern = Figures.pattern(systems);
    for (Row row : rows) {
      html.add(row(row, pattern, scale, grid));
    }
    return html.add(
        """
        </tbody>
        <tfoot><tr><td colspan="4"></td><td class="bar"><svg aria-hidden="true">{}</svg></td></tr></tfoot>
        </table>
        """,
        labels);
  }

  private static Html row(Row row, String pattern, Scale scale, Html grid) {
    Html interval = new Html();
    Html bar = new Html().add(grid);
    if (row.hasInterval()) {
      interval.add("{} to {}", Figures.figure(pattern, row.low), Figures.figure(pattern, row.high));
      bar.add(
          "<line class=\"interval\" x1=\"{}%\" x2=\"{}%\" y1=\"50%\" y2=\"50%\"/>",
          scale.percent(row.low), scale.percent(row.high));
    } else {
      interval.add("none");
    }
    return new Html()
        .add(
            """
            <tr class="{}"><th scope="row">{}{}</th><td>{}</td><td>{}</td><td>{}</td>\
            <td class="bar"><svg aria-hidden="true">{}<circle cx="{}%" cy="50%" r="4.5"/></svg></td></tr>
            """,
            row.kind,
            Html.name(row.system.name()),
            new Html().add(row.kind.equals("out") ? " <small class=\"tag\">ruled out</small>" : ""),
            Figures.figure(pattern, row.system.mean()),
            interval,
            Words.count(row.system.n()),
            bar,
            scale.percent(row.system.mean()));
  }
}
