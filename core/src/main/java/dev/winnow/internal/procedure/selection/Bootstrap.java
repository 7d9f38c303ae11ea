package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.text.Words;
import dev.winnow.model.RandomStream;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Lee and Nelson's bootstrap selection, as given in Nelson's masterclass on ranking and selection,
 * slides 100 to 104. All systems have the same sample size. It grows by a quarter until, in all but
 * a share alpha of resamples, no system's estimation error exceeds the best's by more than delta.
 * Under common random numbers every system is resampled at the same replications.
 *
 * <p>The slides let the sample best stand in for the true one. That stops too soon when the true
 * best is the noisier, so here the condition must hold with every system in that role.
 *
 * <p>Guarantee, only in the limit of a small delta: the selected system is within delta of the best
 * with probability at least 1 − alpha. Outputs need not be normal.
 */
public final class Bootstrap implements DetailedProcedure {
  private static final long MOST_OUTPUTS = 20_000_000;
  private static final long MOST_RESAMPLES = 1_000_000;

  /** By default there are so many resamples that this many of them may fail. */
  private static final int DEFAULT_FAILURES = 20;

  private static final Option<Long> N0 = Common.N0.byDefault(50L);
  private static final Option<Long> RESAMPLES =
      Option.integer("resamples", "bootstrap resamples at each look; by default 20 / alpha")
          .where(count -> count >= 1 && count <= MOST_RESAMPLES, "from 1 to " + MOST_RESAMPLES);

  public static final ProcedureType TYPE =
      new BuiltinProcedure(
              "bootstrap",
              "selects by mean, quantile or probability without assuming normal outputs; approximate",
              List.of(
                  Common.DELTA,
                  Common.ALPHA,
                  N0,
                  Common.N0_MAX,
                  Statistic.NAME,
                  Statistic.LEVEL,
                  Statistic.THRESHOLD,
                  RESAMPLES,
                  Common.CRN),
              Bootstrap::new)
          .with(Trait.SELECTS);

  private final Setting setting;
  private final double delta;
  private final double alpha;
  private final boolean crn;
  private final Statistic statistic;
  private final FirstStage firstStage;
  private final int resamples;

  /** The most failures with (failures + 1) / (resamples + 1) at or below alpha. */
  private final int tolerated;

  private Bootstrap(Options options, Setting setting) {
    this.setting = setting;
    delta = options.get(Common.DELTA);
    alpha = options.get(Common.ALPHA);
    crn = options.get(Common.CRN);
    statistic = Statistic.of(options, setting.objective());
    double n0 = Math.max(options.get(N0), statistic.leastSample(delta, alpha));
    firstStage = new FirstStage((int) n0, options.get(Common.N0_MAX));
    long enough = Math.min(MOST_RESAMPLES, Math.round(DEFAULT_FAILURES / alpha));
    resamples = options.find(RESAMPLES).orElse(enough).intValue();
    tolerated = (int) (alpha * (resamples + 1)) - 1;
    if (tolerated < 0) {
      throw options.error(
          options.has(RESAMPLES) ? RESAMPLES : Common.ALPHA,
          "%s resamples cannot show an error probability of %s; that takes 1 / alpha. Raise alpha, or resamples up to %s."
              .formatted(Words.count(resamples), Words.number(alpha), Words.count(MOST_RESAMPLES)));
    }
  }

  @Override
  public void look(Table table, State state) {
    table.keepOutputs(true);
    if (firstStage.runPaired(table, state)) {
      selectOrGrow(table);
    }
    int[] survivors = table.survivors();
    long outputs = survivors.length * table.target(survivors[0]);
    if (outputs > MOST_OUTPUTS) {
      throw new IllegalArgumentException(
          "it would have to keep %s outputs, and the most is %s. Use a larger delta, or fewer systems"
              .formatted(Words.count(outputs), Words.count(MOST_OUTPUTS)));
    }
  }

  private void selectOrGrow(Table table) {
    int[] survivors = table.survivors();
    double[] estimates = Contest.each(survivors, i -> statistic.estimate(table.outputs(i)).value());
    int place = Contest.indexOfLargest(estimates);
    int best = survivors[place];
    if (isEnough(table, best)) {
      table.constant("estimate", setting.objective().orient(estimates[place]));
      table.select(best);
      table.keepOutputs(false);
    } else {
      long n = table.count(best);
      table.stage("growing the samples");
      table.requireAll(n + (n + 3) / 4);
    }
  }

  /**
   * Tells whether the sample is large enough whichever system is the true best. Errors are computed
   * twice so that none need be stored; the first pass rejects most samples after a few systems.
   */
  private boolean isEnough(Table table, int sampleBest) {
    double[] ofSampleBest = errors(table, sampleBest);
    double[] highest = ofSampleBest.clone();
    for (int system : table.survivors()) {
      double[] errors = errors(table, system);
      Arrays.setAll(highest, b -> Math.max(highest[b], errors[b]));
      if (!staysWithinDelta(ofSampleBest, highest)) {
        return false;
      }
    }
    return Arrays.stream(table.survivors())
        .allMatch(system -> staysWithinDelta(errors(table, system), highest));
  }

  private boolean staysWithinDelta(double[] errors, double[] highest) {
    return IntStream.range(0, resamples).filter(b -> highest[b] - errors[b] > delta).count()
        <= tolerated;
  }

  /** Returns a system's estimation error in each resample. */
  private double[] errors(Table table, int system) {
    double[] outputs = table.outputs(system);
    ToDoubleFunction<int[]> error = statistic.estimate(outputs).error();
    int[] draws = new int[outputs.length];
    double[] errors = new double[resamples];
    Arrays.setAll(errors, b -> error.applyAsDouble(resample(system, b, draws)));
    return errors;
  }

  /** Fills in how often resample b of a system draws each of its replications. */
  private int[] resample(int system, int b, int[] draws) {
    int n = draws.length;
    RandomStream random = RandomStream.of(setting.seed(), crn ? 0 : system, n * MOST_RESAMPLES + b);
    Arrays.fill(draws, 0);
    for (int i = 0; i < n; i++) {
      draws[(int) (random.nextDouble() * n)]++;
    }
    return draws;
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return completed
        ? qualify(Guarantees.goodSelection(alpha, delta))
        : Guarantees.nothingEliminated();
  }

  @Override
  public Guarantee qualify(Guarantee plain) {
    return Guarantees.comparedBy(Guarantees.approximate(plain, "as delta shrinks"), statistic());
  }

  @Override
  public String statistic() {
    return statistic.words();
  }

  @Override
  public long minimumReplications() {
    return (long) firstStage.n0() * setting.systems();
  }

  @Override
  public boolean commonRandomNumbers() {
    return crn;
  }
}
