package dev.winnow.internal.procedure.common;

import dev.winnow.internal.text.Words;
import dev.winnow.study.Estimate;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Output;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The wording of each kind of guarantee. */
public final class Guarantees {
  private Guarantees() {}

  /** Expected false elimination rate; {@code good} names the protected systems, in the plural. */
  public static Guarantee efer(double alpha, double delta, String good) {
    String statement =
        "On average at least " + Words.percent(1 - alpha) + " of " + good + " survive.";
    return new Guarantee(GuaranteeKind.EFER.type(), 1 - alpha, delta, statement);
  }

  /** Each good system survives with the stated probability. */
  public static Guarantee systemWise(double alpha, double delta) {
    String who = delta == 0 ? "The best system" : "Each system" + within(delta);
    return of(GuaranteeKind.SYSTEM_WISE, alpha, delta, who + " is among the survivors");
  }

  /** All good systems survive together with the stated probability. */
  public static Guarantee setWise(double alpha, double delta) {
    String which = delta == 0 ? " tied for the best" : within(delta);
    return of(
        GuaranteeKind.SET_WISE, alpha, delta, "All systems" + which + " are among the survivors");
  }

  /** At least one good system survives with the stated probability. */
  public static Guarantee goodInclusion(double alpha, double delta) {
    String who = delta == 0 ? "A best system" : "A system" + within(delta);
    return of(GuaranteeKind.PGI, alpha, delta, who + " is among the survivors");
  }

  /** The selected system is good with the stated probability. */
  public static Guarantee goodSelection(double alpha, double delta) {
    String good = delta == 0 ? " the best" : within(delta);
    return of(GuaranteeKind.PGS, alpha, delta, "The selected system is" + good);
  }

  /** The indifference-zone guarantee, or what is left of it when the run was cut short. */
  public static Guarantee correctSelection(double alpha, double delta, boolean completed) {
    String condition = "If the best system leads by at least " + Words.number(delta) + ", it is ";
    return completed
        ? of(GuaranteeKind.PCS, alpha, delta, condition + "the selected one")
        : of(GuaranteeKind.PCS_SUBSET, alpha, delta, condition + "among the survivors");
  }

  /** Every survivor is good with the stated probability. */
  public static Guarantee onlyGood(double alpha, double delta) {
    return of(GuaranteeKind.ONLY_GOOD, alpha, delta, "Every survivor is" + within(delta));
  }

  /** Good selection among the systems that meet the limits. */
  public static Guarantee feasibleSelection(double alpha, double delta, boolean completed) {
    String good =
        "misses no limit by more than its tolerance, and is"
            + (delta == 0 ? " no worse than the best" : within(delta))
            + " system that meets them all,";
    return completed
        ? of(GuaranteeKind.FEASIBLE_PGS, alpha, delta, "The selected system " + good)
        : of(
            GuaranteeKind.FEASIBLE_PGI,
            alpha,
            delta,
            "If any system meets the limits, some survivor " + good);
  }

  /** For a screening with one goal and limits: each good system survives, or all do together. */
  public static Guarantee feasibleInclusion(double alpha, double delta, boolean together) {
    String which = delta == 0 ? " and is the best" : " and is" + within(delta);
    String claim =
        delta == 0 && !together
            ? "The best system that meets the limits"
            : (together ? "Every" : "Each")
                + " system that meets the limits"
                + which
                + " such system";
    return of(GuaranteeKind.FEASIBLE_PGI, alpha, delta, claim + " is among the survivors");
  }

  /** For a screening with several goals: the whole Pareto set survives. */
  public static Guarantee paretoInclusion(double alpha, boolean limited, double delta) {
    String among = limited ? " of those that meet the limits" : "";
    return of(
        GuaranteeKind.PARETO_SUBSET,
        alpha,
        delta,
        "Every Pareto-optimal system" + among + " is among the survivors");
  }

  /** For limits without a goal. */
  public static Guarantee feasibleSet(double alpha, boolean completed) {
    String kept = "Every system that meets the limits is among the survivors";
    return completed
        ? of(
            GuaranteeKind.FEASIBLE_SET,
            alpha,
            0,
            kept + ", and no survivor misses one by more than its tolerance,")
        : of(GuaranteeKind.FEASIBLE_SUBSET, alpha, 0, kept);
  }

  /** The feasible set is empty, whatever the goals. */
  public static Guarantee noneFeasible(double alpha) {
    return of(
        GuaranteeKind.FEASIBLE_SET,
        alpha,
        0,
        "No system meets the limits: if any did, the run would have kept one");
  }

  /** The Pareto set. The outputs are the study's, and there is a delta for each of their goals. */
  public static Guarantee pareto(
      double alpha, List<Output> outputs, double[] deltas, boolean completed) {
    String margins =
        IntStream.range(0, deltas.length)
            .mapToObj(goal -> Words.number(deltas[goal]) + " in " + outputs.get(goal).name())
            .collect(Collectors.joining(" and "));
    boolean limited = outputs.stream().anyMatch(Output::isLimited);
    String rival = limited ? "system that meets the limits" : "system";
    String matched = "Every " + rival + " is matched by some survivor to within " + margins + ",";
    if (!completed) {
      return of(GuaranteeKind.PARETO_SUBSET, alpha, deltas[0], matched);
    }
    String feasible = limited ? " no survivor misses a limit by more than its tolerance," : "";
    String unbeaten =
        " and no " + rival + " beats a survivor by more than those margins in every goal,";
    return of(GuaranteeKind.PARETO, alpha, deltas[0], matched + feasible + unbeaten);
  }

