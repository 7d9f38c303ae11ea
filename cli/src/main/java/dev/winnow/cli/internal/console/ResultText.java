package dev.winnow.cli.internal.console;

import dev.winnow.internal.text.Money;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.library.internal.text.Gains;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Baseline;
import dev.winnow.study.Confirmation;
import dev.winnow.study.Cost;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A result for people: how it ended, the best survivors, and the guarantee in one sentence. */
public final class ResultText {
  private ResultText() {}

  /** Returns the text for a run, without the notes that the user has been told already. */
  public static List<String> of(Result result, List<String> told) {
    List<String> lines = new ArrayList<>(leadingWarnings(result));
    lines.add(
        "%s on %s (%sseed %s) %s."
            .formatted(
                result.procedure(),
                Figures.counted(result.systems(), "system"),
                Phrases.isBare(result)
                    ? result.objective().name().toLowerCase(Locale.ROOT) + ", "
                    : "",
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
    lines.addAll(findings(result, told));
    return lines.stream().map(Console::printable).toList();
  }

  /** Returns the survivors, the guarantee and the notes, to follow a first line of the caller's. */
  public static List<String> findings(Result result) {
    List<String> lines = new ArrayList<>(leadingWarnings(result));
    lines.addAll(findings(result, List.of()));
    return lines.stream().map(Console::printable).toList();
  }

  private static List<String> findings(Result result, List<String> told) {
    List<String> lines = new ArrayList<>();
    if (!Phrases.isBare(result)) {
      lines.add("The aim was " + Phrases.aim(result) + ".");
    }
    lines.add("");
    lines.addAll(SystemsText.of(result));
    lines.add(result.guarantee().statement());
    result.estimate().ifPresent(estimate -> lines.add(estimate.statement()));
    result.confirmation().map(ResultText::confirmation).ifPresent(lines::add);
    lines.addAll(Phrases.shortfall(result));
    lines.addAll(baseline(result));
    Phrases.remarks(result).stream()
        .filter(note -> !told.contains(note))
        .forEach(note -> lines.add(note.startsWith("Warning") ? note : "Note: " + note));
    for (Warning warning : result.warnings()) {
      if (!Phrases.leads(warning)) {
        lines.addAll(List.of("", warning.text()));
      }
    }
    return lines;
  }

  private static List<String> leadingWarnings(Result result) {
    return result.warnings().stream()
        .filter(Phrases::leads)
        .flatMap(warning -> Stream.of(warning.text(), ""))
        .toList();
  }

  private static String confirmation(Confirmation fresh) {
    String pattern = Figures.pattern(fresh.stdError(), Math.abs(fresh.mean()));
    return "On %s the selected system's mean is %s (%s interval: %s to %s)."
        .formatted(
            Figures.counted(fresh.n(), "fresh replication"),
            Figures.figure(pattern, fresh.mean()),
            Words.percent(fresh.confidence()),
            Figures.figure(pattern, fresh.low()),
            Figures.figure(pattern, fresh.high()));
  }

  private static List<String> baseline(Result result) {
    List<String> gains = Gains.sentences(result);
    if (gains.isEmpty()) {
      return List.of();
    }
    Baseline baseline = result.baseline().orElseThrow();
    List<String> lines = new ArrayList<>(List.of(""));
    lines.add(
        "Against the baseline, %s, on %s:"
            .formatted(
                baseline.system().name(),
                Figures.counted(baseline.pairs(), "fresh paired replication")));
    gains.forEach(gain -> lines.add("  " + gain));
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
}
