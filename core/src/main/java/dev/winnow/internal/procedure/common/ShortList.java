package dev.winnow.internal.procedure.common;

import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;

/**
 * What a run is to return (Zhao, Gatica and Eckman, sections 2 and 2.2). With neither option it is
 * one good system.
 *
 * @param most the longest list
 * @param onlyGood whether every system on it must be good, or only one
 */
public record ShortList(int most, boolean onlyGood) {
  public static final String ONLY_GOOD = GuaranteeKind.ONLY_GOOD.type();

  public static final Option<Long> MAX_SURVIVORS =
      Common.count("maxSurvivors", "go on until at most this many systems are left", 1);

  public static final Option<String> GUARANTEE =
      Option.choice(
          "guarantee", "only-good returns no system beyond delta of the best", List.of(ONLY_GOOD));

  /** Reads the options of a procedure whose {@code guarantee} may have other values too. */
  public static ShortList of(Options options, double delta) {
    boolean onlyGood = isOnlyGood(options);
    if (onlyGood && delta == 0) {
      throw options.error(
          GUARANTEE,
          "only-good needs a delta above 0, since no run can show that two systems tie exactly."
              + " Set delta to the smallest difference that matters.");
    }
    long most = options.find(MAX_SURVIVORS).orElse(onlyGood ? Integer.MAX_VALUE : 1L);
    return new ShortList((int) most, onlyGood);
  }

  /** Tells whether either option is given. */
  public static boolean isAsked(Options options) {
    return options.has(MAX_SURVIVORS) || isOnlyGood(options);
  }

  private static boolean isOnlyGood(Options options) {
    return ONLY_GOOD.equals(options.toMap().get(GUARANTEE.name()));
  }

  /** Returns what holds of a finished list. */
  public Guarantee guarantee(double alpha, double delta) {
    if (onlyGood) {
      return Guarantees.onlyGood(alpha, delta);
    }
    return most == 1
        ? Guarantees.goodSelection(alpha, delta)
        : Guarantees.goodInclusion(alpha, delta);
  }
}
