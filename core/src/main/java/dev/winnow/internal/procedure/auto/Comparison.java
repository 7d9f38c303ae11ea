package dev.winnow.internal.procedure.auto;

import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Delta;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Bounds on how far one system may be ahead of another in one goal. It lasts for one look.
 *
 * <p>There are two, and the lesser counts. The paired bound gains from common random numbers, but
 * must hold against every possible leader. The other is the rival's upper bound less the leader's
 * lower one; a large sample of the leader pays for its part, and the rival's does not grow with k.
 */
final class Comparison {
  /** Differences that never vary are believed from this many on. */
  private static final int LEAST_BELIEVED_CONSTANT = 120;

  /** Differences count as constant if their variance is below this share of the outputs'. */
  private static final double CONSTANT = 1e-6;

  private static final double INDEPENDENT = 0.9;
  private static final double MOSTLY_SHARED = 0.25;
  private static final int FAR_LARGER = 16;
  private static final int OWN_SAMPLE = 16;
  private static final int MOST_POOLED = 256;

  /** Scores keep a handicap for each sample size, in so many slots. */
  private static final int HANDICAPS = 1021;

  /** With a larger quantile a paired bound is of use only if nearly all noise is shared. */
  private static final double HOPELESS_QUANTILE = 100;

  private static final double ALL_SHARED = 0.001;

  /** A mean that so many replications cannot tell from 0 is given up on. */
  private static final long MOST_WITHOUT_A_DELTA = 100_000;

  private static final double FAIR_SHARE_OF_DELTA = 0.8;

  /**
   * The error rates of a rival's upper bound, a leader's bounds, any pair's and a listed pair's.
   */
  record Rates(
      ErrorRate rival, ErrorRate leader, ErrorRate pair, Map<Shortlist.Round, ErrorRate> listed) {}

  /** A list that has been drawn up, and the error rate of a pair with a leader on it. */
  private record Listed(int[] systems, long start, ErrorRate rate) {}

  private final Question question;
  private final int goal;
  private final Table table;
  private final State state;
  private final Rates rates;
  private final boolean varies;
  private final Differences differences;
  private final List<Listed> lists = new ArrayList<>();
  private final long leastPaired;
  private MeanBounds means;
  private double delta;
  private double pairedJump;

  /** The variance of differences as a share of what it would be for independent systems. */
  private double unshared;

  Comparison(Question question, int goal, Rates rates, Table table, State state) {
    this.question = question;
    this.goal = goal;
    this.table = table;
    this.state = state;
    this.rates = rates;
    varies = Question.varies(question.outputs().get(goal));
    differences = new Differences(question, goal, table);
    rates.listed.forEach(
        (round, rate) -> {
          Shortlist list = shortlist(round);
          if (list.start() > 0) {
            lists.add(new Listed(list.systems(), list.start(), rate.above(list.start())));
          }
        });
    delta = state.get("delta", 0);
    means = new MeanBounds(question, goal, table, state, delta);
    leastPaired = Double.isFinite(means.range()) ? 0 : rates.pair.leastCount(HOPELESS_QUANTILE);
    pairedJump = state.get("pairedJump", 0);
    unshared = state.get("unshared", 1);
  }

  /** Returns the delta in force, in the goal's units. */
  double delta() {
    return delta;
  }

  /** Takes note of who is left, in case a {@link Shortlist} is due. */
  void narrowTo(int[] leaders, int[] rivals, IntToDoubleFunction scores) {
    for (Shortlist.Round round : rates.listed.keySet()) {
      shortlist(round).name(round, question, leaders, rivals, scores);
    }
  }

  private Shortlist shortlist(Shortlist.Round round) {
    return new Shortlist(table, state.child(round.key));
  }

  /** Returns how much of the spread among these systems' scores is real and not luck, 0 to 1. */
  double realShare(int[] systems, IntToDoubleFunction scores) {
    double mean = 0;
    double spread = 0;
    double noise = 0;
    int seen = 0;
    for (int system : systems) {
      double deviation = scores.applyAsDouble(system) - mean;
      mean += deviation / ++seen;
      spread += deviation * deviation * (seen - 1) / seen;
      noise += table.variance(system, goal) / (double) table.count(system);
    }
    return spread == 0 ? 0 : Math.max(0, 1 - unshared * noise / spread);
  }

  double mean(int system) {
    return means.mean(system);
  }

  double rivalAtMost(int rival) {
    return means.upper(rival, rates.rival);
  }

