package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.procedure.Setting;
import dev.winnow.study.Delta;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.StudyException;
import java.util.List;
import java.util.Optional;

/** Reads what a study asks {@code auto} to guarantee, and gives the procedure that does. */
public final class Guaranteed {
  public static final Option<Delta> DELTA =
      Option.delta("delta", "the smallest difference that matters: in output units, or as \"2%\"");

  public static final Option<Long> N0 =
      Common.count("n0", "first-stage replications of each system; else chosen to suit", 2);

  public static final Option<Long> TOP = Common.count("top", "how many systems to select", 1);

  public static final Option<Double> RAREST =
      Option.number("rarest", "the probability of the rarest event that could change the answer")
          .where(p -> p >= 1e-8 && p < 1, "from 1e-8 to below 1; for one in fifty use 0.02");

  private static final long USUAL_N0 = 5;

  /** With more systems most go at the first look, so the first stage is most of the cost. */
  private static final int MANY = 2000;

  private static final long N0_FOR_MANY = 3;

  /**
   * Beyond this, memory matters more: a system takes room for its outputs once past the first
   * stage.
   */
  private static final int MILLIONS = 2_000_000;

  private static final long N0_FOR_MILLIONS = 4;

  /** The share of alpha for a first stage that misses the rarest event. */
  private static final double RAREST_SHARE = 0.1;

  /** A deterministic goal needs no delta: any lead at all counts. */
  static final Delta ANY_LEAD = Delta.of(Double.MIN_VALUE);

  private Guaranteed() {}

  /** Tells whether the study gives a delta, or has no use for one. */
  public static boolean isAsked(Options options, Setting setting) {
    List<Output> goals = goals(setting);
    return options.has(DELTA)
        || goals.stream().anyMatch(goal -> goal.delta().isPresent())
        || goals.stream().noneMatch(Question::varies);
  }

  public static DetailedProcedure create(Options options, Setting setting) {
    List<Output> outputs =
        setting.outputs().stream().filter(o -> o.isGoal() || o.isLimited()).toList();
    List<Delta> deltas = goals(setting).stream().map(goal -> delta(goal, options)).toList();
    if (deltas.isEmpty() && options.has(DELTA)) {
      throw options.error(
          DELTA, "delta needs an output with a goal. For a limit, use its tolerance.");
    }
    int top = top(options, setting);
    double alpha = options.get(Common.ALPHA);
    long n0 = options.find(N0).orElse(usualN0(setting.systems()));
    if (options.has(RAREST)) {
      double unseen = RAREST_SHARE * alpha / top;
      double needed = StrictMath.log(unseen) / StrictMath.log1p(-options.get(RAREST));
      n0 = Math.max(n0, (long) Math.ceil(needed));
    }
    Question question =
        new Question(
            setting.systems(),
            alpha,
            outputs,
            deltas,
            top,
            new Ladder(n0),
            options.get(Common.N0_MAX));
    return switch (deltas.size()) {
      case 0 -> new FeasibleSet(question);
      case 1 -> new BestSystems(question);
      default -> new ParetoSet(question);
    };
  }

  private static long usualN0(int systems) {
    return systems > MILLIONS ? N0_FOR_MILLIONS : systems > MANY ? N0_FOR_MANY : USUAL_N0;
  }

  /** Returns how many systems to select, and refuses a number that the study cannot give. */
  public static int top(Options options, Setting setting) {
    long top = options.find(TOP).orElse(1L);
    if (options.has(TOP) && goals(setting).size() != 1) {
      throw options.error(
          TOP, "top ranks systems by one goal. Give exactly one output a goal, or remove top.");
    }
    if (top > setting.systems()) {
      throw options.error(
          TOP,
          "top is %d, but the study has only %d systems. Lower it."
              .formatted(top, setting.systems()));
    }
    return (int) top;
  }

  private static List<Output> goals(Setting setting) {
    return setting.outputs().stream().filter(Output::isGoal).toList();
  }

  private static Delta delta(Output goal, Options options) {
    Optional<Delta> given = goal.delta().or(() -> options.find(DELTA));
    if (given.isEmpty() && Question.varies(goal)) {
      String key = "outputs." + goal.name();
      throw new StudyException(
          key,
          key
              + " has a goal but no delta. Give it the smallest difference that matters, such as delta: \"2%\".");
    }
    return given.orElse(ANY_LEAD);
  }
}
