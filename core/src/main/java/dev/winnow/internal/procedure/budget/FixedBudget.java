package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Estimate;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.StudyException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What all fixed-budget procedures do: sample every system, spend the rest of the budget by a rule
 * of their own, and keep the answer that the means give.
 *
 * <p>A budget that stands for time or money changes from look to look. So a rule reads it anew at
 * each look, and never asks for more than the {@link #largestStage} at once.
 */
public abstract class FixedBudget implements DetailedProcedure {
  static final Option<Double> DELTA =
      Option.number("delta", "for the estimate only: how far from the best a good pick may be")
          .where(delta -> delta >= 0, "0 or more")
          .byDefault(0.0);

  /** The last stage is at most one of this many parts of the budget. */
  private static final int PARTS = 64;

  private static final String LEADERS = "leaders";

  final Aim aim;

  private final int systems;
  private final long n0;

  /** The distance from the best within which the {@link PickEstimate} calls a pick good. */
  private final double delta;

  FixedBudget(String name, long n0, Options options, Setting setting) {
    this(name, n0, Aim.of(options, setting, options.get(Common.CRN)), options, setting);
  }

  FixedBudget(String name, long n0, Aim aim, Options options, Setting setting) {
    this.aim = aim;
    this.systems = setting.systems();
    this.n0 = n0;
    this.delta = options.get(DELTA);
    if (!setting.hasBudget()) {
      throw new StudyException(
          "limits",
          "procedure %s spends a budget, and the study sets none. Set limits.time, or limits.replications to at least %d."
              .formatted(name, n0 * systems));
    }
  }

  /** Asks for the next stage while the answer is open, or for nothing once all is spent. */
  abstract void spend(Table table, State state);

  /** Leaves only the answer. Means are taken as they are, which suits equal or unpaired samples. */
  void conclude(Table table, State state) {
    if (aim.isPlain()) {
      table.select(best(table, table.survivors()));
    } else {
      keepAnswer(table, state);
    }
  }

  @Override
  public final void look(Table table, State state) {
    for (int goal = 0; goal < aim.goals() && aim.paired(); goal++) {
      if (aim.varies(goal)) {
        Pairing.keep(table, goal);
      }
    }
    if (table.used() < minimumReplications()) {
      table.stage("first stage");
      table.requireAll(n0);
      if (isDeltaIdle()) {
        table.note(
            "delta has no effect here: with limits, several goals or top, a budget gives no estimate. For a guarantee within delta, use auto.");
      }
    }
    if (table.outstanding() == 0 && (table.survivorCount() > aim.top() || aim.hasLimits())) {
      spend(table, state);
      if (table.outstanding() >= left(table)) {
        table.lastStage();
      }
    }
    if (table.outstanding() == 0) {
      conclude(table, state);
    }
  }

  private boolean isDeltaIdle() {
    return !aim.isPlain()
        && (delta > 0 || aim.outputs().stream().anyMatch(output -> output.delta().isPresent()));
  }

  /** Judges the survivors; or all systems, if those that were kept have turned out infeasible. */
  final Verdict judge(Table table, State state) {
    Verdict verdict = new Verdict(aim, table);
    if (!verdict.isAnchored() && table.survivorCount() < systems) {
      IntStream.range(0, systems).forEach(table::revive);
      verdict = new Verdict(aim, table);
    }
    if (aim.goals() == 1) {
      int[] answer = verdict.answer();
      state.set(LEADERS, answer.length);
      System.arraycopy(answer, 0, state.ints(LEADERS, answer.length), 0, answer.length);
    }
    return verdict;
  }

  final void keepAnswer(Table table, State state) {
    Verdict verdict = judge(table, state);
    for (int place = 0; place < verdict.field.length; place++) {
      if (!verdict.chosen[place]) {
        table.eliminate(verdict.field[place]);
      }
    }
  }

  /** The last verdict knows better than the plain means, which may be of unequal luck. */
  @Override
  public final int[] ranking(Table table, State state) {
    int leaders = (int) state.get(LEADERS, 0);
    return leaders == 0 ? new int[0] : state.ints(LEADERS, leaders).clone();
  }

  @Override
  public final int top() {
    return aim.top();
  }

  @Override
  public final boolean commonRandomNumbers() {
    return aim.paired();
  }

  @Override
  public final Guarantee guarantee(Table table, State state, boolean completed) {
    if (!completed) {
      return Guarantee.none(
          "The run ended before its budget was spent; the ranking carries no guarantee.");
    }
    String found = table.survivorCount() == 0 ? "No system looks feasible after" : aim.answer();
    return Guarantee.none(found + " this budget; no confidence level is guaranteed.");
  }

  @Override
  public final long minimumReplications() {
    return n0 * systems;
  }

  @Override
  public final boolean spendsBudget() {
    return true;
  }

  /** The estimate pools the samples that restarts ended, which only the engine's table keeps. */
  @Override
  public final Optional<Estimate> estimate(Table table, State state, int pick) {
    OptionalDouble chance =
        aim.isPlain() && table instanceof StatisticsTable all
            ? PickEstimate.of(all, pick, delta, aim.paired() && aim.varies(0))
            : OptionalDouble.empty();
    return chance.stream().mapToObj(odds -> Guarantees.estimate(odds, delta)).findFirst();
  }

  static long left(Table table) {
    return Math.max(0, table.budget() - table.used());
  }

  /** Returns half of what is left, or all if that is little: a late slowdown then does no harm. */
  static long largestStage(Table table) {
    long left = left(table);
    return left <= table.budget() / PARTS ? left : left - left / 2;
  }

  /** Returns the first of the systems with the largest mean. */
  static int best(Table table, int[] systems) {
    int best = systems[0];
    for (int system : systems) {
      if (table.mean(system) > table.mean(best)) {
        best = system;
      }
    }
    return best;
  }
}
