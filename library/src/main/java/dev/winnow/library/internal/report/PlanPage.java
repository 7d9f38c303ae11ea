package dev.winnow.library.internal.report;

import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.library.internal.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The report of {@code winnow plan}: the size to rent, and time against cost for the others. */
final class PlanPage {
  /** Of many sizes, each one shown is at least this many times the last. */
  private static final double GROWTH = 1.4;

  private static final char NO_BREAK = '\u00A0';
  private static final int ALL_UP_TO = 12;
  private static final int LONGEST_REASON = 1000;

  /** Times that differ by more than this factor get a logarithmic axis. */
  private static final double MOST_LINEAR = 20;

  /** Labels are at least this far apart, in percent of the chart's width or height. */
  private static final double LABEL_GAP = 9;

  private final JsonDocument plan;
  private final List<JsonDocument> options;
  private final JsonDocument choice;

  private PlanPage(JsonDocument plan) {
    this.plan = plan;
    List<JsonDocument> all = plan.parts("options");
    choice =
        all.stream()
            .filter(option -> option.number("nodes") == plan.number("recommended"))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("it lacks the recommended option"));
    options = new ArrayList<>();
    double last = 0;
    for (int i = 0; i < all.size(); i++) {
      JsonDocument option = all.get(i);
      boolean needed = all.size() <= ALL_UP_TO || i == all.size() - 1 || option.equals(choice);
      if (needed || option.number("nodes") >= GROWTH * last) {
        options.add(option);
        last = option.number("nodes");
      }
    }
  }

  static String of(JsonDocument plan, FolderFiles files) {
    PlanPage page = new PlanPage(plan);
    Html repeat =
        files.part(
            RunFolder.COMMAND,
            file ->
                Reproduction.ofCommand(
                    CommandRecord.read(file),
                    "The pilot is timed anew, so the figures will differ somewhat."));
    List<String> notes = new ArrayList<>(files.omissions());
    plan.texts("warnings").forEach(warning -> notes.add("Warning: " + warning));
    Html body = page.answer().add(Page.notes(notes));
    body.add(Page.section("curve", "Time against cost", page.curve()));
    body.add(Page.section("options", "Fleet sizes", page.table())).add(repeat);
    return Page.of("Winnow plan", body);
  }

  private Html answer() {
    Html tiles = Page.tile("Time", Figures.time(choice.number("seconds")));
    tiles.add(Page.tile("Cost", Figures.money(choice.number("cost"))));
    if (plan.has("budget")) {
      tiles.add(Page.tile("Budget", FleetCharts.money(plan.number("budget"))));
    }
    tiles.add(Page.tile("Replications", Figures.roughCount(choice.number("replications"))));
    if (choice.has("chanceToFinish")) {
      tiles.add(Page.tile("Finishes", Figures.percent(choice.number("chanceToFinish"))));
    }
    JsonDocument pilot = plan.part("pilot");
    return new Html()
        .add(
            """
            <header>
            <p class="brand"><b>Winnow</b> plan</p>
            <h1>Rent {}</h1>
            <p class="lead">That size is chosen because {}.</p>
            <div class="claim none">
            <h2>A forecast</h2>
            <p>These figures are averages over scenarios drawn from a pilot of {} of {}.</p>
            <p class="caption">Ranges cover 80% of the scenarios. Rented nodes may be faster or \
            slower than the machine that ran the pilot.</p>
            </div>
            <dl class="tiles">
            {}</dl>
            </header>
            """,
            Figures.counted(nodes(choice), "node"),
            Html.cut(plan.text("reason"), LONGEST_REASON),
            Figures.counted((long) pilot.number("replications"), "replication"),
            Figures.counted((long) pilot.number("systems"), "system"),
            tiles);
  }

  private Html curve() {
    double[] seconds = column("seconds");
    double[] costs = column("cost");
    double[] time = choice.numbers("secondsRange", 2);
    double[] cost = choice.numbers("costRange", 2);
    double quickest = time[0];
    double slowest = time[1];
    double dearest = cost[1];
    for (int i = 0; i < seconds.length; i++) {
      quickest = Math.min(quickest, seconds[i]);
      slowest = Math.max(slowest, seconds[i]);
      dearest = Math.max(dearest, costs[i]);
    }
    // A budget far above every cost would flatten the curve.
    boolean withBudget = plan.has("budget") && plan.number("budget") <= 3 * dearest;
    boolean logarithmic = quickest > 0 && slowest > MOST_LINEAR * quickest;
    Scale x = logarithmic ? Scale.durations(quickest, slowest) : Scale.clock(slowest);
    Scale y = Scale.amounts(1.05 * Math.max(dearest, withBudget ? plan.number("budget") : 0));
    Plot plot = new Plot(x, y);
    Html keys = Page.key("round first", "Recommended, with its ranges");
    keys.add(Page.key("round kept", "Other sizes, by number of nodes"));
    if (withBudget) {
      plot.horizontalLimit(plan.number("budget"));
      keys.add(Page.key("limit", "Budget"));
    }
    plot.line("line", seconds, costs);
    for (int i = 0; i < seconds.length; i++) {
      plot.dot("kept", 3.5, seconds[i], costs[i]);
    }
    double atX = choice.number("seconds");
    double atY = choice.number("cost");
    plot.line("line first", time, new double[] {atY, atY});
    plot.line("line first", new double[] {atX, atX}, cost).dot("first", 6, atX, atY);
    label(plot, x, y);
    return plot.draw(logarithmic ? "Time (log scale)" : "Time", "Cost", "Time against cost")
        .add("<p class=\"legend\">{}</p>\n", keys);
  }

  /** Labels the choice, and then each size that has room. */
  private void label(Plot plot, Scale x, Scale y) {
    List<JsonDocument> wanted = new ArrayList<>(options);
    wanted.add(0, choice);
    List<double[]> taken = new ArrayList<>();
    for (JsonDocument option : wanted) {
      double across = x.percent(option.number("seconds"));
      double up = y.percent(option.number("cost"));
      if (taken.stream().allMatch(at -> Math.hypot(at[0] - across, at[1] - up) >= LABEL_GAP)) {
        taken.add(new double[] {across, up});
        plot.label(Words.count(nodes(option)), option.number("seconds"), option.number("cost"));
      }
    }
  }

  private Html table() {
    boolean ends = choice.has("chanceToFinish");
    Html html = new Html();
    html.add("<div class=\"scroll\"><table class=\"options\">\n<thead><tr><th>Nodes</th>");
    html.add("<th>Time</th><th>Cost</th><th>Replications</th>");
    html.add(ends ? "<th>Finishes</th></tr></thead>\n<tbody>\n" : "</tr></thead>\n<tbody>\n");
    for (JsonDocument option : options) {
      html.add(option.equals(choice) ? "<tr class=\"first\">" : "<tr>");
      html.add("<th scope=\"row\">{}</th>", Words.count(nodes(option)));
      html.add(cell(option, "seconds", Figures::time));
      html.add(cell(option, "cost", Figures::money));
      html.add(cell(option, "replications", Figures::roughCount));
      if (ends) {
        html.add("<td>{}</td>", Figures.percent(option.number("chanceToFinish")));
      }
      html.add("</tr>\n");
    }
    return html.add("</tbody>\n</table></div>\n")
        .add(
            Page.caption(
                ends
                    ? "Finishes: the share of the scenarios in which the run ends within its limits."
                    : "This procedure goes on until its time or its money is gone."));
  }

  private static Html cell(JsonDocument option, String name, DoubleFunction<String> format) {
    double[] range = option.numbers(name + "Range", 2);
    String low = format.apply(range[0]).replace(' ', NO_BREAK);
    String high = format.apply(range[1]).replace(' ', NO_BREAK);
    Html cell = new Html().add("<td>{}", format.apply(option.number(name)));
    return low.equals(high)
        ? cell.add("</td>")
        : cell.add(" <small>{} to {}</small></td>", low, high);
  }

  private double[] column(String name) {
    return options.stream().mapToDouble(option -> option.number(name)).toArray();
  }

  private static long nodes(JsonDocument option) {
    return (long) option.number("nodes");
  }
}
