package dev.winnow.cli.internal.console;

import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Candidate;
import dev.winnow.study.Interval;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of a result's first survivors, or of the systems nearest to the limits. */
final class SystemsText {
  private static final int MOST_ROWS = 20;

  /** Outputs that are only recorded are shown until there are this many in all. */
  private static final int USUAL_OUTPUTS = 4;

  private record Column(String heading, boolean left, List<String> cells) {}

  private final Result result;
  private final List<Candidate> shown;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> below = new ArrayList<>();

  private SystemsText(Result result, List<Candidate> shown) {
    this.result = result;
    this.shown = shown;
  }

  /** Returns the lines and an empty one, or none if no system was simulated. */
  static List<String> of(Result result) {
    boolean nearest = result.selected().isEmpty() && !result.nearest().isEmpty();
    List<Candidate> listed = nearest ? result.nearest() : result.survivors();
    if (listed.isEmpty() || listed.get(0).n() == 0) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    Optional<String> title = Phrases.answerSet(result);
    if (nearest) {
      lines.add(title.orElse("So far no survivor appears to meet the limits") + ". The nearest:");
    } else {
      title.ifPresent(words -> lines.add(words + ":"));
    }
    SystemsText table = new SystemsText(result, listed.stream().limit(MOST_ROWS).toList());
    if (!nearest && result.survivorCount() > MOST_ROWS) {
      table.below.add("  ... and " + Words.count(result.survivorCount() - MOST_ROWS) + " more");
    }
    lines.addAll(table.lines(nearest || result.selected().isPresent()));
    lines.add("");
    return lines;
  }

  /** The members of a Pareto set, or the feasible systems, have no rank. */
  private List<String> lines(boolean ranked) {
    if (ranked) {
      add("rank", system -> String.valueOf(shown.indexOf(system) + 1));
    }
    columns.add(new Column("system", true, shown.stream().map(Candidate::name).toList()));
    if (result.outputs().size() == 1) {
      addOnlyOutput();
    } else {
      addOutputs();
    }
    add("n", system -> Words.count(system.n()));
    addDistances();

    TextTable table =
        new TextTable(columns.stream().map(c -> c.left ? "l" : "r").collect(Collectors.joining()));
    table.add(columns.stream().map(Column::heading).toArray(String[]::new));
    IntStream.range(0, shown.size())
        .forEach(
            row -> table.add(columns.stream().map(c -> c.cells.get(row)).toArray(String[]::new)));
    return Stream.concat(table.lines().stream(), below.stream()).toList();
  }

  private void addOnlyOutput() {
    String pattern = pattern(0);
    add(
        Phrases.isBare(result) ? "mean" : Phrases.label(result.outputs().get(0)),
        system -> Figures.figure(pattern, system.mean()));
    add("std error", system -> Figures.figure(pattern, system.stdError()));
  }

  private void addOutputs() {
    List<Output> outputs = result.outputs();
    int count = Math.max(Phrases.asked(outputs).size(), Math.min(USUAL_OUTPUTS, outputs.size()));
    for (int number = 0; number < count; number++) {
      int output = number;
      String pattern = pattern(output);
      add(
          Phrases.label(outputs.get(output)),
          system -> Figures.withError(pattern, Phrases.meanOf(system, result, output)));
    }
    String rest =
        count == outputs.size()
            ? ""
            : " The report and systems.csv have "
                + Figures.counted(outputs.size() - count, "more output")
                + ".";
    below.add("  Means ± standard errors." + rest);
  }

  private void addDistances() {
    Optional<Interval> any = shown.get(0).distanceFromBest();
    if (any.isPresent()) {
      String pattern = pattern(0);
      add(
          "behind the best",
          system -> system.distanceFromBest().map(by -> Figures.range(pattern, by)).orElse("-"));
      below.add("  " + Phrases.distances(any.get()));
    }
  }

  private void add(String heading, Function<Candidate, String> cell) {
    columns.add(new Column(heading, false, shown.stream().map(cell).toList()));
  }

  private String pattern(int output) {
    return Figures.pattern(
        shown.stream().map(system -> Phrases.meanOf(system, result, output)).toList());
  }
}
