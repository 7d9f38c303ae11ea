package dev.winnow.internal.procedure.screening;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.procedure.common.ShortList;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Bisection Parallel Adaptive Survivor Selection (Pei, Nelson and Hunter, "Evaluation of bi-PASS
 * for parallel simulation optimization", section 3.1).
 *
 * <p>Guarantee: the expected share of good systems that it ever eliminates is at most alpha.
 */
public final class BiPass implements DetailedProcedure {
  private static final Option<Long> TOP =
      Common.count("top", "protect this many of the best systems", 1).byDefault(1L);
  private static final Option<Double> AT_LEAST =
      Option.number("atLeast", "also protect every system whose mean is at least this good");
  private static final Option<Long> N_MAX =
      Common.count("nMax", "end when every survivor has this many replications", 2);
  private static final Option<Boolean> ASYNCHRONOUS =
      Option.flag("asynchronous", "take outputs as they arrive; the answer then depends on timing");

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "bipass",
              "screens in rounds against the survivors' average; for very many systems",
              List.of(
                  Common.ALPHA,
                  Common.N0,
                  Common.N0_MAX,
                  Common.BATCH,
                  N_MAX,
                  Common.TOLERANCE,
                  TOP,
                  AT_LEAST,
                  ShortList.MAX_SURVIVORS,
                  PassBoundary.FORM,
                  ASYNCHRONOUS,
                  Common.NO_CRN),
              BiPass::new)
          .with(Trait.KEEPS_THE_BEST);

  private final Setting setting;
  private final double alpha;
  private final long batch;
  private final long most;
  private final long enough;
  private final boolean asynchronous;
  private final FirstStage firstStage;
  private final Standard standard;
  private final PassBoundary boundary;

  private BiPass(Options options, Setting setting) {
    Common.refuseCrn(options, "noise that all systems share does not average out of the standard");
    this.setting = setting;
    alpha = options.get(Common.ALPHA);
    batch = options.get(Common.BATCH);
    most = options.find(N_MAX).orElse(Long.MAX_VALUE);
    asynchronous = options.get(ASYNCHRONOUS);
    firstStage = FirstStage.of(options);
    boundary = new PassBoundary(options.get(PassBoundary.FORM), alpha, firstStage.n0());
    standard =
        new Standard(
            options.get(TOP).intValue(),
            options
                .find(AT_LEAST)
                .map(setting.objective()::orient)
                .orElse(Double.POSITIVE_INFINITY),
            options.get(Common.TOLERANCE));
    enough = options.find(ShortList.MAX_SURVIVORS).orElse(0L);
    if (enough > 0 && (enough < standard.top() || options.has(N_MAX))) {
      throw options.error(
          ShortList.MAX_SURVIVORS,
          options.has(N_MAX)
              ? "nMax would end the run with a longer list. Remove one of the two."
              : "top protects more systems than that. Raise maxSurvivors, or lower top.");
    }
  }

  @Override
  public void look(Table table, State state) {
    if (!firstStage.runEqual(table, state)) {
      return;
    }
    table.stage("screening");
    table.constant("c", boundary.constant());
    if (asynchronous && table.survivorCount() <= enough) {
      return;
    }
    if (asynchronous
        && new AsynchronousRounds(standard, boundary, batch, most).next(table, state)) {
      return;
    }
    int[] survivors = table.survivors();
    while (survivors.length > standard.top() && screen(table, state, survivors)) {
      survivors = table.survivors();
    }
    boolean open = survivors.length > Math.max(standard.top(), enough);
    if (!asynchronous && open && anyVariance(table, survivors)) {
      table.requireAll(Math.min(most, table.count(survivors[0]) + batch));
    } else if (open && enough > 0 && table.outstanding() == 0) {
      table.note(
          "More than maxSurvivors systems are left, because their outputs do not vary and so cannot be told apart. Set delta to cut the list to size.");
    }
  }

  /** Eliminates the systems too far below the standard, and tells whether there were any. */
  private boolean screen(Table table, State state, int[] survivors) {
    Standard.Estimate estimate = standard.estimate(table, survivors);
    state.set("standard", estimate.value());
    for (int system : survivors) {
      if (estimate.rulesOut(table, system, boundary)) {
        table.eliminate(system);
      }
    }
    return table.survivorCount() < survivors.length;
  }

  static boolean anyVariance(Table table, int[] survivors) {
    for (int system : survivors) {
      if (table.firstVariance(system) > 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    String good = standard.protectedSystems(setting.objective().orient(standard.cap()));
    return Guarantees.efer(alpha, standard.delta(), good);
  }

  @Override
  public long minimumReplications() {
    return (long) firstStage.n0() * setting.systems();
  }

  @Override
  public boolean needsLimit() {
    return most == Long.MAX_VALUE;
  }

  @Override
  public int top() {
    return standard.top();
  }

  @Override
  public OptionalDouble protectedMean() {
    return Double.isFinite(standard.cap())
        ? OptionalDouble.of(standard.cap())
        : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble standard(Table table, State state) {
    double learnt = state.get("standard", Double.NaN);
    return Double.isNaN(learnt) ? OptionalDouble.empty() : OptionalDouble.of(learnt);
  }
}
