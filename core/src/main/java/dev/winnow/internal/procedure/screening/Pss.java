package dev.winnow.internal.procedure.screening;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.text.Words;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Parallel Survivor Selection (Nelson's masterclass, slides 84 to 86): bi-PASS's boundary against a
 * known standard. Each system is judged alone, so common random numbers do no harm, and none may
 * survive.
 *
 * <p>Guarantee: the expected share of the systems that meet the standard that it ever eliminates is
 * at most alpha.
 */
public final class Pss implements DetailedProcedure {
  private static final Option<Double> STANDARD =
      Option.number("standard", "the mean that a system must reach, in output units");

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
          "pss",
          "screens in rounds against a known standard",
          List.of(
              STANDARD,
              Common.ALPHA,
              Common.N0,
              Common.N0_MAX,
              Common.BATCH,
              PassBoundary.FORM,
              Common.CRN),
          Pss::new);

  private final Setting setting;
  private final double standard;
  private final double alpha;
  private final long batch;
  private final boolean crn;
  private final FirstStage firstStage;
  private final PassBoundary boundary;

  private Pss(Options options, Setting setting) {
    this.setting = setting;
    standard = setting.objective().orient(options.get(STANDARD));
    alpha = options.get(Common.ALPHA);
    batch = options.get(Common.BATCH);
    crn = options.get(Common.CRN);
    firstStage = FirstStage.of(options);
    boundary = new PassBoundary(options.get(PassBoundary.FORM), alpha, firstStage.n0());
  }

  @Override
  public void look(Table table, State state) {
    if (!firstStage.runEqual(table, state)) {
      return;
    }
    table.stage("screening");
    table.constant("c", boundary.constant());
    for (int system : table.survivors()) {
      long n = table.count(system);
      double deviation = PassBoundary.deviation(table, system);
      if (standard - table.mean(system) > boundary.allowance(n, deviation)) {
        table.eliminate(system);
      } else if (deviation > 0) {
        table.require(system, n + batch);
      }
    }
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    String shown = Words.number(setting.objective().orient(standard));
    return Guarantees.efer(alpha, 0, "the systems at least as good as " + shown);
  }

  @Override
  public long minimumReplications() {
    return (long) firstStage.n0() * setting.systems();
  }

  @Override
  public boolean needsLimit() {
    return true;
  }

  @Override
  public boolean commonRandomNumbers() {
    return crn;
  }

  @Override
  public int top() {
    return 0;
  }

  @Override
  public OptionalDouble protectedMean() {
    return OptionalDouble.of(standard);
  }
}
