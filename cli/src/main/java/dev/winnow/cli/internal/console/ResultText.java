package dev.winnow.cli.internal.console;

import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Money;
import dev.winnow.internal.text.Trees;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Candidate;
import dev.winnow.study.Cost;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A result for people: how it ended, the best survivors, and the guarantee in one sentence. */
public final class ResultText {
  private static final int MOST_ROWS = 20;

  private ResultText() {}

  public static List<String> of(Result result) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s on %s (%s, seed %s) %s."
            .formatted(
                result.procedure(),
                Figures.counted(result.systems(), "system"),
                result.objective().name().toLowerCase(Locale.ROOT),
                result.seed(),
                Phrases.ending(result)));
    lines.add(
        "%s after %s in %s, at %s utilization."
            .formatted(
                Figures.counted(result.survivorCount(), "survivor"),
                Figures.counted(result.replications(), "replication"),
                Figures.time(result.seconds()),
                Figures.percent(result.utilization())));
    result.cost().map(ResultText::spending).ifPresent(lines::add);
    lines.addAll(findings(result));
    return lines;
  }

  /** Returns the survivors, the guarantee and the notes, after an empty line. */
  public static List<String> findings(Result result) {
    List<String> lines = new ArrayList<>(List.of(""));
    if (result.selected().isPresent()) {
      List<Candidate> shown = result.survivors().stream().limit(MOST_ROWS).toList();
      lines.addAll(table(shown));
      if (result.survivorCount() > shown.size()) {
        lines.add("  ... and " + Words.count(result.survivorCount() - shown.size()) + " more");
      }
      lines.add("");
    }
    lines.add(Console.printable(result.guarantee().statement()));
    lines.addAll(estimates(result));
    result.notes().forEach(note -> lines.add("Note: " + Console.printable(note)));
    return lines;
  }

  /** What a fixed-budget procedure and {@code confirm} add. */
  private static List<String> estimates(Result result) {
    Map<String, Object> fields = Json.readObject(result.toJson());
    List<String> lines = new ArrayList<>();
    if (fields.get("estimate") instanceof Map<?, ?> estimate) {
      lines.add(String.valueOf(estimate.get("statement")));
    }
    if (fields.get("confirmation") instanceof Map<?, ?> node) {
      Map<String, Object> fresh = Trees.asMap(node);
      ToDoubleFunction<String> field = name -> Trees.field(fresh, name, Number.class).doubleValue();
      String pattern =
          Figures.pattern(field.applyAsDouble("stdError"), Math.abs(field.applyAsDouble("mean")));
      lines.add(
          "On %s the selected system's mean is %s (%s interval: %s to %s)."
              .formatted(
                  Figures.counted((long) field.applyAsDouble("n"), "fresh replication"),
                  Figures.figure(pattern, field.applyAsDouble("mean")),
                  Words.percent(field.applyAsDouble("confidence")),
                  Figures.figure(pattern, field.applyAsDouble("low")),
                  Figures.figure(pattern, field.applyAsDouble("high"))));
    }
    return lines;
  }

  private static String spending(Cost cost) {
    return "Spent %s%s on %s of node time, with at most %s at once."
        .formatted(
            Money.format(cost.spent()),
            cost.budget().map(budget -> " of " + Money.format(budget)).orElse(""),
            Figures.time(cost.nodeSeconds()),
            Figures.counted(cost.peakNodes(), "node"));
  }

  private static List<String> table(List<Candidate> survivors) {
    String pattern = Figures.pattern(survivors);
    TextTable table = new TextTable("rlrrr");
    table.add("rank", "system", "mean", "std error", "n");
    for (int i = 0; i < survivors.size(); i++) {
      Candidate survivor = survivors.get(i);
      table.add(
          String.valueOf(i + 1),
          survivor.name(),
          Figures.figure(pattern, survivor.mean()),
          Figures.figure(pattern, survivor.stdError()),
          Words.count(survivor.n()));
    }
    return table.lines();
  }
}
