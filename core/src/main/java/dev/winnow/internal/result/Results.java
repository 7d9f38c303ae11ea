package dev.winnow.internal.result;

import dev.winnow.internal.model.Systems;
import dev.winnow.internal.stats.Order;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.table.Totals;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Objective;
import dev.winnow.study.Result;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Writes a run's state as the result that users read. */
public final class Results {
  public static final int FORMAT = 1;

  /** The most survivors that are listed. */
  public static final int MOST_LISTED = 10_000;

  private Results() {}

  /** Returns an identifier that sorts by time (UTC) and is safe as a folder name. */
  public static String newRunId() {
    String time =
        ZonedDateTime.now(ZoneOffset.UTC).format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"));
    return time + "-%06x".formatted(ThreadLocalRandom.current().nextInt(1 << 24));
  }

  public static Result of(String runId, ResolvedStudy study, RunState state, Ending ending) {
    return Result.fromJson(Json.pretty(document(runId, study, state, ending)));
  }

  /** Returns the result's fields, for a caller that has some to add. */
  public static Map<String, @Nullable Object> document(
      String runId, ResolvedStudy study, RunState state, Ending ending) {
    StatisticsTable table = state.table();
    Totals totals = state.totals();
    List<SystemSummary> survivors = survivors(table, study.problem().systems(), study.objective());
    boolean anySelected = !survivors.isEmpty() && survivors.get(0).n() > 0;

    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("format", FORMAT);
    fields.put("runId", runId);
    fields.put("seed", study.streams().seed());
    fields.put("procedure", study.procedureName());
    fields.put("objective", word(study.objective()));
    fields.put("status", word(ending.status()));
    fields.put("stoppedBy", word(ending.stoppedBy()));
    fields.put("error", ending.error());
    fields.put("systems", table.systems());
    fields.put("replications", replications(state));
    fields.put("wastedReplications", totals.received - table.used());
    fields.put("guarantee", tree(ending.guarantee()));
    fields.put("selected", anySelected ? survivors.get(0).toTree() : null);
    fields.put("survivorCount", table.survivorCount());
    fields.put("survivors", survivors.stream().map(SystemSummary::toTree).toList());
    fields.put("constants", table.constants());
    List<String> notes = notes(study, table, ending);
    BudgetFields.add(fields, notes, study, state, ending);
    fields.put("notes", notes);
    fields.put("seconds", totals.elapsedNanos / 1e9);
    fields.put("simulationSeconds", totals.simulationNanos / 1e9);
    fields.put("utilization", totals.utilization());
    return fields;
  }

  /** Returns the replications that a result counts as used. */
  public static long replications(RunState state) {
    return state.table().used() + FreshSample.of(state).count();
  }

  /** Returns the system that a result calls selected, or -1 if there is none. */
  public static int selected(StatisticsTable table) {
    return BudgetFields.selected(table);
  }

  /** Returns the best 10,000 survivors, best first; ties go to the lower index. */
  public static List<SystemSummary> survivors(
      StatisticsTable table, Systems systems, Objective objective) {
    int[] survivors = table.survivors();
    double[] means = new double[survivors.length];
    for (int i = 0; i < survivors.length; i++) {
      Moments.Sample sample = table.pooled(survivors[i]);
      means[i] = sample.count() == 0 ? Double.NEGATIVE_INFINITY : sample.mean();
    }
    return Arrays.stream(Order.descending(means))
        .limit(MOST_LISTED)
        .mapToObj(i -> summary(table, systems, objective, survivors[i]))
        .toList();
  }

  /** Returns what is known of any one system, in the user's sign. */
  public static SystemSummary summary(
      StatisticsTable table, Systems systems, Objective objective, int system) {
    return summary(table.pooled(system), systems, objective, system);
  }

  /** Returns the same from a system's pooled sample. */
  public static SystemSummary summary(
      Moments.Sample sample, Systems systems, Objective objective, int system) {
    long n = sample.count();
    return new SystemSummary(
        system,
        systems.name(system),
        systems.values(system),
        n,
        n == 0 ? Double.NaN : objective.orient(sample.mean()),
        n < 2 ? Double.NaN : Math.sqrt(sample.variance() / n));
  }

  private static List<String> notes(ResolvedStudy study, StatisticsTable table, Ending ending) {
    List<String> notes = new ArrayList<>(study.notes());
    notes.addAll(table.notes());
    long unused = study.limits().replications() - study.confirm() - table.used();
    if (ending.stoppedBy() == Result.StopReason.REPLICATIONS && unused > table.used() / 100) {
      notes.add(
          "The next stage did not fit the limit and was not begun. It needs limits.replications of at least "
              + Words.count(table.used() + table.outstanding() + study.confirm())
              + ".");
    }
    return notes;
  }

  public static Map<String, Object> tree(Guarantee guarantee) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("type", guarantee.type());
    tree.put("confidence", guarantee.confidence());
    tree.put("delta", guarantee.delta());
    tree.put("statement", guarantee.statement());
    return tree;
  }

  private static @Nullable String word(@Nullable Enum<?> constant) {
    return constant == null ? null : constant.name().toLowerCase(Locale.ROOT);
  }
}
