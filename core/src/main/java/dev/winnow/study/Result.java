package dev.winnow.study;

import dev.winnow.internal.result.SystemSummary;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The outcome of a run: a typed view of the document in result.json. Immutable. */
public final class Result {
  private static final int NEWEST_FORMAT = 1;

  /** How a run ended. */
  public enum Status {
    /** The procedure reached its own end. */
    COMPLETED,
    /** A limit or a cancellation ended the run first. */
    STOPPED,
    /** The model or the procedure failed. */
    FAILED
  }

  /** What stopped a run. */
  public enum StopReason {
    /** The next stage did not fit into {@code limits.replications}. */
    REPLICATIONS,
    /** The time limit passed. */
    TIME,
    /** The money ran out. */
    MONEY,
    /** It was cancelled. */
    CANCEL
  }

  private final String json;
  private final Map<String, Object> fields;

  private Result(String json) {
    this.json = json;
    this.fields = Json.readObject(json);
  }

  /**
   * Reads a result that this or an earlier release wrote.
   *
   * @throws IllegalArgumentException if the text is not such a result
   */
  public static Result fromJson(String json) {
    Result result = new Result(json);
    long format = result.number("format").longValue();
    if (format > NEWEST_FORMAT) {
      throw new IllegalArgumentException(
          "the result has format " + format + ", from a newer Winnow. Upgrade to read it.");
    }
    return result;
  }

  /** Returns the whole document. */
  public String toJson() {
    return json;
  }

  /** Returns the run's identifier. */
  public String runId() {
    return text("runId");
  }

  /** Returns the seed, given or drawn, that repeats the run. */
  public long seed() {
    return number("seed").longValue();
  }

  /** Returns the procedure's name. */
  public String procedure() {
    return text("procedure");
  }

  /** Returns which way is better. */
  public Objective objective() {
    return Objective.valueOf(text("objective").toUpperCase(Locale.ROOT));
  }

  /** Returns how the run ended. */
  public Status status() {
    return Status.valueOf(text("status").toUpperCase(Locale.ROOT));
  }

  /** Returns what stopped the run, if its status is {@link Status#STOPPED}. */
  public Optional<StopReason> stoppedBy() {
    return optional("stoppedBy")
        .map(reason -> StopReason.valueOf(reason.toString().toUpperCase(Locale.ROOT)));
  }

  /** Returns what went wrong, if the status is {@link Status#FAILED}. */
  public Optional<String> error() {
    return optional("error").map(Object::toString);
  }

  /** Returns the number of systems in the study. */
  public int systems() {
    return number("systems").intValue();
  }

  /** Returns the number of replications that the answer rests on. */
  public long replications() {
    return number("replications").longValue();
  }

  /** Returns the number of replications that were simulated and not needed. */
  public long wastedReplications() {
    return number("wastedReplications").longValue();
  }

  /** Returns the statement that holds for this result. */
  public Guarantee guarantee() {
    return ResultParts.guarantee(Trees.asMap(Trees.field(fields, "guarantee", Map.class)));
  }

  /** Returns the survivor with the best mean; empty if no survivor has been simulated. */
  public Optional<Candidate> selected() {
    return optional("selected").map(SystemSummary::fromTree);
  }

  /** Returns a fixed-budget run's estimate of the chance that its pick is good. */
  public Optional<Estimate> estimate() {
    return optional("estimate").map(Trees::asMap).map(ResultParts::estimate);
  }

  /** Returns the selected system's unbiased mean, if the study has {@code confirm}. */
  public Optional<Confirmation> confirmation() {
    return optional("confirmation").map(Trees::asMap).map(ResultParts::confirmation);
  }

  /**
   * Returns the budgets that stood for a limit on time or money, if the procedure used any. As a
   * study's {@code schedule}, in place of that limit, they replay the run.
   */
  public Optional<Map<String, Object>> schedule() {
    return optional("schedule").map(tree -> Trees.copyMap(Trees.asMap(tree), "schedule"));
  }

  /** Returns what the run has spent, if its study has a fleet. */
  public Optional<Cost> cost() {
    return optional("cost").map(Trees::asMap).map(ResultParts::cost);
  }

  /** Returns the number of survivors, listed or not. */
  public int survivorCount() {
    return number("survivorCount").intValue();
  }

  /** Returns the survivors, best first, at most 10,000. */
  public List<Candidate> survivors() {
    return list("survivors").stream().<Candidate>map(SystemSummary::fromTree).toList();
  }

  /** Returns the procedure's critical constants, such as bi-PASS's {@code c}. */
  public Map<String, Double> constants() {
    Map<String, Object> tree = Trees.asMap(Trees.field(fields, "constants", Map.class));
    Map<String, Double> constants = new LinkedHashMap<>();
    tree.forEach((name, value) -> constants.put(name, ((Number) value).doubleValue()));
    return constants;
  }

  /** Returns the choices that were made for the user, and any warnings. */
  public List<String> notes() {
    return list("notes").stream().map(Object::toString).toList();
  }

  /** Returns the time from the first task to the result. */
  public double seconds() {
    return number("seconds").doubleValue();
  }

  /** Returns the time inside the model, summed over workers, for the replications used. */
  public double simulationSeconds() {
    return number("simulationSeconds").doubleValue();
  }

  /** Returns {@link #simulationSeconds} over the worker time that was available. */
  public double utilization() {
    return number("utilization").doubleValue();
  }

  @Override
  public String toString() {
    return json;
  }

  private Optional<Object> optional(String name) {
    return Optional.ofNullable(fields.get(name));
  }

  private String text(String name) {
    return Trees.field(fields, name, String.class);
  }

  private Number number(String name) {
    return Trees.field(fields, name, Number.class);
  }

  private List<?> list(String name) {
    return Trees.field(fields, name, List.class);
  }
}
