package dev.winnow.study;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The outcome of a run or of a screening, as result.json holds it. Immutable. */
public final class Result {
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

  private final Builder parts;
  private volatile @Nullable String json;

  private Result(Builder builder) {
    parts = builder;
  }

  /**
   * Reads a result that this or an earlier release wrote.
   *
   * @throws IllegalArgumentException if the text is not such a result
   */
  public static Result fromJson(String json) {
    Result result = ResultReader.read(json);
    result.json = json;
    return result;
  }

  /**
   * Begins a result, for a {@link Runner} of your own or a test of code that reads results. It is
   * completed unless the builder is told otherwise.
   *
   * @param outputs at least one, goals first
   */
  public static Builder builder(String runId, String procedure, List<Output> outputs) {
    return new Builder(runId, procedure, outputs);
  }

  /** Returns the whole document. */
  public String toJson() {
    String text = json;
    if (text == null) {
      text = ResultWriter.write(this);
      json = text;
    }
    return text;
  }

  /** Returns the run's identifier. */
  public String runId() {
    return parts.runId;
  }

  /** Tells whether it has a seed, as every run has and no screening of data. */
  public boolean hasSeed() {
    return parts.seed != null;
  }

  /** Returns the seed, given or drawn, that repeats the run; 0 if it {@link #hasSeed has} none. */
  public long seed() {
    return parts.seed == null ? 0 : parts.seed;
  }

  /** Returns the procedure's name. */
  public String procedure() {
    return parts.procedure;
  }

  /** Returns which way is better in the first goal; to maximize, if there are only limits. */
  public Objective objective() {
    return parts.outputs.get(0).goal().orElse(Objective.MAXIMIZE);
  }

  /** Returns the outputs with their goals, limits and units: goals, then limits, then the rest. */
  public List<Output> outputs() {
    return parts.outputs;
  }

  /** Returns what systems were compared by: "mean", or such as "0.9 quantile of the output". */
  public String statistic() {
    return parts.statistic;
  }

  /** Returns how the run ended. */
  public Status status() {
    return parts.error != null
        ? Status.FAILED
        : parts.stoppedBy != null ? Status.STOPPED : Status.COMPLETED;
  }

  /** Returns what stopped the run, if its status is {@link Status#STOPPED}. */
  public Optional<StopReason> stoppedBy() {
    return Optional.ofNullable(parts.error == null ? parts.stoppedBy : null);
  }

  /** Returns what went wrong, if the status is {@link Status#FAILED}. */
  public Optional<String> error() {
    return Optional.ofNullable(parts.error);
  }

  /** Returns the replication that failed the run, if one did. */
  public Optional<FailedReplication> failure() {
    return Optional.ofNullable(parts.failure);
  }

  /** Returns the number of systems in the study. */
  public int systems() {
    return parts.systems;
  }

  /** Returns the number of replications that the answer rests on. */
  public long replications() {
    return parts.replications;
  }

  /** Returns the number of replications that were simulated and not needed. */
  public long wastedReplications() {
    return parts.wasted;
  }

  /** Returns the statement that holds for this result. */
  public Guarantee guarantee() {
    return parts.guarantee;
  }

  /** Returns what the guarantee rests on; empty if its type is {@code none}. */
  public Optional<Guarantee.Basis> basis() {
    return parts.guarantee.type().equals("none") ? Optional.empty() : Optional.of(parts.basis);
  }

  /**
   * Returns the pick, which is the first survivor. It is empty if none has been simulated or is
   * feasible, and where the answer is a Pareto set or all the feasible systems.
   */
  public Optional<Candidate> selected() {
    return Optional.ofNullable(parts.selected);
  }

  /** Returns the systems that come nearest to meeting the limits, if no survivor does. */
  public List<Candidate> nearest() {
    return parts.nearest;
  }

  /** Returns, for a run cut short, the delta for which its pick has the stated confidence. */
  public OptionalDouble reachedDelta() {
    return parts.reachedDelta;
  }

  /** Returns, for a run cut short, what it would still need, if the procedure can tell. */
  public Optional<Remaining> remaining() {
    return Optional.ofNullable(parts.remaining);
  }

  /** Returns the gain over the study's {@code baseline}, if it has one. */
  public Optional<Baseline> baseline() {
    return Optional.ofNullable(parts.baseline);
  }

  /** Returns a fixed-budget run's estimate of the chance that its pick is good. */
  public Optional<Estimate> estimate() {
    return Optional.ofNullable(parts.estimate);
  }

  /** Returns the selected system's unbiased mean, if the study has {@code confirm}. */
  public Optional<Confirmation> confirmation() {
    return Optional.ofNullable(parts.confirmation);
  }

  /**
   * Returns the budgets that stood for a limit on time or money, if the procedure used any. As a
   * study's {@code schedule}, in place of that limit, they replay the run.
   */
  public Optional<Map<String, Object>> schedule() {
    return Optional.ofNullable(parts.schedule);
  }

  /** Returns what the run has spent, if its study has a fleet. */
  public Optional<Cost> cost() {
    return Optional.ofNullable(parts.cost);
  }

  /** Returns the number of survivors, listed or not. */
  public int survivorCount() {
    return parts.survivorCount;
  }

  /** Returns the survivors, best first, at most 10,000. */
  public List<Candidate> survivors() {
    return parts.survivors;
  }

  /** Returns the procedure's critical constants, such as bi-PASS's {@code c}. */
  public Map<String, Double> constants() {
    return new LinkedHashMap<>(parts.constants);
  }

  /** Returns the choices that were made for the user, and the text of each warning. */
  public List<String> notes() {
    return List.copyOf(parts.notes);
  }

