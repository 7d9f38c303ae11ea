package dev.winnow.internal.result;

import dev.winnow.internal.procedure.budget.FixedBudget;
import dev.winnow.internal.procedure.budget.PickEstimate;
import dev.winnow.internal.stats.Quantiles;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.study.Schedule;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The parts of a result that only some runs have: estimate, confirmation and schedule. */
final class BudgetFields {
  private static final double CONFIDENCE = 0.95;

  private BudgetFields() {}

  /** Adds the fields that apply, and the notes that explain any that are missing. */
  static void add(
      Map<String, @Nullable Object> fields,
      List<String> notes,
      ResolvedStudy study,
      RunState state,
      Ending ending) {
    if (ending.status() != Result.Status.FAILED) {
      if (study.newProcedure() instanceof FixedBudget procedure) {
        addEstimate(fields, notes, procedure, state);
      }
      addConfirmation(fields, notes, study, FreshSample.of(state));
    }
    Schedule schedule = Schedule.load(state.memory());
    if (!schedule.isEmpty()) {
      fields.put("schedule", schedule.toTree());
    }
  }

  /** Returns the survivor that a result calls selected, or -1 if none has been simulated. */
  static int selected(StatisticsTable table) {
    int selected = -1;
    double best = Double.NEGATIVE_INFINITY;
    for (int system : table.survivors()) {
      Moments.Sample sample = table.pooled(system);
      if (sample.count() > 0 && sample.mean() > best) {
        selected = system;
        best = sample.mean();
      }
    }
    return selected;
  }

  private static void addEstimate(
      Map<String, @Nullable Object> fields,
      List<String> notes,
      FixedBudget procedure,
      RunState state) {
    StatisticsTable table = state.table();
    if (table.used() < procedure.minimumReplications()) {
      notes.add(shortfall(table.used(), procedure.minimumReplications(), state));
      return;
    }
    double delta = procedure.delta();
    OptionalDouble chance = PickEstimate.of(table, selected(table), delta);
    if (chance.isEmpty()) {
      notes.add(
          "No system's outputs varied, so the chance of a good pick cannot be estimated. Unless the model is deterministic, raise the budget.");
      return;
    }
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("probability", chance.getAsDouble());
    tree.put("delta", delta);
    tree.put("statement", statement(chance.getAsDouble(), delta));
    fields.put("estimate", tree);
  }

  private static String statement(double chance, double delta) {
    long percent = Math.round(100 * chance);
    String within = delta == 0 ? "" : "within " + Words.number(delta) + " of ";
    String odds = percent < 1 ? "below 1%" : percent > 99 ? "above 99%" : "about " + percent + "%";
    String caveat =
        percent > 95 ? "" : " Such estimates run high when a few systems are nearly equal.";
    return "An estimate, not a guarantee: the chance that the selected system is %sthe best is %s.%s"
        .formatted(within, odds, caveat);
  }

  private static String shortfall(long used, long least, RunState state) {
    String note = "Warning: the run ended before its first look at every system.";
    if (used == 0) {
      return note;
    }
    double seconds = (double) state.totals().elapsedNanos / 1e9 * (double) least / (double) used;
    return note + " At this rate that takes about " + (long) Math.ceil(seconds) + "s.";
  }

  private static void addConfirmation(
      Map<String, @Nullable Object> fields,
      List<String> notes,
      ResolvedStudy study,
      Moments.Sample sample) {
    long n = sample.count();
    if (n < study.confirm()) {
      notes.add(
          "The run ended after %s of the %s confirming replications."
              .formatted(Words.count(n), Words.count(study.confirm())));
    }
    if (n < 2) {
      return;
    }
    double mean = study.objective().orient(sample.mean());
    double error = Math.sqrt(sample.variance() / (double) n);
    double halfWidth = error * Quantiles.upperT((1 - CONFIDENCE) / 2, n - 1.0);
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("n", n);
    tree.put("mean", mean);
    tree.put("stdError", error);
    tree.put("confidence", CONFIDENCE);
    tree.put("low", mean - halfWidth);
    tree.put("high", mean + halfWidth);
    fields.put("confirmation", tree);
    if (error == 0) {
      notes.add(
          "Warning: the confirming replications all gave the same output, so their interval says nothing of rarer events.");
    }
  }
}
