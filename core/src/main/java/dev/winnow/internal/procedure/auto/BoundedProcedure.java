package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.procedure.common.Ladder;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the forms of {@code auto} share: a first stage, looks at the survivors, and now and then a
 * review of all systems, which learns the tails anew and brings back any system whose bounds no
 * longer justify its absence. A run ends only at a review.
 */
abstract class BoundedProcedure implements DetailedProcedure {
  /** A review reads every system, so it waits for this share of as many replications. */
  private static final double REVIEW_SHARE = 0.25;

  private static final int ALWAYS_REVIEWED = 2048;

  /** A forecast is scaled up from at most so many systems. */
  private static final int MOST_FORECAST = 512;

  /**
   * The answer's own sample takes up to this share of what the others took, between the sizes
   * below.
   */
  private static final double ANSWER_SHARE = 0.4;

  private static final int LEAST_ANSWER_SAMPLE = 41;
  private static final int MOST_ANSWER_SAMPLE = 210;

  final Question question;
  final Ladder ladder;
  private final Feasibility.Rates limitRates;

  BoundedProcedure(Question question, int protectedSystems) {
    this.question = question;
    this.ladder = question.ladder();
    this.limitRates = Feasibility.Rates.of(question, protectedSystems);
  }

  /**
   * Judges the survivors, or in a review all systems, and asks for the replications that the open
   * cases need. Returns false if it cannot go on without a review.
   */
  abstract boolean judge(Table table, State state, Feasibility limits, boolean review);

  /** Asks for replications that need no new judgement, and tells whether there are any. */
  boolean carryOn(Table table, State state) {
    return false;
  }

  /** Adds the notes on a final answer. */
  void conclude(Table table, State state) {}

  @Override
  public final void look(Table table, State state) {
    Differences.keep(question, table);
    Feasibility limits = new Feasibility(question, limitRates, table, state.child("limits"));
    if (!isFirstStageDone(table, state, limits)) {
      table.stage("first stage");
      return;
    }

    table.stage("screening");
    if (carryOn(table, state)) {
      return;
    }
    double since = (double) table.used() - state.get("reviewedAt", Double.NEGATIVE_INFINITY);
    double deltas = question.deltas().toString().hashCode();
    boolean due =
        table.systems() <= ALWAYS_REVIEWED
            || since >= REVIEW_SHARE * table.systems()
            || state.get("deltas", 0) != deltas;
    if (due || !judge(table, state, limits, false) || table.outstanding() == 0) {
      state.set("reviewedAt", (double) table.used());
      state.set("deltas", deltas);
      limits.review();
      judge(table, state, limits, true);
    }
    if (table.outstanding() == 0) {
      examineAnswer(table, state);
    }
    if (table.outstanding() == 0) {
      conclude(table, state);
    }
  }

  private boolean isFirstStageDone(Table table, State state, Feasibility limits) {
    if (table.used() == 0) {
      table.requireAll(question.firstStage());
    } else if (!hasJudged(state) && question.varyingGoals() > 0) {
      for (int system : table.survivors()) {
        if (table.count(system) < ladder.size(0) && !limits.isRuledOut(system)) {
          table.require(system, ladder.size(0));
        }
      }
    }
    return table.outstanding() == 0;
  }

  static boolean hasJudged(State state) {
    return state.get("reviewedAt", -1) >= 0;
  }

  /**
   * Gives the answer a fair sample of its own. Under common random numbers an event that strikes
   * all systems at once shows only in a long sample, and the answer is where it would do harm.
   */
  private void examineAnswer(Table table, State state) {
    if (question.isExact() || table.systems() == 1) {
      return;
    }
    long own = Arrays.stream(table.survivors()).mapToLong(table::count).sum();
    double each = ANSWER_SHARE * (double) (table.used() - own) / table.survivorCount();
    long most = (long) Math.max(LEAST_ANSWER_SAMPLE, Math.min(MOST_ANSWER_SAMPLE, each));
    table.requireAll(ladder.size(ladder.rung(most)));
    state.set("forecast", (double) (table.used() + table.outstanding()));
  }

  /** Returns the systems to judge. */
  static int[] scope(Table table, boolean review) {
    return review ? IntStream.range(0, table.systems()).toArray() : table.survivors();
  }

  static void setAlive(Table table, int system, boolean alive) {
    if (!alive) {
      table.eliminate(system);
    } else if (!table.isAlive(system)) {
      table.revive(system);
    }
  }

  /**
   * Raises systems by a rung, but for those that are ahead of most, and returns the highest target.
   */
  final long climb(Table table, int[] systems) {
    if (systems.length == 0) {
      return 0;
    }
    long usual = usualCount(table, systems);
    for (int system : systems) {
      if (table.count(system) <= usual) {
        table.require(system, ladder.next(table.count(system)));
      }
    }
    return ladder.next(usual);
  }

  /** Returns the median count, the higher of two. */
  static long usualCount(Table table, int[] systems) {
    long[] counts = new long[systems.length];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = table.count(systems[i]);
    }
    Arrays.sort(counts);
    return counts[counts.length / 2];
  }

  /** Returns the first of the systems with the most replications. */
  static int largest(Table table, int[] systems) {
    int largest = systems[0];
    for (int system : systems) {
      largest = table.count(system) > table.count(largest) ? system : largest;
    }
    return largest;
  }

  /** Notes how many replications the run will take, if each open system grows by its factor. */
  final void forecast(Table table, State state, int[] open, IntToDoubleFunction growth) {
    int step = 1 + open.length / MOST_FORECAST;
    double more = 0;
    for (int i = 0; i < open.length; i += step) {
      double count = (double) table.count(open[i]);
      double factor = count < (double) ladder.size(0) ? 0 : growth.applyAsDouble(open[i]);
      double wanted = Double.isFinite(factor) ? count * factor : 0;
      more += step * (Math.max(wanted, (double) ladder.next((long) count)) - count);
    }
    state.set("forecast", (double) table.used() + more);
  }

  /** Returns a goal's delta as the last review fixed it, which is what the survivors rest on. */
  static double deltaInForce(State goal) {
    return shown(goal.get("delta", 0));
  }

  static double shown(double delta) {
    return delta == Guaranteed.ANY_LEAD.value() ? 0 : delta;
  }

  /** Returns the guarantee once there has been a review, if some system is left. */
  abstract Guarantee statement(Table table, State state, boolean completed);

  @Override
  public final Guarantee guarantee(Table table, State state, boolean completed) {
    if (table.survivorCount() == 0) {
      return Guarantees.noneFeasible(question.alpha());
    }
    return hasJudged(state) ? statement(table, state, completed) : Guarantees.nothingEliminated();
  }

  @Override
  public final OptionalLong replicationsLeft(Table table, State state) {
    double left = state.get("forecast", 0) - (double) table.used();
    return hasJudged(state)
        ? OptionalLong.of(Math.max(table.outstanding(), (long) Math.min(left, 1e15)))
        : OptionalLong.empty();
  }

  @Override
  public final boolean adaptsToSkew(Table table, State state) {
    return true;
  }

  @Override
  public final boolean isExact(Table table, State state) {
    return question.isExact();
  }

  @Override
  public final long minimumReplications() {
    return question.firstStage() * question.systems();
  }
}
