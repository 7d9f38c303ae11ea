package dev.winnow.internal.procedure;

import dev.winnow.internal.procedure.auto.Guaranteed;
import dev.winnow.internal.procedure.budget.AutoBudget;
import dev.winnow.internal.procedure.budget.ReleasedAutoBudget;
import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.Delegating;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.StudyWishes;
import dev.winnow.internal.procedure.released.ReleasedAuto;
import dev.winnow.internal.procedure.screening.BiPass;
import dev.winnow.internal.text.Formats;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The default procedure: picks an algorithm from what the study asks for, and says why.
 *
 * <p>A run's state records which algorithm began it, so that a later release can go on with the
 * same. Release 0.1.0 recorded none.
 */
public final class Auto implements Delegating {
  private static final String ALGORITHM = "auto.algorithm";

  /** The numbers are stored. An algorithm whose answers change takes a new one. */
  private enum Algorithm {
    BIPASS(1),
    GUARANTEED(3),
    BUDGET(4);

    final int number;

    Algorithm(int number) {
      this.number = number;
    }
  }

  private static final Option<Boolean> CRN = Common.CRN.byDefault(true);

  static final ProcedureType TYPE =
      new BuiltinProcedure(
              "auto",
              "the default: a guarantee if there is a delta, else the best pick within the limit",
              List.of(
                  Common.ALPHA,
                  Guaranteed.DELTA,
                  Guaranteed.TOP,
                  Guaranteed.RAREST,
                  Guaranteed.N0,
                  Common.N0_MAX,
                  CRN),
              Auto::choose)
          .with(Trait.LIMITS, Trait.SEVERAL_GOALS);

  private final Algorithm algorithm;
  private final DetailedProcedure chosen;
  private final boolean commonRandomNumbers;
  private final Supplier<DetailedProcedure> released;
  private @Nullable DetailedProcedure resumed;

  private Auto(
      Algorithm algorithm,
      DetailedProcedure chosen,
      boolean crn,
      Supplier<DetailedProcedure> released) {
    this.algorithm = algorithm;
    this.chosen = chosen;
    this.commonRandomNumbers = crn;
    this.released = released;
  }

  /** Tells whether a run's guarantee still holds if it goes on with another delta. */
  public static boolean allowsNewDelta(State state) {
    return state.get(ALGORITHM, 0) == Algorithm.GUARANTEED.number;
  }

  private static DetailedProcedure choose(Options options, Setting setting) {
    if (Guaranteed.isAsked(options, setting) && !prefersBudget(options, setting)) {
      return new Auto(
          Algorithm.GUARANTEED,
          Guaranteed.create(options, setting),
          options.get(CRN),
          () ->
              ReleasedAuto.select(
                  options,
                  setting,
                  options.get(Guaranteed.DELTA).value(),
                  options.find(Guaranteed.N0)));
    }
    if (options.has(Guaranteed.RAREST)) {
      throw options.error(
          Guaranteed.RAREST, "rarest serves a guarantee. Set procedure.delta, or remove rarest.");
    }
    if (setting.hasBudget()) {
      boolean crn = options.get(CRN);
      return new Auto(
          Algorithm.BUDGET,
          AutoBudget.create(options, setting, crn),
          crn,
          () -> new ReleasedAutoBudget(options, setting));
    }
    DetailedProcedure screening = screening(options, setting);
    return new Auto(Algorithm.BIPASS, screening, false, () -> screening);
  }

  /**
   * Where a guarantee needs no delta, a tolerance that the study states asks for one as a delta
   * would. With neither, a limit is a budget to spend, unless nothing varies.
   */
  private static boolean prefersBudget(Options options, Setting setting) {
    List<Output> asked = asked(setting);
    return setting.hasBudget()
        && !options.has(Guaranteed.DELTA)
        && !options.has(Guaranteed.RAREST)
        && asked.stream().allMatch(output -> output.delta().isEmpty())
        && asked.stream().anyMatch(output -> output.kind() != Output.Kind.DETERMINISTIC)
        && !(setting instanceof StudyWishes wishes && wishes.statesTolerance());
  }

  private static List<Output> asked(Setting setting) {
    return setting.outputs().stream().filter(o -> o.isGoal() || o.isLimited()).toList();
  }

  private static DetailedProcedure screening(Options options, Setting setting) {
    List<Output> asked = asked(setting);
    if (options.has(Guaranteed.TOP) || asked.size() > 1 || asked.get(0).isLimited()) {
      throw options.error(
          Guaranteed.DELTA,
          "the study does not say when to stop. Give each goal a delta, the smallest difference that matters, such as delta: \"2%\"; or set limits.time or limits.replications.");
    }
    Map<String, Object> section = new HashMap<>(options.toMap());
    section.keySet().removeAll(List.of("name", CRN.name()));
    return DetailedProcedure.of(
        BiPass.TYPE.create(
            Options.of("procedure", "procedure auto", section, BiPass.TYPE.options()), setting));
  }

  @Override
  public DetailedProcedure delegate() {
    return chosen;
  }

  @Override
  public DetailedProcedure delegate(Table table, State state) {
    long number = (long) state.get(ALGORITHM, 0);
    if (number == 0 && table.used() + table.outstanding() > 0) {
      resumed = resumed == null ? released.get() : resumed;
      return resumed;
    }
    if (number != 0 && number != algorithm.number) {
      Formats.readable(number, Algorithm.BUDGET.number, "the state of auto");
      throw new IllegalArgumentException(
          "the run began with another of its algorithms. Leave delta and the limits as they were");
    }
    return chosen;
  }

  @Override
  public void look(Table table, State state) {
    if (table.used() + table.outstanding() == 0) {
      state.set(ALGORITHM, algorithm.number);
      if (algorithm == Algorithm.BIPASS) {
        table.note(
            "auto chose to screen with bipass, on independent random numbers, because neither a delta nor a limit is given. To select one system, set procedure.delta or a limit.");
      } else if (algorithm == Algorithm.BUDGET) {
        table.note(
            "auto chose to spend the whole limit on the best answer that it allows, because no delta is given. For a guarantee, set procedure.delta, or a tolerance where no goal varies.");
      }
    }
    delegate(table, state).look(table, state);
  }

  @Override
  public boolean commonRandomNumbers() {
    return commonRandomNumbers;
  }
}
