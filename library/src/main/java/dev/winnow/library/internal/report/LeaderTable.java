package dev.winnow.library.internal.report;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Interval;
import dev.winnow.study.Objective;
import dev.winnow.study.Output;
import dev.winnow.study.OutputMean;
import dev.winnow.study.Result;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The leaders on every output: goals and limits as charts, and the rest as figures. */
final class LeaderTable {
  private static final int MOST_CHARTS = 8;

  /** So few outputs are all drawn, whether or not anything is asked of them. */
  private static final int ALL_UP_TO = 3;

  private final Result result;
  private final List<LeaderRow> rows;

  private LeaderTable(Result result, List<LeaderRow> rows) {
    this.result = result;
    this.rows = rows;
  }

  static Html draw(Result result, List<LeaderRow> rows) {
    return rows.isEmpty() ? new Html() : new LeaderTable(result, rows).section();
  }

  private Html section() {
    List<Output> outputs = result.outputs();
    int drawn =
        outputs.size() <= ALL_UP_TO
            ? outputs.size()
            : Math.min(MOST_CHARTS, Phrases.asked(outputs).size());
    Html content = distances();
    for (int output = 0; output < drawn; output++) {
      content.add(heading(outputs.get(output))).add(chart(output));
    }
    if (drawn < outputs.size()) {
      content.add("<h3>The other outputs: mean ± standard error</h3>\n").add(figures(drawn));
    }
    long unlisted = result.survivorCount() - rows.stream().filter(LeaderRow::survives).count();
    if (unlisted > 0) {
      content.add(Page.caption(Figures.counted(unlisted, "more survivor") + " in systems.csv."));
    }
    if (isOutdone()) {
      content.add(
          Page.caption(
              "A system that was ruled out has the better sample mean. That can happen: the procedure does not decide by these means alone."));
    }
    content.add(
        Page.caption(
            result.systems() == 1
                ? "A Student's t interval."
                : "Each 95% interval of a mean is a Student's t interval for that one system, and no"
                    + " part of the guarantee. These systems are shown because they did well, partly"
                    + " by luck, so their means are optimistic and such intervals can miss far more"
                    + " often than 1 time in 20. Overlap does not tell whether two systems differ."));
    boolean nearest = result.survivorCount() == 0 && !result.nearest().isEmpty();
    return Page.section("leaders", nearest ? "The nearest to the limits" : "The leaders", content);
  }

  /** Among systems within the limits, and only where one goal orders them. */
  private boolean isOutdone() {
    Goal goal = new Goal(result.outputs());
    double first = result.objective().orient(rows.get(0).system().mean());
    return goal.selectsOne()
        && rows.get(0).survives()
        && rows.stream()
            .filter(row -> !row.survives() && Phrases.meetsLimits(row.system(), result))
            .anyMatch(row -> result.objective().orient(row.system().mean()) > first);
  }

  private Html heading(Output output) {
    if (Phrases.isBare(result) && !hasDistances()) {
      return new Html();
    }
    String limit = output.isLimited() ? Phrases.limit(output) + tolerance(output) : "";
    return new Html()
        .add(
            "<h3>{} <small>{}</small></h3>\n",
            Html.name(Phrases.isBare(result) ? "Their means" : Phrases.label(output)),
            limit);
  }

  private static String tolerance(Output output) {
    double tolerance = output.tolerance().orElse(0);
    return tolerance == 0 ? "" : ", with a tolerance of " + Words.number(tolerance);
  }