  /** Returns the signs that the answer needs care. */
  public List<Warning> warnings() {
    return List.copyOf(parts.warnings);
  }

  /** Returns the time from the first task to the result. */
  public double seconds() {
    return parts.seconds;
  }

  /** Returns the time inside the model, summed over workers, for the replications used. */
  public double simulationSeconds() {
    return parts.simulationSeconds;
  }

  /** Returns {@link #simulationSeconds} over the worker time that was available. */
  public double utilization() {
    return parts.utilization;
  }

  @Override
  public String toString() {
    return toJson();
  }

  /** Collects the parts of one result, and does not check that they agree. Not thread-safe. */
  public static final class Builder {
    private final String runId;
    private final String procedure;
    private final List<Output> outputs;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private @Nullable Long seed;
    private String statistic = "mean";
    private @Nullable StopReason stoppedBy;
    private @Nullable String error;
    private @Nullable FailedReplication failure;
    private int systems;
    private long replications;
    private long wasted;
    private Guarantee guarantee = Guarantee.none("No guarantee holds.");
    private Guarantee.Basis basis = Guarantee.Basis.APPROXIMATE;
    private @Nullable Candidate selected;
    private int survivorCount;
    private List<Candidate> survivors = List.of();
    private List<Candidate> nearest = List.of();
    private OptionalDouble reachedDelta = OptionalDouble.empty();
    private @Nullable Remaining remaining;
    private @Nullable Baseline baseline;
    private @Nullable Estimate estimate;
    private @Nullable Confirmation confirmation;
    private @Nullable Map<String, Object> schedule;
    private @Nullable Cost cost;
    private Map<String, Double> constants = Map.of();
    private double seconds;
    private double simulationSeconds;
    private double utilization;
    private boolean built;

    private Builder(String runId, String procedure, List<Output> outputs) {
      if (outputs.isEmpty()) {
        throw new IllegalArgumentException("a result needs at least one output");
      }
      this.runId = runId;
      this.procedure = procedure;
      this.outputs = List.copyOf(outputs);
    }

    /** Sets the seed. */
    public Builder seed(long value) {
      return set(() -> seed = value);
    }

    /** Sets what systems were compared by. */
    public Builder statistic(String words) {
      return set(() -> statistic = words);
    }

    /** Marks the run as stopped. */
    public Builder stoppedBy(StopReason reason) {
      return set(() -> stoppedBy = reason);
    }

    /** Marks the run as failed, whatever stopped it. */
    public Builder error(String message) {
      return set(() -> error = message);
    }

    /** Sets the replication that failed. */
    public Builder failure(FailedReplication value) {
      return set(() -> failure = value);
    }

    /** Sets the number of systems. */
    public Builder systems(int count) {
      return set(() -> systems = count);
    }

    /** Sets the numbers of replications that were used and that were not. */
    public Builder replications(long used, long unused) {
      return set(
          () -> {
            replications = used;
            wasted = unused;
          });
    }

    /** Sets the guarantee and what it rests on. */
    public Builder guarantee(Guarantee claim, Guarantee.Basis restsOn) {
      return set(
          () -> {
            guarantee = claim;
            basis = restsOn;
          });
    }

    /** Sets the selected system. */
    public Builder selected(Candidate system) {
      return set(() -> selected = system);
    }

    /** Sets the number of survivors, and those that are listed. */
    public Builder survivors(int count, List<Candidate> listed) {
      return set(
          () -> {
            survivorCount = count;
            survivors = List.copyOf(listed);
          });
    }

    /** Sets the systems that come nearest to the limits. */
    public Builder nearest(List<Candidate> listed) {
      return set(() -> nearest = List.copyOf(listed));
    }

    /** Sets the delta that was reached. */
    public Builder reachedDelta(double delta) {
      return set(() -> reachedDelta = OptionalDouble.of(delta));
    }

    /** Sets the forecast. */
    public Builder remaining(Remaining value) {
      return set(() -> remaining = value);
    }

    /** Sets the comparison with the baseline. */
    public Builder baseline(Baseline value) {
      return set(() -> baseline = value);
    }

    /** Sets the chance of a good pick. */
    public Builder estimate(Estimate value) {
      return set(() -> estimate = value);
    }

    /** Sets the confirmation. */
    public Builder confirmation(Confirmation value) {
      return set(() -> confirmation = value);
    }

    /** Sets the schedule, in the form of a study's. */
    public Builder schedule(Map<String, Object> section) {
      return set(() -> schedule = StudyValues.copyMap(section, "schedule"));
    }

    /** Sets the cost. */
    public Builder cost(Cost value) {
      return set(() -> cost = value);
    }

    /** Sets the procedure's constants. */
    public Builder constants(Map<String, Double> values) {
      return set(() -> constants = new LinkedHashMap<>(values));
    }

    /** Adds a note, once. */
    public Builder note(String text) {
      return set(() -> notes.add(text));
    }

    /** Adds a warning, and its text as a note. */
    public Builder warn(Warning warning) {
      return set(
          () -> {
            warnings.add(warning);
            notes.add(warning.text());
          });
    }

    /** Sets the seconds of the run and inside the model, and the utilization. */
    public Builder time(double elapsed, double simulating, double share) {
      return set(
          () -> {
            seconds = elapsed;
            simulationSeconds = simulating;
            utilization = share;
          });
    }

    /** Returns the result. The builder then refuses any further call. */
    public Result build() {
      return new Result(set(() -> built = true));
    }

    private Builder set(Runnable change) {
      if (built) {
        throw new IllegalStateException("this result is built; begin another");
      }
      change.run();
      return this;
    }
  }
}