  /** The m best systems. */
  public static Guarantee top(double alpha, double delta, int m, boolean completed) {
    String good =
        " at most "
            + Words.number(delta)
            + " worse than the last of the true top "
            + Words.count(m);
    return completed
        ? of(
            GuaranteeKind.TOP,
            alpha,
            delta,
            "Each of the " + Words.count(m) + " survivors is" + good)
        : of(
            GuaranteeKind.TOP_SUBSET,
            alpha,
            delta,
            "At least " + Words.count(m) + " survivors are" + good);
  }

  /** The m best among the systems that meet the limits, of which only {@code found} are left. */
  public static Guarantee feasibleTop(
      double alpha, double delta, int m, int found, boolean completed) {
    if (found < m) {
      return feasibleSet(alpha, completed);
    }
    String claim =
        " no limit by more than its tolerance, and %s at most %s worse than the last of the true top %s among the systems that meet them all,"
            .formatted(completed ? "is" : "are", Words.number(delta), Words.count(m));
    return completed
        ? of(
            GuaranteeKind.TOP,
            alpha,
            delta,
            "Each of the " + Words.count(m) + " survivors misses" + claim + " if so many do,")
        : of(
            GuaranteeKind.TOP_SUBSET,
            alpha,
            delta,
            "If so many systems meet the limits, at least "
                + Words.count(m)
                + " survivors miss"
                + claim);
  }

  /** For a run cut short while every system was still in contention. */
  public static Guarantee nothingEliminated() {
    return Guarantee.none(
        "The run ended before any system was ruled out, so the ranking carries no guarantee.");
  }

  /** Marks a guarantee that is proven only in a limit, which {@code limit} names. */
  public static Guarantee approximate(Guarantee exact, String limit) {
    String claim = exact.statement().substring(0, exact.statement().length() - 1);
    return new Guarantee(
        exact.type(),
        exact.confidence(),
        exact.delta(),
        claim + ", approximately: this is proven only " + limit + ".");
  }

  /** Marks a guarantee whose derivation has a step without a proof. */
  public static Guarantee checkedByComputation(Guarantee claim) {
    return followedBy(
        claim, claim.confidence(), "One step behind this is checked by computation, not proven.");
  }

  /** Says what systems are compared by. */
  public static Guarantee comparedBy(Guarantee claim, String statistic) {
    return followedBy(claim, claim.confidence(), "Systems are compared by the " + statistic + ".");
  }

  /**
   * Restates a selection's guarantee at the confidence that is left after screening. A procedure
   * that words its own keeps its words.
   */
  public static Guarantee restate(
      Guarantee claim, double confidence, UnaryOperator<Guarantee> qualify) {
    boolean usual =
        qualify.apply(usual(claim, claim.confidence())).statement().equals(claim.statement());
    if (!usual) {
      return followedBy(
          claim,
          confidence,
          "With the screening before it, that is " + Words.percent(confidence) + ".");
    }
    return new Guarantee(
        claim.type(),
        confidence,
        claim.delta(),
        qualify.apply(usual(claim, confidence)).statement());
  }

  /** The chance of a good pick, which stands where a fixed budget gives no guarantee. */
  public static Estimate estimate(double chance, double delta) {
    long percent = Math.round(100 * chance);
    String what = delta == 0 ? " the best" : within(delta);
    String odds = percent < 1 ? "below 1%" : percent > 99 ? "above 99%" : "about " + percent + "%";
    return Estimate.of(
        chance,
        delta,
        "An estimate, not a guarantee: the chance that the selected system is%s is %s. It can be far too high if systems are nearly equal, or if samples are small and some much noisier than others."
            .formatted(what, odds));
  }

  /** The posterior probability of a good pick, rounded down to a tenth of a percent. */
  public static Estimate posterior(double chance, double delta) {
    String what = delta == 0 ? " the best" : within(delta);
    double shown = Math.min(999, Math.floor(1000 * chance)) / 1000;
    return Estimate.of(
        chance,
        delta,
        "A Bayesian statement, not a guarantee: with normal outputs and flat priors, the posterior probability that the selected system is%s is %s. It runs high when many means are close: a stated 92%% can be right half the time."
            .formatted(what, Words.percent(shown)));
  }

  private static Guarantee usual(Guarantee claim, double confidence) {
    double alpha = 1 - confidence;
    return switch (GuaranteeKind.of(claim)) {
      case PGS -> goodSelection(alpha, claim.delta());
      case ONLY_GOOD -> onlyGood(alpha, claim.delta());
      case PGI -> goodInclusion(alpha, claim.delta());
      case PCS -> correctSelection(alpha, claim.delta(), true);
      case PCS_SUBSET -> correctSelection(alpha, claim.delta(), false);
      case SYSTEM_WISE -> systemWise(alpha, claim.delta());
      default -> nothingEliminated();
    };
  }

  private static Guarantee followedBy(Guarantee claim, double confidence, String sentence) {
    return new Guarantee(
        claim.type(), confidence, claim.delta(), claim.statement() + " " + sentence);
  }

  private static Guarantee of(GuaranteeKind kind, double alpha, double delta, String claim) {
    String statement = claim + " with probability at least " + Words.percent(1 - alpha) + ".";
    return new Guarantee(kind.type(), 1 - alpha, delta, statement);
  }

  private static String within(double delta) {
    return " within " + Words.number(delta) + " of the best";
  }
}
