package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.stats.Order;
import dev.winnow.internal.text.Words;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One goal: select the best system, or the best m, among those that meet the limits.
 *
 * <p>At each look it names m leaders. It ends when they are certified to be within the tolerances,
 * and every other system is either ruled out by a limit or bounded to be less than delta ahead of
 * each leader.
 *
 * <p>Guarantee: with probability at least 1 − alpha, each leader is within the tolerances, and
 * within delta of the m-th best system that meets the limits. If one of the m truly best is not a
 * leader, its own bounds say so. Only those m systems' bounds as rivals need to hold, and all
 * systems' bounds as leaders; so the correlation between systems plays no part.
 */
final class BestSystems extends BoundedProcedure {
  /** Among up to this many systems paired bounds do the work, and get most of the error rate. */
  private static final int FEW = 10;

  private static final double PAIR_SHARE_OF_FEW = 0.9;
  private static final double LEAST_PAIR_SHARE = 0.25;
  private static final double LIST_SHARE_OF_PAIRS = 0.4;
  private static final double LEADER_SHARE_OF_REST = 0.25;

  /** The share of the luckiest system's luck that is taken off when leaders are named. */
  private static final double CAUTION = 0.7;

  /** While feasibility is open, at least this many of the best-looking systems are sampled. */
  private static final int LEAST_WINDOW = 8;

  /** Distances from the best take a comparison with every system for each one listed. */
  private static final int MOST_COMPARED = 500_000;

  private static final int MOST_ROWS = 20;

  private final Comparison.Rates rates;

  BestSystems(Question question) {
    super(question, question.top());
    int k = question.systems();
    double share = Math.max(LEAST_PAIR_SHARE, PAIR_SHARE_OF_FEW * Math.min(1, (double) FEW / k));
    double pairs = question.goalAlpha() * share;
    double apart = question.goalAlpha() - pairs;
    int m = question.top();
    double each = pairs * LIST_SHARE_OF_PAIRS;
    Map<Shortlist.Round, ErrorRate> listed = new EnumMap<>(Shortlist.Round.class);
    for (Shortlist.Round round : Shortlist.Round.values()) {
      if (round.pays(question)) {
        listed.put(round, new ErrorRate(ladder, each / m / (m + round.rivals(question))));
      }
    }
    int sides = question.deltas().get(0).isPercentage() ? 2 : 1;
    rates =
        new Comparison.Rates(
            new ErrorRate(ladder, apart * (1 - LEADER_SHARE_OF_REST) / m),
            new ErrorRate(ladder, apart * LEADER_SHARE_OF_REST / k / sides),
            new ErrorRate(ladder, (pairs - each * listed.size()) / m / Math.max(1, k - 1)),
            listed);
  }

  /** Between the heats of a race nobody else is sampled, so judging can wait for its end. */
  @Override
  boolean carryOn(Table table, State state) {
    Race race = new Race(table, state.child("race"), ladder);
    int[] field = race.field();
    if (field.length == 0) {
      return false;
    }
    Comparison goal = new Comparison(question, 0, rates, table, state.child("goal"));
    return race.nextHeat(goal.scores(largest(table, field), 0));
  }

  @Override
  boolean judge(Table table, State state, Feasibility limits, boolean review) {
    Comparison goal = new Comparison(question, 0, rates, table, state.child("goal"));
    int[] survivors = table.survivors();
    double caution = CAUTION * Math.sqrt(2 * StrictMath.log(Math.max(1, survivors.length)));
    int largest = survivors.length == 0 ? 0 : largest(table, survivors);
    int[] promising =
        question.hasLimits()
            ? Arrays.stream(survivors).filter(limits::isPromising).toArray()
            : survivors;
    int[] leaders = best(promising, goal.scores(largest, caution), question.top());
    if (review) {
      goal.review(leaders.length == 0 ? largest : leaders[0], leaders);
    } else if (!Arrays.equals(sorted(leaders), sorted(leaders(state)))) {
      return false; // The systems that are out were judged against other leaders.
    }
    state.set("leaderCount", leaders.length);
    System.arraycopy(leaders, 0, leaders(state), 0, leaders.length);

    Rivals rivals = new Rivals(table, goal, limits, leaders, question.top());
    int[] open = rivals.judge(scope(table, review));
    state.set("reached", rivals.reachedDelta());
    int[] unsettled = Arrays.copyOf(open, open.length + leaders.length);
    System.arraycopy(leaders, 0, unsettled, open.length, leaders.length);
    IntToDoubleFunction scores = goal.scores(largest, 0);
    forecast(
        table, state, unsettled, rivals.growth(open, scores, goal.realShare(unsettled, scores)));

    if (leaders.length < question.top() || question.varyingGoals() == 0) {
      climb(table, best(open, scores, Math.max(LEAST_WINDOW, rivals.ruledOut() + question.top())));
    } else if (open.length > 0) {
      goal.narrowTo(leaders, open, scores);
      Race race = new Race(table, state.child("race"), ladder);
      LeaderSample sample = new LeaderSample(table, ladder, goal);
      if (!race.start(open, scores) && !sample.grow(leaders, open)) {
        int[] climbers =
            Arrays.stream(open)
                .filter(i -> !limits.isCertified(i) || !sample.dwarfs(leaders[0], i))
                .toArray();
        sample.follow(leaders, climbers, climb(table, climbers), climbers.length < open.length);
        race.reset();
      }
    }
    certify(table, limits, leaders);
    return true;
  }

