package dev.winnow.internal.procedure.released;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.procedure.Setting;
import dev.winnow.study.Options;
import java.util.Optional;

/** How {@code auto} selected a system within delta of the best in release 0.1.0. */
public final class ReleasedAuto {
  private static final int FEW = 50;
  private static final int N0_FOR_FEW = 10;
  private static final int N0_FOR_MANY = 5;

  private ReleasedAuto() {}

  /** Returns the procedure; {@code n0} is the user's choice, if there is one. */
  public static DetailedProcedure select(
      Options options, Setting setting, double delta, Optional<Long> n0) {
    double alpha = options.get(Common.ALPHA);
    boolean few = setting.systems() <= FEW;
    int size = n0.map(Long::intValue).orElse(few ? N0_FOR_FEW : N0_FOR_MANY);
    FirstStage firstStage = new FirstStage(size, options.get(Common.N0_MAX));
    return few
        ? new FewSystems(setting, alpha, delta, firstStage)
        : new Challenge(setting.systems(), alpha, delta, firstStage);
  }
}
