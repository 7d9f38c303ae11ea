package dev.winnow.library.internal.report;

import dev.winnow.study.Candidate;
import dev.winnow.study.OutputMean;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What one pass over systems.csv tells, in memory that does not grow with the systems. */
final class SystemsSummary {
  private static final int RUNNERS_UP = 4;

  private final double sign;
  private final EffortChart effort = new EffortChart();
  private final List<Candidate> runnersUp = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private int varying;

  private SystemsSummary(Result result) {
    this.sign = result.objective().orient(1);
  }

  /** Throws an {@link IllegalArgumentException} if the file is damaged or of another result. */
  static SystemsSummary take(Path file, Result result) throws IOException {
    SystemsSummary summary = new SystemsSummary(result);
    int selected = result.selected().isPresent() ? result.selected().orElseThrow().index() : -1;
    try (SystemRows rows = new SystemRows(file)) {
      for (String name : rows.heading()) {
        summary.variables.add(
            new Variable(name, SystemRows.FIRST_VARIABLE + summary.variables.size()));
      }
      while (rows.next()) {
        summary.count(rows, rows.index() == selected);
      }
    }
    if (!summary.effort.addsUpTo(result)) {
      throw new IllegalArgumentException("its counts differ from those of result.json");
    }
    return summary;
  }

  EffortChart effort() {
    return effort;
  }

  /** Returns the few systems with the best means among those ruled out, best first. */
  List<Candidate> runnersUp() {
    return runnersUp;
  }

  /** Returns the variables that take several values, or none if there are more than two. */
  List<Variable> mappable() {
    return varying > 2 ? List.of() : variables.stream().filter(Variable::varies).toList();
  }

  private void count(SystemRows row, boolean selected) {
    effort.add(row.replications(), row.survives(), selected);
    double mean = row.mean();
    if (!row.survives() && !Double.isNaN(mean)) {
      rank(row, mean);
    }
    if (varying <= 2) {
      varying = 0;
      for (int i = 0; i < variables.size(); i++) {
        variables.get(i).see(row);
        varying += variables.get(i).varies() ? 1 : 0;
      }
    }
  }

  private void rank(SystemRows row, double mean) {
    int place = runnersUp.size();
    while (place > 0 && sign * mean > sign * runnersUp.get(place - 1).mean()) {
      place--;
    }
    if (place < RUNNERS_UP) {
      String name = row.text(SystemRows.NAME);
      runnersUp.add(
          place,
          Candidate.of(
              row.index(),
              name,
              Map.of(),
              Map.of("value", OutputMean.of(row.replications(), mean, row.stdError()))));
      if (runnersUp.size() > RUNNERS_UP) {
        runnersUp.remove(RUNNERS_UP);
      }
    }
  }
}
