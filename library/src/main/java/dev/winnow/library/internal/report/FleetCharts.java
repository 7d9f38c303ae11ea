package dev.winnow.library.internal.report;

import dev.winnow.internal.text.Money;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Nodes and spending over time. */
final class FleetCharts {
  private static final int MOST_POINTS = 4000;

  private FleetCharts() {}

  static Html draw(JsonDocument history) {
    double[] seconds = series(history, "seconds");
    Scale clock = Scale.clock(most(seconds));
    return new Html()
        .add(
            "<div class=\"pair\">{}{}</div>\n",
            Page.section("nodes", "Nodes over time", nodes(history, seconds, clock)),
            Page.section("spend", "Spending over time", spend(history, seconds, clock)));
  }

  /** Draws the study's limit on money across a chart of amounts. */
  static String money(double amount) {
    return Money.format(Money.of(amount));
  }

  private static Html nodes(JsonDocument history, double[] seconds, Scale clock) {
    double[] billed = series(history, "nodes");
    return new Plot(clock, Scale.counts(most(billed)))
        .steps("line first", false, seconds, billed)
        .steps("line", true, seconds, series(history, "working"))
        .draw("Time", "Nodes", "Nodes paid for and nodes at work, over time")
        .add(
            "<p class=\"legend\">{}{}</p>\n",
            Page.key("first", "Paid for"),
            Page.key("kept", "Joined and working"));
  }

  private static Html spend(JsonDocument history, double[] seconds, Scale clock) {
    double[] spent = series(history, "spent");
    double budget = history.has("budget") ? history.number("budget") : 0;
    Plot plot = new Plot(clock, Scale.amounts(Math.max(budget, most(spent))));
    Html keys = Page.key("kept", "Spent: " + money(spent[spent.length - 1]));
    if (history.has("budget")) {
      plot.horizontalLimit(budget);
      keys.add(Page.key("limit", "Budget: " + money(budget)));
    }
    return plot.line("line", seconds, spent)
        .draw("Time", "Money, at the study's prices", "Money spent over time")
        .add("<p class=\"legend\">{}</p>\n", keys);
  }

  /** Each resume adds points, so a very long history is thinned. The first and last stay. */
  private static double[] series(JsonDocument history, String name) {
    double[] all = history.numbers(name, history.length("seconds"));
    if (all.length <= MOST_POINTS) {
      return all;
    }
    return IntStream.range(0, MOST_POINTS)
        .mapToDouble(i -> all[(int) ((all.length - 1L) * i / (MOST_POINTS - 1))])
        .toArray();
  }

  private static double most(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
