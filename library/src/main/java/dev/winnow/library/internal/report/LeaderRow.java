package dev.winnow.library.internal.report;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.stats.Quantiles;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Baseline;
import dev.winnow.study.Candidate;
import dev.winnow.study.Interval;
import dev.winnow.study.OutputMean;
import dev.winnow.study.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the few systems that the report shows one by one.
 *
 * @param kind its class in the style sheet
 * @param tag what it is, unless it is a survivor
 */
record LeaderRow(Candidate system, String kind, String tag) {
  private static final int MOST_ROWS = 12;
  private static final int MOST_OF_A_SET = 20;
  private static final int LEAST_ROWS = 5;
  private static final double TAIL = 0.025;

  /** Returns the first survivors, beside a lone few the best of the rest, and the baseline. */
  static List<LeaderRow> of(Result result, List<Candidate> runnersUp) {
    Map<Integer, LeaderRow> rows = new LinkedHashMap<>();
    int first = result.selected().map(Candidate::index).orElse(-1);
    for (Candidate survivor : shownSurvivors(result)) {
      rows.put(
          survivor.index(),
          new LeaderRow(survivor, survivor.index() == first ? "first" : "kept", ""));
    }
    for (Candidate other : Stream.concat(result.nearest().stream(), runnersUp.stream()).toList()) {
      if (rows.size() < LEAST_ROWS) {
        String tag = Phrases.meetsLimits(other, result) ? "ruled out" : "misses a limit";
        rows.putIfAbsent(other.index(), new LeaderRow(other, "out", tag));
      }
    }
    result
        .baseline()
        .map(Baseline::system)
        .filter(today -> Double.isFinite(today.mean()))
        .ifPresent(
            today -> {
              LeaderRow listed = rows.get(today.index());
              String kind = listed == null || listed.kind.equals("out") ? "today" : listed.kind;
              rows.put(
                  today.index(),
                  new LeaderRow(listed == null ? today : listed.system, kind, "baseline"));
            });
    return List.copyOf(rows.values());
  }

  /** Of a long Pareto front, systems from one end to the other: the first would be one end only. */
  private static List<Candidate> shownSurvivors(Result result) {
    List<Candidate> all =
        result.survivors().stream().filter(survivor -> Double.isFinite(survivor.mean())).toList();
    int most = Phrases.answerSet(result).isPresent() ? MOST_OF_A_SET : MOST_ROWS;
    if (all.size() <= most || new Goal(result.outputs()).goals() < 2) {
      return all.subList(0, Math.min(most, all.size()));
    }
    return IntStream.range(0, most)
        .mapToObj(i -> all.get(i * (all.size() - 1) / (most - 1)))
        .toList();
  }

  /** Returns a 95% Student's t interval, whose ends are NaN for fewer than two values. */
  static Interval interval(OutputMean figures) {
    double half =
        figures.n() < 2
            ? Double.NaN
            : figures.stdError() * Quantiles.upperT(TAIL, (double) figures.n() - 1);
    return Interval.of(figures.mean(), figures.mean() - half, figures.mean() + half, 1 - 2 * TAIL);
  }

  /** Returns the standard deviation of single replications. */
  static double deviation(OutputMean figures) {
    return figures.stdError() * Math.sqrt((double) figures.n());
  }

  boolean survives() {
    return kind.equals("first") || kind.equals("kept");
  }

  Html name() {
    Html name = Html.name(system.name());
    return tag.isEmpty() ? name : name.add(" <small class=\"tag\">{}</small>", tag);
  }
}
