package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.stats.Order;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Options;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Spends a budget on the systems whose place in the answer is least clear, in a field that narrows
 * as the budget runs out. It serves any {@link Aim}, through the gaps of a {@link Verdict}.
 *
 * <p>The next replications go where n gap²/2 + ln n is least, which is where the chance of an
 * error, per replication that it takes to double the sample, is greatest. In the long run that
 * evens out n gap², the rate at which each error becomes unlikely; ln n keeps a tie from taking
 * everything.
 */
final class Funnel extends FixedBudget {
  /**
   * How fast a funnel moves.
   *
   * @param stages into how many the budget is divided
   * @param lot what a system gets at a time, as a share of its count
   * @param calm the share of an ample budget that is spent before any system is dropped
   * @param power 1 to drop the same share of the field in every stage; more to drop most early
   */
  record Pace(int stages, double lot, double calm, double power) {}

  /** A dropped system would still trail if its mean were this many standard errors better. */
  private static final double DOUBT = 0.5;

  /** The part of the calm that is left where the means are spread out. */
  private static final double SPREAD_CALM = 0.25;

  private static final String EVEN_COUNT = "evenCount";
  private static final String EVEN_MEAN = "evenMean";

  private final Pace pace;
  private final Exploration exploration;

  Funnel(String name, long n0, Aim aim, Pace pace, Options options, Setting setting) {
    super(name, n0, aim, options, setting);
    this.pace = pace;
    this.exploration = new Exploration(aim, options.get(Common.N0_MAX));
  }

  @Override
  void spend(Table table, State state) {
    if (left(table) == 0) {
      return;
    }
    if (left(table) > table.budget() / 3 && exploration.require(table)) {
      table.stage("first stage");
      return;
    }
    table.stage("narrowing");
    if (state.get(EVEN_COUNT, 0) == 0) {
      state.set(EVEN_COUNT, (double) table.used());
      state.set(EVEN_MEAN, meanOfAll(table));
    }
    Verdict verdict = judge(table, state);
    if (verdict.isAnchored() && verdict.goalsVary()) {
      narrow(table, verdict, pace.calm * (isSpread(table, state) ? SPREAD_CALM : 1));
    }
    long stage = Math.min(spare(table) / pace.stages, table.used());
    allocate(table, verdict, Math.max(1, Math.min(stage, largestStage(table))));
  }

  @Override
  void conclude(Table table, State state) {
    keepAnswer(table, state);
  }

  private long spare(Table table) {
    return Math.max(1, table.budget() - minimumReplications());
  }

  /**
   * Shrinks the field toward twice the answer's size. Probing a large field to the end would leave
   * too little to settle anything that it finds.
   */
  private void narrow(Table table, Verdict verdict, double ampleCalm) {
    int[] field = verdict.field;
    int chosen = verdict.answer().length;
    double calm = ampleCalm * Math.max(0, 1 - 2.0 * table.systems() / (double) table.budget());
    double toGo = (double) left(table) / (double) spare(table) / (1 - calm);
    double finalists = 2.0 * chosen + 2;
    double keep =
        finalists
            * StrictMath.pow(
                Math.max(1, table.systems() / finalists), StrictMath.pow(toGo, pace.power));
    if (keep >= field.length) {
      return;
    }
    double[] promise = new double[field.length];
    Arrays.setAll(
        promise,
        i ->
            verdict.chosen[i]
                ? Double.MAX_VALUE
                : DOUBT / Math.sqrt((double) table.count(field[i])) - verdict.gaps[i]);
    Arrays.stream(Order.descending(promise))
        .skip((long) keep)
        .forEach(i -> table.eliminate(field[i]));
  }

  /**
   * Tells whether the systems that looked good have borne it out, by lifting the mean of all
   * outputs three standard errors above that of the first stage. Then many are good and the top is
   * crowded, which calls for depth. Otherwise most are alike, and one that stands out may be
   * anywhere.
   */
  private static boolean isSpread(Table table, State state) {
    double variance = Variances.of(table, table.survivors()).pooled();
    double error = Math.sqrt(variance * (1 / state.get(EVEN_COUNT, 0) - 1 / (double) table.used()));
    return meanOfAll(table) - state.get(EVEN_MEAN, 0) > 3 * error;
  }

  private static double meanOfAll(Table table) {
    double mean = 0;
    for (int system = 0; system < table.systems(); system++) {
      mean += (double) table.count(system) / (double) table.used() * table.mean(system);
    }
    return mean;
  }

  /** Plays the rule forward with the means held still. */
  private void allocate(Table table, Verdict verdict, long amount) {
    int[] places =
        IntStream.range(0, verdict.field.length)
            .filter(i -> table.isAlive(verdict.field[i]))
            .toArray();
    long[] counts = Arrays.stream(places).mapToLong(i -> table.count(verdict.field[i])).toArray();
    Leaders leaders =
        new Leaders(places.length, i -> -clarity(verdict.gaps[places[i]], (double) counts[i]));
    for (long left = amount; left > 0; leaders.update()) {
      int next = leaders.first();
      long lot = Math.min(left, Math.max(1, (long) (pace.lot * (double) counts[next])));
      counts[next] += lot;
      left -= lot;
      table.require(verdict.field[places[next]], counts[next]);
    }
  }

  private static double clarity(double gap, double count) {
    return count * gap * gap / 2 + StrictMath.log(count);
  }
}
