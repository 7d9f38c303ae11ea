package dev.winnow.internal.procedure.common;

import dev.winnow.study.Guarantee;
import java.util.Arrays;

/** The kinds of guarantee. {@link Guarantees} words them. A run cut short claims only a subset. */
public enum GuaranteeKind {
  NONE("none"),
  EFER("efer"),
  SYSTEM_WISE("system-wise"),
  SET_WISE("set-wise"),
  PGI("pgi"),
  ONLY_GOOD("only-good"),
  PCS("pcs"),
  PCS_SUBSET("pcs-subset"),
  PGS("pgs"),
  FEASIBLE_PGS("feasible-pgs"),
  FEASIBLE_PGI("feasible-pgi"),
  FEASIBLE_SET("feasible-set"),
  FEASIBLE_SUBSET("feasible-subset"),
  PARETO("pareto"),
  PARETO_SUBSET("pareto-subset"),
  TOP("top"),
  TOP_SUBSET("top-subset"),
  /** A type that a user's procedure made up. */
  OTHER("");

  private final String type;

  GuaranteeKind(String type) {
    this.type = type;
  }

  public static GuaranteeKind of(Guarantee guarantee) {
    return Arrays.stream(values())
        .filter(kind -> kind.describes(guarantee))
        .findFirst()
        .orElse(OTHER);
  }

  /** Returns its name in a result. */
  public String type() {
    return type;
  }

  public boolean describes(Guarantee guarantee) {
    return type.equals(guarantee.type());
  }

  /** Tells whether it vouches for the selected system. */
  public boolean isAboutPick() {
    return this == PCS || this == PGS || this == FEASIBLE_PGS;
  }

  /** Tells whether it vouches for the survivors as a set. */
  public boolean isAboutSurvivors() {
    return !isAboutPick() && this != NONE && this != OTHER;
  }

  /** Tells whether it says only what is among the survivors, and not what is not. */
  public boolean allowsBadSurvivors() {
    return isAboutSurvivors()
        && this != ONLY_GOOD
        && this != FEASIBLE_SET
        && this != PARETO
        && this != TOP;
  }

  /** Tells whether it protects every system within its delta of the best. */
  public boolean protectsAllGood() {
    return this == EFER || this == SYSTEM_WISE || this == SET_WISE;
  }
}
