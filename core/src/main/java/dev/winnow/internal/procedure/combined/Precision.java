package dev.winnow.internal.procedure.combined;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.procedure.Procedure;
import dev.winnow.procedure.Setting;
import dev.winnow.study.Options;
import java.util.Optional;

/** Chooses how {@code auto} selects a system within delta of the best. */
public final class Precision {
  /** Rinott's constant grows with k; up to here it is cheaper than a champion when systems tie. */
  private static final int FEW = 50;

  private static final int N0_FOR_FEW = 10;
  private static final int N0_FOR_MANY = 5;

  private Precision() {}

  /** Tells which of the two procedures {@link #create} returns, and why. */
  public static String reason(Setting setting) {
    return setting.systems() <= FEW
        ? "auto chose to screen all pairs in rounds and then to select by Rinott's procedure on fresh samples, because delta is given and there are at most "
            + FEW
            + " systems."
        : "auto chose to screen against a champion that is measured on fresh samples, because delta is given and there are more than "
            + FEW
            + " systems.";
  }

  /** Returns the procedure; {@code n0} is the user's choice, if there is one. */
  public static Procedure create(Options options, Setting setting, Optional<Long> n0) {
    double alpha = options.get(Common.ALPHA);
    double delta = options.get(Common.DELTA);
    boolean few = setting.systems() <= FEW;
    int size = n0.map(Long::intValue).orElse(few ? N0_FOR_FEW : N0_FOR_MANY);
    FirstStage firstStage = new FirstStage(size, options.get(Common.N0_MAX));
    return few
        ? new FewSystems(setting, alpha, delta, firstStage)
        : new Challenge(setting.systems(), alpha, delta, firstStage);
  }
}
