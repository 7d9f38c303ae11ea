package dev.winnow.cli.internal.check;

import dev.winnow.cli.internal.check.Findings.Forecast;
import dev.winnow.cli.internal.check.Observations.Shape;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.TextTable;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Output;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A check's findings for people. */
public final class CheckText {
  private static final int FAIR_REPLICATIONS = 100;
  private static final double SLIGHT_SKEWNESS = 0.5;

  /** Of the skewness of normal outputs, the standard error is about the root of this over n. */
  private static final double SKEWNESS_VARIANCE = 6;

  private CheckText() {}

  public static List<String> of(Findings found) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Tried %s of %s in %s. One takes %s."
            .formatted(
                Words.count(found.systems()),
                Figures.counted(found.study().problem().systems().count(), "system"),
                Figures.counted(found.replications(), "replication"),
                time(found.secondsPerReplication())));
    lines.add("");
    lines.addAll(outputs(found));
    lines.add("");
    if (found.repeatability() == Repeatability.REPEATS) {
      lines.add(
          "A seed repeats its outputs"
              + (found.threads() > 1 ? ", also when workers run at once." : "."));
    }
    lines.add(commonNumbers(found));
    boolean asItIs =
        found.forecast().stream().anyMatch(row -> row.own() || Double.isNaN(row.delta()));
    String heading = asItIs ? "A run " : "With a delta, a run of auto ";
    lines.addAll(
        List.of(
            "",
            heading + "on " + Figures.counted(found.threads(), "thread") + " will take about:",
            ""));
    lines.addAll(forecast(found.forecast()));
    List<String> notes = notes(found);
    if (!notes.isEmpty()) {
      lines.add("");
      notes.forEach(note -> lines.add(Console.printable(note)));
    }
    return lines;
  }

  static List<String> notes(Findings found) {
    List<String> notes = new ArrayList<>(found.study().notes());
    if (found.repeatability() == Repeatability.NEVER) {
      notes.add(
          "Warning: the same seed gave other outputs, so no run can be repeated. Draw every random number from the seed, and keep nothing between replications.");
    } else if (found.repeatability() == Repeatability.ONLY_ALONE) {
      notes.add(
          "Warning: a seed repeats its outputs on one worker, but gave others when workers ran at once, so no guarantee holds. They probably share a file: keep it in the folder WINNOW_SCRATCH, or run with --threads 1.");
    }
    if (found.outputs().stream().noneMatch(shape -> shape.sd() > 0)) {
      notes.add(
          "No output changed with the seed. If the model is random, see that it uses its seed.");
    } else if (found.study().procedureName().equals("auto")) {
      notes.addAll(kindsToDeclare(found));
    }
    if (found.replications() < FAIR_REPLICATIONS) {
      notes.add("So few replications give only rough figures. A longer --time gives better ones.");
    }
    return notes;
  }

  private static List<String> kindsToDeclare(Findings found) {
    List<String> undeclared =
        found.study().outputs().stream()
            .filter(output -> output.isGoal() || output.isLimited())
            .filter(output -> output.kind() == Output.Kind.NUMBER)
            .map(Output::name)
            .toList();
    List<String> notes = new ArrayList<>();
    for (Shape shape : found.outputs()) {
      if (undeclared.contains(shape.name()) && shape.sd() == 0) {
        notes.add(
            "%s did not change with the seed. If the design fixes it, declare its kind: deterministic, which saves replications."
                .formatted(Words.quote(shape.name())));
      } else if (undeclared.contains(shape.name()) && shape.binary() && shape.sd() > 0) {
        notes.add(
            "%s was always 0 or 1. If it must be, declare its kind: binary, which makes its bounds exact."
                .formatted(Words.quote(shape.name())));
      }
    }
    return notes;
  }

  private static List<String> outputs(Findings found) {
    TextTable table = new TextTable("lrrrl");
    table.add("output", "systems' means", "noise (sd)", "skewness", "shape");
    for (Shape shape : found.outputs()) {
      String pattern =
          Figures.pattern(shape.sd(), Double.isFinite(shape.mean()) ? Math.abs(shape.mean()) : 0);
      table.add(
          shape.name(),
          Figures.figure(pattern, shape.lowest())
              + " to "
              + Figures.figure(pattern, shape.highest()),
          Figures.figure(pattern, shape.sd()),
          Figures.figure("%.1f", Math.rint(10 * shape.skewness()) / 10 + 0.0),
          describe(shape, found.seeds()));
    }
    return table.lines();
  }

  private static String describe(Shape shape, int seeds) {
    if (shape.sd() == 0) {
      return "did not vary";
    } else if (shape.binary()) {
      return "0 or 1";
    }
    double error = Math.sqrt(SKEWNESS_VARIANCE / seeds);
    if (Math.abs(shape.skewness()) > Math.max(SLIGHT_SKEWNESS, 3 * error)) {
      return "a long tail of " + (shape.skewness() > 0 ? "high" : "low") + " values";
    }
    return seeds >= FAIR_REPLICATIONS && Math.abs(shape.skewness()) <= SLIGHT_SKEWNESS
        ? "symmetric"
        : "too few to tell";
  }

  private static String commonNumbers(Findings found) {
    double correlation = found.correlation();
    if (Double.isNaN(correlation)) {
      return "Too few outputs varied to tell how much common random numbers help.";
    }
    String figure = Figures.format(" (correlation %.2f).", correlation);
    if (correlation < 0.2) {
      return "Common random numbers hardly help" + figure;
    }
    return "Common random numbers remove %s of the variance of a difference%s%s"
        .formatted(
            Figures.percent(correlation),
            figure,
            found.study().streams().common() ? "" : " This study does not use them; auto does.");
  }

  private static List<String> forecast(List<Forecast> rows) {
    TextTable table = new TextTable("rrrl");
    table.add("delta", "replications", "time", "");
    for (Forecast row : rows) {
      String over = row.lowerBound() ? "over " : "";
      BigDecimal rounded = new BigDecimal(row.replications(), new MathContext(2));
      table.add(
          Double.isNaN(row.delta()) ? "-" : Words.number(row.delta()),
          over + Words.count(rounded.longValue()),
          over + Figures.time(row.seconds()),
          row.own() ? "the study's delta" : "");
    }
    return table.lines();
  }

  private static String time(double seconds) {
    if (seconds < 1e-3) {
      return Figures.brief(1e6 * seconds) + " microseconds";
    }
    return seconds < 0.1 ? Figures.brief(1e3 * seconds) + " ms" : Figures.time(seconds);
  }
}