  double leaderAtLeast(int leader) {
    return means.lower(leader, rates.leader);
  }

  /** Returns what a leader's lower bound would be at a larger size, if nothing else changed. */
  double expectedAtLeast(int leader, long count) {
    return mean(leader) - means.width(leader, count, -1, rates.leader);
  }

  /** Tells whether two systems' outputs vary, and have been equal in every replication. */
  boolean areIdentical(int rival, int leader) {
    if (!varies || table.variance(rival, goal) == 0) {
      return false;
    }
    Differences.Sample d = differences.between(rival, leader, 0, false);
    return d.df() > 0 && d.variance() == 0 && d.mean() == 0;
  }

  /** Returns the paired bound on a rival's mean less a leader's. */
  double paired(int rival, int leader) {
    if (!varies) {
      return mean(rival) - mean(leader);
    }
    long count = table.count(rival);
    boolean tooFew = unshared > ALL_SHARED && count < leastPaired;
    if (tooFew || (unshared > INDEPENDENT && table.count(leader) >= FAR_LARGER * count)) {
      return Double.POSITIVE_INFINITY; // It would lose to the other bound, so spare the work.
    }
    double bound = paired(rival, leader, 0, rates.pair);
    for (Listed listed : lists) {
      if (bound >= delta
          && count > listed.start
          && Arrays.binarySearch(listed.systems, leader) >= 0) {
        bound = Math.min(bound, paired(rival, leader, listed.start, listed.rate));
      }
    }
    return bound;
  }

  private double paired(int rival, int leader, long from, ErrorRate rate) {
    boolean exact = Double.isFinite(means.range());
    Differences.Sample d = differences.between(rival, leader, from, exact);
    if (d.df() == 0 || d.count() < question.ladder().size(0)) {
      return Double.POSITIVE_INFINITY;
    } else if (exact) {
      double range = means.range();
      return d.mean() + rate.bounded().width(d.used(), d.variance(), range - d.mean(), 2 * range);
    }
    // What happened to one of the two might have happened to the other, so its sign is no guide.
    double jump = Math.max(pairedJump, d.used() < OWN_SAMPLE ? 0 : Math.abs(d.jump()));
    jump = Math.max(jump, means.leastJump(d.variance()));
    double range = table.greatest(rival, goal) - table.least(rival, goal);
    if (2 * Math.max(range, d.leader().range()) < means.longestJump()) {
      // These replications held no such event, so they cannot show that the two share it.
      jump = Math.max(jump, means.longestJump());
    }
    double width = rate.width(d.count(), d.used(), d.df(), d.variance(), jump);
    double unseen = Math.max(means.unseen(rival, d.used()), means.unseen(leader, d.used()));
    if (d.variance() <= CONSTANT * table.variance(leader, goal)) {
      long enough = Math.min(LEAST_BELIEVED_CONSTANT, question.n0Max());
      unseen = Math.max(unseen, MeanBounds.allowance(delta, enough, d.used()));
    }
    return d.mean() + Math.max(width, unseen);
  }

  /** Tells whether two paired bounds, through a third system, beat the systems' own bounds. */
  boolean sharesMostNoise() {
    return unshared < MOSTLY_SHARED;
  }

  /** Returns a bound on how far any other system is ahead of one, also in the middle of a stage. */
  double behindTheBest(int system) {
    double atLeast = isOnARung(system) ? leaderAtLeast(system) : Double.NEGATIVE_INFINITY;
    double behind = 0;
    for (int rival = 0; rival < table.systems(); rival++) {
      double apart = isOnARung(rival) ? rivalAtMost(rival) - atLeast : Double.POSITIVE_INFINITY;
      if (rival != system && apart > behind) {
        behind = Math.max(behind, Math.min(apart, paired(rival, system)));
      }
    }
    return behind;
  }

  private boolean isOnARung(int system) {
    return !varies || question.ladder().reached(table.count(system)) == table.count(system);
  }

  /** Returns the lesser of the two bounds, or the cheaper one if that is below delta already. */
  double ahead(int rival, int leader) {
    double apart = rivalAtMost(rival) - leaderAtLeast(leader);
    return apart < delta ? apart : Math.min(apart, paired(rival, leader));
  }

