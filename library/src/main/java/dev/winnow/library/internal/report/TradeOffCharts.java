package dev.winnow.library.internal.report;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.procedure.common.GuaranteeKind;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.List;

/**
 * Scatter plots of the sample means: each goal against each other, which shows the Pareto front,
 * and the first output against those with limits.
 */
final class TradeOffCharts implements SystemsChart {
  private static final int MOST_CHARTS = 6;

  private final Result result;
  private final Goal goal;
  private final List<Scatter> charts = new ArrayList<>();

  TradeOffCharts(Result result, SystemsSummary summary) {
    this.result = result;
    goal = new Goal(result.outputs());
    int asked = Phrases.asked(result.outputs()).size();
    for (int second = 1; second < asked; second++) {
      int partners = second < goal.goals() ? second : 1;
      for (int first = 0; first < partners && charts.size() < MOST_CHARTS; first++) {
        charts.add(new Scatter(result, summary, first, second));
      }
    }
  }

  @Override
  public void see(SystemTable.Row row) {
    if (!charts.isEmpty()) {
      boolean withinLimits = goal.tolerates(row.oriented(goal));
      charts.forEach(chart -> chart.see(row, withinLimits));
    }
  }

  @Override
  public Html draw() {
    if (charts.stream().allMatch(Scatter::isEmpty)) {
      return new Html();
    }
    Html plots = new Html();
    charts.forEach(chart -> plots.add(chart.draw()));
    Html content =
        new Html()
            .add("<div class=\"{}\">{}</div>\n", charts.size() == 1 ? "single" : "pair", plots);
    boolean front = GuaranteeKind.of(result.guarantee()) == GuaranteeKind.PARETO;
    Html keys = new Html();
    if (result.selected().isPresent()) {
      keys.add(Page.key("round ring", AnswerHeader.hasPick(result) ? "Selected" : "Leader"));
    }
    if (result.survivorCount() > (result.selected().isPresent() ? 1 : 0)) {
      keys.add(Page.key("round kept", front ? "In the Pareto set" : "Survivor"));
    }
    keys.add(Page.key("round out", "Ruled out"));
    if (goal.hasLimits()) {
      keys.add(Page.key("round faint", "Ruled out, and misses a limit"));
      keys.add(Page.key("dash limit", "Limit"));
    }
    if (result.baseline().isPresent()) {
      keys.add(Page.key("round today", "Baseline"));
    }
    long beyond = charts.stream().mapToLong(Scatter::beyond).max().orElse(0);
    content.add(Page.legend(keys));
    content.add(
        Page.caption(
            "Sample means, rough where a system had few replications."
                + (goal.goals() > 2
                    ? " A system that looks beaten in one chart may be ahead in another goal."
                    : "")
                + (beyond > 0
                    ? " Off the chart: up to " + Figures.counted(beyond, "system") + "."
                    : "")));
    return Page.section(
        "tradeoffs", goal.goals() > 1 ? "The Pareto front" : "The systems and the limits", content);
  }
}
