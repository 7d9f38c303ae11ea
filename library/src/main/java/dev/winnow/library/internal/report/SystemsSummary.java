package dev.winnow.library.internal.report;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.goal.Ranking;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** What a first pass over the systems tells, in memory that does not grow with them. */
final class SystemsSummary {
  private static final int RUNNERS_UP = 4;
  private static final int MOST_VARIABLES = 64;

  private final Goal goal;
  private final EffortChart effort = new EffortChart();
  private final Ranking<Integer> ruledOut;
  private final List<Variable> variables = new ArrayList<>();
  private final DoubleSummaryStatistics[] means;

  private SystemsSummary(Goal goal, List<String> names) {
    this.goal = goal;
    ruledOut = new Ranking<>(goal, RUNNERS_UP);
    for (String name : names.subList(0, Math.min(names.size(), MOST_VARIABLES))) {
      variables.add(new Variable(name, variables.size()));
    }
    means = new DoubleSummaryStatistics[Phrases.asked(goal.outputs()).size()];
    Arrays.setAll(means, output -> new DoubleSummaryStatistics());
  }

  /** Throws an {@link IllegalArgumentException} if the table is damaged or of another result. */
  static SystemsSummary take(SystemTable table, Result result) throws IOException {
    SystemsSummary summary = new SystemsSummary(new Goal(result.outputs()), table.variables());
    int selected = result.selected().map(Candidate::index).orElse(-1);
    table.forEach(row -> summary.count(row, row.index() == selected));
    if (!summary.effort.addsUpTo(result)) {
      throw new IllegalArgumentException("its counts differ from those of result.json");
    }
    return summary;
  }

  EffortChart effort() {
    return effort;
  }

  /** Returns the indexes of the best few among those ruled out, best first. */
  List<Integer> runnersUp() {
    return ruledOut.best();
  }

  /** Returns the variables that take several values. */
  List<Variable> varying() {
    return variables.stream().filter(Variable::varies).toList();
  }

  /** Returns the range of the systems' means, for a goal or an output with a limit. */
  DoubleSummaryStatistics means(int output) {
    return means[output];
  }

  private void count(SystemTable.Row row, boolean selected) {
    effort.add(row.replications(), row.survives(), selected);
    if (!row.survives() && !Double.isNaN(row.mean(0))) {
      ruledOut.offer(row.oriented(goal), row.index());
    }
    for (int output = 0; output < means.length; output++) {
      double mean = row.mean(output);
      if (!Double.isNaN(mean)) {
        means[output].accept(mean);
      }
    }
    for (int i = 0; i < variables.size(); i++) {
      variables.get(i).see(row);
    }
  }
}