  private Html chart(int number) {
    Output output = result.outputs().get(number);
    List<OutputMean> means = means(number);
    List<Interval> intervals = means.stream().map(LeaderRow::interval).toList();
    BarTable table =
        new BarTable(Scale.around(DoubleStream.concat(ends(intervals), Phrases.limits(output))));
    Phrases.limits(output).forEach(limit -> table.rule("line limit", limit));
    String pattern = Figures.pattern(means);
    for (int i = 0; i < rows.size(); i++) {
      Interval interval = intervals.get(i);
      OutputMean mean = means.get(i);
      table.row(
          rows.get(i).kind(),
          rows.get(i).name(),
          List.of(
              Figures.figure(pattern, mean.mean()),
              Figures.range(pattern, interval, output),
              number == 0 ? Words.count(mean.n()) : deviation(rows.get(i), number)),
          table.span("interval", interval.low(), interval.high()),
          mean.mean());
    }
    String direction =
        output
            .goal()
            .map(goal -> goal == Objective.MINIMIZE ? "← lower is better" : "higher is better →")
            .orElse(output.isLimited() ? "the dashed line is the limit" : "");
    return table.draw(
        "System", "Mean", "95% interval", number == 0 ? "Replications" : "Spread (SD)", direction);
  }

  /** systems.csv does not say how many values an output has, which matters if some were null. */
  private String deviation(LeaderRow row, int output) {
    boolean gaps =
        rows.stream()
            .anyMatch(r -> Phrases.meanOf(r.system(), result, output).n() < r.system().n());
    return gaps && row.kind().equals("out")
        ? "-"
        : Figures.rough(LeaderRow.deviation(Phrases.meanOf(row.system(), result, output)));
  }

  private boolean hasDistances() {
    return rows.stream().anyMatch(row -> row.system().distanceFromBest().isPresent());
  }

  /** These come first, since unlike the intervals of the means they hold as stated. */
  private Html distances() {
    if (!hasDistances()) {
      return new Html();
    }
    List<LeaderRow> known =
        rows.stream().filter(row -> row.system().distanceFromBest().isPresent()).toList();
    List<Interval> distances =
        known.stream().map(row -> row.system().distanceFromBest().orElseThrow()).toList();
    BarTable table =
        new BarTable(Scale.around(DoubleStream.concat(ends(distances), DoubleStream.of(0))));
    table.rule("base", 0);
    String pattern = Figures.pattern(means(0));
    for (int i = 0; i < known.size(); i++) {
      Interval distance = distances.get(i);
      table.row(
          known.get(i).kind(),
          known.get(i).name(),
          List.of(
              Figures.figure(pattern, distance.mean()),
              Figures.range(pattern, distance),
              distance.low() > 0 ? "no" : "yes"),
          table.span("interval", distance.low(), distance.high()),
          distance.mean());
    }
    return new Html()
        .add("<h3>How far behind the best</h3>\n")
        .add(table.draw("System", "Estimate", "Interval", "May be best", "← 0 is the best"))
        .add(Page.caption(Phrases.distances(distances.get(0))));
  }

  private Html figures(int from) {
    Html html =
        new Html()
            .add("<div class=\"scroll\"><table class=\"others\">\n<thead><tr><th>System</th>");
    List<Html> cells = Stream.generate(Html::new).limit(rows.size()).toList();
    for (int output = from; output < result.outputs().size(); output++) {
      html.add("<th>{}</th>", Html.name(Phrases.labelWithLimit(result.outputs().get(output))));
      List<OutputMean> means = means(output);
      String pattern = Figures.pattern(means);
      for (int i = 0; i < rows.size(); i++) {
        cells.get(i).add("<td>{}</td>", Figures.withError(pattern, means.get(i)));
      }
    }
    html.add("</tr></thead>\n<tbody>\n");
    for (int i = 0; i < rows.size(); i++) {
      LeaderRow row = rows.get(i);
      html.add(
          "<tr class=\"{}\"><th scope=\"row\">{}</th>{}</tr>\n",
          row.kind(),
          row.name(),
          cells.get(i));
    }
    return html.add("</tbody>\n</table></div>\n");
  }

  private List<OutputMean> means(int output) {
    return rows.stream().map(row -> Phrases.meanOf(row.system(), result, output)).toList();
  }

  private static DoubleStream ends(List<Interval> intervals) {
    return intervals.stream()
        .flatMapToDouble(at -> DoubleStream.of(at.low(), at.mean(), at.high()));
  }
}