  /** An uncertified leader climbs too, unless that would cost more than the rest of the stage. */
  private void certify(Table table, Feasibility limits, int[] leaders) {
    long stage = table.outstanding();
    for (int leader : leaders) {
      long next = ladder.next(table.count(leader));
      if (!limits.isCertified(leader) && (stage == 0 || next - table.count(leader) <= stage)) {
        table.require(leader, next);
      }
    }
  }

  /** Returns at most so many systems, those with the highest scores, best first. */
  static int[] best(int[] systems, IntToDoubleFunction score, int most) {
    double[] scores = new double[systems.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = score.applyAsDouble(systems[i]);
    }
    if (most == 1 && systems.length > 0) {
      int best = 0;
      for (int i = 1; i < scores.length; i++) {
        best = scores[i] > scores[best] ? i : best;
      }
      return new int[] {systems[best]};
    }
    return Arrays.stream(Order.descending(scores)).limit(most).map(i -> systems[i]).toArray();
  }

  private static int[] sorted(int[] systems) {
    return Arrays.stream(systems).sorted().toArray();
  }

  private static int[] leaders(State state) {
    return state.ints("leaders", (int) state.get("leaderCount", 0));
  }

  @Override
  void conclude(Table table, State state) {
    if (table.survivorCount() == 0) {
      return;
    }
    int leader = ranking(table, state)[0];
    if (!Question.isExact(question.outputs().get(0)) && table.variance(leader) == 0) {
      table.note(
          "The selected system gave the same output every time, so close rivals were followed for up to %s replications (n0Max) in case of a rare event. If the model is not random, declare the output's kind: deterministic, and one replication of each will do."
              .formatted(Words.count(question.n0Max())));
    }
    if (question.hasLimits()) {
      return; // A twin in the goal may still miss a limit.
    }
    Comparison goal = new Comparison(question, 0, rates, table, state.child("goal"));
    long twins =
        IntStream.range(0, table.systems())
            .filter(system -> system != leader && table.count(system) > ladder.size(0))
            .filter(system -> goal.areIdentical(system, leader))
            .count();
    if (twins > 0) {
      table.warn(
          "identical-systems",
          "%s of the other systems gave exactly the selected system's outputs, so any of them is as good. If they should differ, check that the model uses all its variables."
              .formatted(Words.count(twins)));
    }
  }

  @Override
  Guarantee statement(Table table, State state, boolean completed) {
    double alpha = question.alpha();
    double delta = deltaInForce(state.child("goal"));
    if (question.top() > 1) {
      int found = Math.min(question.top(), table.survivorCount());
      return question.hasLimits()
          ? Guarantees.feasibleTop(alpha, delta, question.top(), found, completed)
          : Guarantees.top(alpha, delta, question.top(), completed);
    } else if (question.hasLimits()) {
      return Guarantees.feasibleSelection(alpha, delta, completed);
    }
    return completed
        ? Guarantees.goodSelection(alpha, delta)
        : Guarantees.goodInclusion(alpha, delta);
  }

  @Override
  public int top() {
    return question.top();
  }

  /** Several leaders are listed by their means, as their order carries no guarantee. */
  @Override
  public int[] ranking(Table table, State state) {
    return best(leaders(state), table::mean, question.top());
  }

  /** The bounds of the best system as a rival hold against every other, leader or not. */
  @Override
  public List<Interval> distancesFromBest(Table table, State state, int[] systems) {
    if (question.hasLimits() || !hasJudged(state)) {
      return List.of();
    }
    Comparison goal = new Comparison(question, 0, rates, table, state.child("goal"));
    IntToDoubleFunction scores = goal.scores(largest(table, table.survivors()), 0);
    double best = Arrays.stream(table.survivors()).mapToDouble(scores).max().orElseThrow();

    List<Interval> distances = new ArrayList<>();
    int rows = Math.min(Math.min(systems.length, MOST_ROWS), MOST_COMPARED / table.systems());
    for (int system : Arrays.copyOf(systems, rows)) {
      double most = goal.behindTheBest(system);
      if (Arrays.equals(leaders(state), new int[] {system})) {
        most = Math.min(most, state.get("reached", most));
      }
      double estimate = Math.min(most, Math.max(0, best - scores.applyAsDouble(system)));
      distances.add(
          Interval.of(
              estimate, 0, Double.isFinite(most) ? most : Double.NaN, 1 - question.alpha()));
    }
    return distances;
  }

  @Override
  public OptionalDouble reachedDelta(Table table, State state) {
    double reached = state.get("reached", Double.POSITIVE_INFINITY);
    return Double.isFinite(reached) ? OptionalDouble.of(shown(reached)) : OptionalDouble.empty();
  }
}
