package dev.winnow.internal.procedure.common;

import dev.winnow.internal.text.Words;
import dev.winnow.study.Guarantee;

/** The wording of each kind of guarantee. */
public final class Guarantees {
  private Guarantees() {}

  /** Expected false elimination rate; {@code good} names the protected systems, in the plural. */
  public static Guarantee efer(double alpha, double delta, String good) {
    String statement =
        "On average at least " + Words.percent(1 - alpha) + " of " + good + " survive.";
    return new Guarantee("efer", 1 - alpha, delta, statement);
  }

  /** Each good system survives with the stated probability. */
  public static Guarantee systemWise(double alpha, double delta) {
    String who = delta == 0 ? "The best system" : "Each system" + within(delta);
    return of("system-wise", alpha, delta, who + " is among the survivors");
  }

  /** All good systems survive together with the stated probability. */
  public static Guarantee setWise(double alpha, double delta) {
    String which = delta == 0 ? " tied for the best" : within(delta);
    return of("set-wise", alpha, delta, "All systems" + which + " are among the survivors");
  }

  /** At least one good system survives with the stated probability. */
  public static Guarantee goodInclusion(double alpha, double delta) {
    String who = delta == 0 ? "A best system" : "A system" + within(delta);
    return of("pgi", alpha, delta, who + " is among the survivors");
  }

  /** The selected system is good with the stated probability. */
  public static Guarantee goodSelection(double alpha, double delta) {
    return of("pgs", alpha, delta, "The selected system is" + within(delta));
  }

  /** The indifference-zone guarantee, or what is left of it when the run was cut short. */
  public static Guarantee correctSelection(double alpha, double delta, boolean completed) {
    String condition = "If the best system leads by at least " + Words.number(delta) + ", it is ";
    return completed
        ? of("pcs", alpha, delta, condition + "the selected one")
        : of("pcs-subset", alpha, delta, condition + "among the survivors");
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

  private static Guarantee of(String type, double alpha, double delta, String claim) {
    String statement = claim + " with probability at least " + Words.percent(1 - alpha) + ".";
    return new Guarantee(type, 1 - alpha, delta, statement);
  }

  private static String within(double delta) {
    return " within " + Words.number(delta) + " of the best";
  }
}