  /**
   * Learns the tails anew from all systems, and fixes delta until the next review.
   *
   * @param reference a system that is typical of those in contention
   */
  void review(int reference, int[] leaders) {
    Tails tails = new Tails(table, goal, state);
    if (!Question.isExact(question.outputs().get(goal))) {
      tails.learn(reference);
    }
    Delta asked = question.deltas().get(goal);
    means = new MeanBounds(question, goal, table, state, asked.at(mean(reference)));
    delta = asked.isPercentage() ? percentage(asked, leaders) : asked.value();
    if (!varies) {
      delta = Math.max(delta, Guaranteed.ANY_LEAD.value()); // At 0, a tie would never be settled.
    }
    state.set("delta", delta);
    if (delta == 0 && narrowsDelta(leaders).anyMatch(i -> table.count(i) > MOST_WITHOUT_A_DELTA)) {
      throw new IllegalArgumentException(
          "the best mean cannot be told from 0, so a percentage of it is no delta. Give delta in the output's units");
    }
    if (varies) {
      learnPairs(reference, tails.new Likeness(reference));
    }
  }

  /**
   * Returns an amount that is surely within the percentage of the best mean. A negative best mean
   * lies nearer to 0 than the leaders' means, by at most that amount; hence the division.
   */
  private double percentage(Delta asked, int[] leaders) {
    double least = Arrays.stream(leaders).mapToDouble(this::leaderAtLeast).max().orElse(0);
    double most =
        Arrays.stream(leaders).mapToDouble(i -> means.upper(i, rates.leader)).max().orElse(0);
    return least > 0 ? asked.at(least) : most < 0 ? asked.at(most) / (1 + asked.at(1)) : 0;
  }

  /** Returns the leader, if any, whose wide bound keeps a percentage well short of its worth. */
  IntStream narrowsDelta(int[] leaders) {
    Delta asked = question.deltas().get(goal);
    if (!varies || !asked.isPercentage() || leaders.length == 0) {
      return IntStream.empty();
    }
    int best = BestSystems.best(leaders, this::mean, 1)[0];
    if (delta > FAIR_SHARE_OF_DELTA * asked.at(mean(best))) {
      return IntStream.empty();
    }
    return mean(best) > 0
        ? IntStream.of(best)
        : Arrays.stream(BestSystems.best(leaders, i -> means.upper(i, rates.leader), 1));
  }

  /** Pools the differences from the reference: their tail, and how much pairing removes. */
  private void learnPairs(int reference, Tails.Likeness likeness) {
    double paired = 0;
    double apart = 0;
    double jump = 0;
    for (int system : spread(reference)) {
      Differences.Sample d = differences.between(system, reference, 0, false);
      double scale = likeness.scale(system);
      double weight = (double) d.df() * scale * scale;
      double squares = weight * d.variance();
      paired += squares;
      apart += weight * (table.variance(system, goal) + d.leader().variance());
      jump += squares > 0 ? squares / paired * (scale * d.jump() - jump) : 0;
    }
    unshared = apart > 0 ? Math.min(1, paired / apart) : 1;
    pairedJump = Math.max(Math.abs(jump), Math.min(1, 2 * unshared) * means.longestJump());
    state.set("pairedJump", pairedJump);
    state.set("unshared", unshared);
  }

  /** Returns some of the survivors and some of the others, evenly spaced. */
  private int[] spread(int reference) {
    int[] alive = table.survivors();
    int step = 1 + alive.length / MOST_POOLED;
    int stepAmongAll = 1 + 4 * table.systems() / MOST_POOLED;
    return IntStream.concat(
            IntStream.iterate(0, i -> i < alive.length, i -> i + step).map(i -> alive[i]),
            IntStream.iterate(0, i -> i < table.systems(), i -> i + stepAmongAll)
                .filter(system -> !table.isAlive(system)))
        .filter(system -> system != reference)
        .toArray();
  }

  /**
   * Returns estimates that are fair between samples of different sizes, which only choose whom to
   * sample. Under common random numbers a small sample shares the luck of the largest one's first
   * outputs, so that is taken off; so are {@code caution} standard errors.
   */
  IntToDoubleFunction scores(int largest, double caution) {
    if (!varies) {
      return this::mean;
    }

    double noise = caution * Math.sqrt(unshared * table.variance(largest, goal));
    long[] counts = new long[HANDICAPS];
    double[] handicaps = new double[HANDICAPS];
    Arrays.fill(counts, -1);
    return system -> {
      long n = table.count(system);
      int slot = (int) (n % HANDICAPS);
      if (counts[slot] != n) {
        counts[slot] = n;
        handicaps[slot] =
            (1 - unshared) * differences.luck(largest, n) + noise / Math.sqrt((double) n);
      }
      return table.mean(system, goal) - handicaps[slot];
    };
  }
}
