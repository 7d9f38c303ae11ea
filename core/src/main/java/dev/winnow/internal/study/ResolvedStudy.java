package dev.winnow.internal.study;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.systems.BaselineDesign;
import dev.winnow.internal.procedure.Procedures;
import dev.winnow.internal.procedure.common.ChosenProcedure;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.StudyWishes;
import dev.winnow.internal.text.Words;
import dev.winnow.model.RandomStream;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Objective;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * A study that has been checked and is ready to run. Resolving its {@link #study} again, anywhere,
 * gives the same run.
 */
public final class ResolvedStudy {
  private static final long DEFAULT_LIMIT_FACTOR = 10;
  private static final long USUAL_RECORD = 200_000;
  private static final long LEAST_DEFAULT_LIMIT = 10_000;

  private final Study study;
  private final Problem problem;
  private final ChosenProcedure procedure;
  private final Setting setting;
  private final Streams streams;
  private final Limits limits;
  private final OutputsSection outputs;
  private final int record;
  private final int baseline;
  private final FreshPlan fresh;
  private final Optional<Schedule> schedule;
  private final List<String> notes;

  private record StudySetting(
      int systems, List<Output> outputs, long seed, boolean hasBudget, boolean statesTolerance)
      implements Setting, StudyWishes {
    @Override
    public Objective objective() {
      return outputs.get(0).goal().orElse(Objective.MAXIMIZE);
    }
  }

  private ResolvedStudy(Study given, Options top, Problem problem) {
    this.problem = problem;
    Options limitOptions = Limits.check(top.get(StudyKeys.LIMITS));
    Limits asked = Limits.of(limitOptions);
    if (asked.hasMoney() && !top.has(StudyKeys.FLEET)) {
      throw new StudyException(
          "limits.money",
          "limits.money needs a price. Add one, such as fleet: {provider: local, price: {perNodeHour: 0.17}}.");
    }
    long seed = top.find(StudyKeys.SEED).orElseGet(ResolvedStudy::drawSeed);
    long procedureSeed = RandomStream.common(seed, -1).seed();
    outputs = OutputsSection.of(top, problem.outputs(), problem.objective());
    record = top.find(StudyKeys.RECORD).orElse(USUAL_RECORD).intValue();
    baseline =
        top.find(StudyKeys.BASELINE)
            .map(BaselineDesign::new)
            .map(design -> design.in(problem.systems()))
            .orElse(-1);
    schedule = top.find(StudyKeys.SCHEDULE).map(Schedule::of);
    boolean hasBudget = asked.any() || schedule.isPresent();
    setting =
        new StudySetting(
            problem.systems().count(),
            outputs(),
            procedureSeed,
            hasBudget,
            outputs.statesTolerance());
    procedure = Procedures.choose(top.get(StudyKeys.PROCEDURE), setting.outputs());

    DetailedProcedure instance = newProcedure();
    streams = new Streams(seed, instance.commonRandomNumbers());
    long least = instance.minimumReplications();
    boolean picksOne = outputs().stream().filter(Output::isGoal).count() == 1;
    fresh =
        FreshPlan.of(
            top.find(StudyKeys.CONFIRM).orElse(0L),
            picksOne ? baseline : -1,
            asked.replications(),
            least,
            instance.spendsBudget());
    refuseLimitBelow(least, asked);
    if (instance.needsLimit() && !asked.any()) {
      long limit = defaultLimit(least) + fresh.setAside();
      limits = new Limits(limit, Limits.NONE);
      notes = List.of(defaultLimitNote(limit));
    } else {
      limits = asked;
      notes = List.of();
    }
    study =
        given
            .with("format", StudyKeys.format(top))
            .with("objective", outputs().get(0).goal().orElse(null))
            .with("procedure", procedure.toMap())
            .with("limits", limitOptions.toMap())
            .with("seed", seed);
  }

  /** Checks a study and loads its problem. Throws a {@link StudyException} for bad input. */
  public static ResolvedStudy of(Study study) {
    Options top = StudyKeys.check(study);
    ModelSection model = ModelSection.of(study, top);
    return new ResolvedStudy(
        canonical(study, top).with("model", model.resolved()), top, model.problem());
  }

  /** Checks a study whose problem is already at hand, ignoring its model and systems. */
  public static ResolvedStudy of(Study study, Problem problem) {
    Options top = StudyKeys.check(study);
    return new ResolvedStudy(canonical(study, top), top, problem);
  }

  /** Returns the study with its seed, objective and the procedure's defaults filled in. */
  public Study study() {
    return study;
  }

  public Problem problem() {
    return problem;
  }

  public String procedureName() {
    return procedure.type().name();
  }

  public DetailedProcedure newProcedure() {
    return procedure.create(setting);
  }

  /** Returns the procedure as it would be for another number of systems. */
  public DetailedProcedure newProcedure(int systems) {
    return procedure.create(
        new StudySetting(
            systems, outputs(), setting.seed(), setting.hasBudget(), outputs.statesTolerance()));
  }

  /** Tells whether the study rents nodes, as every study with a money limit does. */
  public boolean hasFleet() {
    return study.toMap().containsKey(StudyKeys.FLEET.name());
  }

  /** Refuses a study with a fleet, on behalf of something that rents no nodes. */
  public void refuseFleet(String engine) {
    if (hasFleet()) {
      throw new StudyException(
          "fleet",
          engine
              + " rents no nodes and counts no money. Remove fleet and limits.money, or use \"winnow run\" with its default engine.");
    }
  }

  /** Returns the declared outputs in the table's order: goals, those with limits, the rest. */
  public List<Output> outputs() {
    return outputs.outputs();
  }

  /** Returns how many of the first replications used are kept one by one. */
  public int record() {
    return record;
  }

  /** Returns the first goal's. A study with limits alone has none, and keeps the user's sign. */
  public Objective objective() {
    return setting.objective();
  }

  public Streams streams() {
    return streams;
  }

  /** Returns the limits in force, a default one included. */
  public Limits limits() {
    return limits;
  }

  /** Returns the position of today's design among the systems, or -1 if the study names none. */
  public int baseline() {
    return baseline;
  }

  /** Returns the replications that follow the procedure, which count toward the limits. */
  public FreshPlan fresh() {
    return fresh;
  }

  /** Returns the schedule to replay, if the study gives one. */
  public Optional<Schedule> schedule() {
    return schedule;
  }

  /** Returns the choices made for the user, to be shown before the run and kept in its result. */
  public List<String> notes() {
    return Stream.of(problem.systems().notes(), problem.modelNotes(), outputs.notes(), notes)
        .flatMap(List::stream)
        .toList();
  }

  private static Study canonical(Study study, Options top) {
    Map<String, Object> values = top.toMap();
    return Study.of(values).inDirectory(study.directory());
  }

  /** Returns a seed for a study that has none. */
  public static long drawSeed() {
    return ThreadLocalRandom.current().nextLong(1L << 53);
  }

  private void refuseLimitBelow(long least, Limits asked) {
    long kept = fresh.setAside();
    String keeper = fresh.baseline() < 0 ? "confirm" : "the comparison with the baseline";
    if (asked.replications() - kept < least) {
      throw new StudyException(
          "limits.replications",
          "limits.replications is %s, but %s needs %s for its first look at %s systems%s. Raise it to at least %d."
              .formatted(
                  Words.count(asked.replications()),
                  procedureName(),
                  Words.count(least),
                  Words.count(setting.systems()),
                  kept == 0 ? "" : ", and " + keeper + " takes " + Words.count(kept),
                  least + kept));
    }
  }

  /** A procedure that only selects must separate the closest pair, so it gets ten times more. */
  private long defaultLimit(long least) {
    long toScreen = Math.max(LEAST_DEFAULT_LIMIT, DEFAULT_LIMIT_FACTOR * least);
    boolean selects = procedure.type().traits().equals(Set.of(Trait.SELECTS));
    return selects ? DEFAULT_LIMIT_FACTOR * toScreen : toScreen;
  }

  private String defaultLimitNote(long limit) {
    return "Screening never ends if systems tie, and the study sets no limit, so the run stops at "
        + Words.count(limit)
        + " replications. Set limits.replications or limits.time to change that.";
  }
}
