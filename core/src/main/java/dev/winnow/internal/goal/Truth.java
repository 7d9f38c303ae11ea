package dev.winnow.internal.goal;

import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.GuaranteeKind;
import dev.winnow.internal.stats.Order;
import dev.winnow.study.Guarantee;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Scores answers against the exact means, by the definitions in docs/evaluate.md. Means that differ
 * only by rounding are equal.
 */
public final class Truth {
  private static final int ROUNDING_ULPS = 4;

  private final Goal goal;
  private final double[][] means;
  private final double[] deltas;
  private final int top;
  private final double standard;

  /** The systems that meet every limit, best first in the first goal. */
  private final int[] feasible;

  /** Those of them that no other beats: the Pareto set, or without a goal all of them. */
  private final int[] front;

  /** How one run did; {@code eliminated} is the share of the protected systems that it lost. */
  public record Score(boolean correct, boolean good, double eliminated) {}

  /**
   * Takes what is true and what was asked.
   *
   * @param means by output and system, as a {@link Goal} takes them, for every goal and limit
   * @param deltas each goal's delta, from the goal's number and its best feasible mean
   * @param procedure says how many of the best, and which means, it protects
   */
  public Truth(
      Goal goal,
      double[][] means,
      BiFunction<Integer, Double, Double> deltas,
      DetailedProcedure procedure) {
    this.goal = goal;
    this.means = means;
    top = procedure.top();
    standard = procedure.protectedMean().orElse(Double.POSITIVE_INFINITY);
    feasible = Arrays.stream(Order.descending(means[0])).filter(i -> goal.isMetBy(of(i))).toArray();
    this.deltas =
        IntStream.range(0, goal.goals())
            .mapToDouble(
                g ->
                    deltas.apply(
                        g, Arrays.stream(feasible).mapToDouble(i -> means[g][i]).max().orElse(0)))
            .toArray();
    front = goal.goals() > 1 ? unbeaten() : feasible;
  }

  /** Returns the delta of the first goal, or 0 if there is none. */
  public double delta() {
    return deltas.length == 0 ? 0 : deltas[0];
  }

  /** False when no system meets a known standard, so that no elimination can be wrong. */
  public boolean isScorable() {
    return top > 0 || reaches(ranked(1), standard, 0);
  }

  /**
   * Tells whether the answer of a run with this guarantee is a set, and not its selected system.
   */
  public static boolean isAboutSet(Goal goal, int top, Guarantee guarantee) {
    return GuaranteeKind.of(guarantee).isAboutSurvivors() || !goal.selectsOne() || top > 1;
  }

  /** Scores the systems that a run returned, which for a pick are one or none. */
  public Score score(int[] answer, Guarantee guarantee) {
    GuaranteeKind kind = GuaranteeKind.of(guarantee);
    BitSet kept = new BitSet();
    Arrays.stream(answer).forEach(kept::set);
    return goal.selectsOne() ? scoreByRank(kept, kind, guarantee.delta()) : scoreFront(kept, kind);
  }

  private Score scoreByRank(BitSet kept, GuaranteeKind kind, double claimedDelta) {
    double[] merit = means[0];
    int wanted = kind.protectsAllGood() ? 1 : Math.max(1, top);
    int needed = Math.min(wanted, feasible.length);
    double level = ranked(wanted);
    IntPredicate right = i -> goal.isMetBy(of(i)) && reaches(merit[i], level, 0);
    IntPredicate good =
        i ->
            goal.tolerates(of(i))
                && (feasible.length < wanted || isNear(merit[i], level, deltas[0]));
    Predicate<IntPredicate> holds =
        fit ->
            kept.stream().filter(fit).count()
                >= (kind.allowsBadSurvivors() ? needed : Math.max(needed, kept.cardinality()));

    double reach = kind.protectsAllGood() ? claimedDelta : 0;
    double lastOfTop = top == 0 ? Double.POSITIVE_INFINITY : ranked(top);
    IntStream guarded =
        Arrays.stream(feasible)
            .filter(i -> reaches(merit[i], lastOfTop, reach) || reaches(merit[i], standard, 0));
    return new Score(holds.test(right), holds.test(good), shareLost(guarded, kept));
  }

  private Score scoreFront(BitSet kept, GuaranteeKind kind) {
    double lost = shareLost(Arrays.stream(front), kept);
    boolean correct = lost == 0;
    boolean good =
        goal.goals() == 0
            ? correct
            : Arrays.stream(front)
                .allMatch(
                    f ->
                        kept.get(f)
                            || kept.stream()
                                .anyMatch(
                                    i ->
                                        inEveryGoal(
                                            g -> isNear(means[g][i], means[g][f], deltas[g]))));
    if (!kind.allowsBadSurvivors()) {
      correct &= kept.cardinality() == front.length;
      good &= kept.stream().allMatch(i -> goal.tolerates(of(i)) && !isClearlyBeaten(i));
    }
    return new Score(correct, good, lost);
  }

  private boolean isClearlyBeaten(int system) {
    return goal.goals() > 0
        && Arrays.stream(front)
            .anyMatch(f -> inEveryGoal(g -> !isNear(means[g][system], means[g][f], deltas[g])));
  }

  private int[] unbeaten() {
    List<Integer> found = new ArrayList<>();
    for (int system : feasible) {
      if (found.stream().noneMatch(other -> dominates(other, system))) {
        found.removeIf(other -> dominates(system, other));
        found.add(system);
      }
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }

  private boolean dominates(int one, int other) {
    return inEveryGoal(g -> reaches(means[g][one], means[g][other], 0))
        && !inEveryGoal(g -> reaches(means[g][other], means[g][one], 0));
  }

  private boolean inEveryGoal(IntPredicate holds) {
    for (int g = 0; g < deltas.length; g++) {
      if (!holds.test(g)) {
        return false;
      }
    }
    return true;
  }

  private IntToDoubleFunction of(int system) {
    return output -> means[output][system];
  }

  /** Returns the mean at a rank among the feasible systems, or the last one's; NaN if none. */
  private double ranked(int rank) {
    return feasible.length == 0
        ? Double.NaN
        : means[0][feasible[Math.min(rank, feasible.length) - 1]];
  }

  private static double shareLost(IntStream systems, BitSet kept) {
    return systems.map(system -> kept.get(system) ? 0 : 1).average().orElse(0);
  }

  /** Tells whether a mean reaches a level, or is less than delta below it. */
  private static boolean isNear(double mean, double level, double delta) {
    return reaches(mean, level, 0) || level - mean < delta - rounding(mean, level);
  }

  /** Tells whether a mean is at most {@code reach} below a level. */
  private static boolean reaches(double mean, double level, double reach) {
    return Double.isFinite(level) && level - mean <= reach + rounding(mean, level);
  }

  private static double rounding(double one, double other) {
    return ROUNDING_ULPS * Math.ulp(Math.max(Math.abs(one), Math.abs(other)));
  }
}
