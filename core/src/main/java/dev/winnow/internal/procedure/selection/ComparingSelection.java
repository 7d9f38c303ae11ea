package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.Comparisons;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.procedure.common.ShortList;
import dev.winnow.internal.stats.Order;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import dev.winnow.study.Options;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A procedure whose {@link Comparisons} with the best hold at every look, with probability at least
 * 1 − alpha. It drops the systems that are surely not the best, and stops when the comparisons
 * vouch for a {@link ShortList}. Whom it samples can change only the cost.
 */
abstract class ComparingSelection implements DetailedProcedure {
  private static final String COMPARED = "compared";

  final double delta;
  final double alpha;
  final ShortList list;
  final FirstStage firstStage;
  private final boolean pairwise;
  private final int systems;

  ComparingSelection(Options options, Setting setting, double delta, long n0, boolean pairwise) {
    this.delta = delta;
    this.alpha = options.get(Common.ALPHA);
    this.list = ShortList.of(options, delta);
    this.firstStage = new FirstStage((int) n0, options.get(Common.N0_MAX));
    this.pairwise = pairwise;
    this.systems = setting.systems();
  }

  /** Returns the widths of these systems, of the k that entered. */
  abstract double[] widths(Table table, int[] survivors, int k);

  /**
   * Asks for more replications; {@code order} has the places, the list's first and by falling mean.
   */
  abstract void sample(Table table, Comparisons field, int[] order);

  @Override
  public final void look(Table table, State state) {
    int k = Contest.entrants(table, state);
    if (!firstStage.runEqual(table, state) || k == 1) {
      return;
    }
    int[] survivors = table.survivors();
    double[] means = Contest.each(survivors, table::mean);
    Comparisons field =
        new Comparisons(survivors, means, widths(table, survivors, k), pairwise).unbeaten();
    save(field, state);
    int[] order = list.onlyGood() ? Order.descending(field.mean()) : listFirst(field.mean());
    int[] answer = list.onlyGood() ? allGood(field, order) : oneGood(field, order);
    if (answer.length == 0) {
      keep(table, field.systems());
      table.stage("eliminating");
      sample(table, field, order);
    } else {
      keep(table, Arrays.stream(answer).map(i -> field.systems()[i]).sorted().toArray());
    }
  }

  /** Orders only the places that would be on the list, since a look must be cheap. */
  private int[] listFirst(double[] mean) {
    Comparator<Integer> worstFirst =
        Comparator.<Integer>comparingDouble(i -> mean[i]).thenComparing(Comparator.reverseOrder());
    PriorityQueue<Integer> leaders = new PriorityQueue<>(worstFirst);
    int length = Math.min(list.most(), mean.length);
    int[] order = new int[mean.length];
    for (int i = 0; i < mean.length; i++) {
      if (i < length) {
        leaders.add(i);
      } else if (mean[i] > mean[leaders.element()]) {
        order[i] = leaders.remove();
        leaders.add(i);
      } else {
        order[i] = i;
      }
    }
    for (int rank = length - 1; rank >= 0; rank--) {
      order[rank] = leaders.remove();
    }
    return order;
  }

  /** Returns the largest means, if no system off that list may be over delta ahead of the first. */
  private int[] oneGood(Comparisons field, int[] order) {
    int length = Math.min(list.most(), order.length);
    boolean vouched =
        Arrays.stream(order, length, order.length)
            .allMatch(j -> field.mostAhead(j, order[0]) <= delta);
    return Arrays.copyOf(order, vouched ? length : 0);
  }

  /** Returns the systems that are surely good, if they are the whole field or fill the list. */
  private int[] allGood(Comparisons field, int[] order) {
    int length = Math.min(list.most(), order.length);
    double[] behind = field.mostBehind(order);
    IntStream good = IntStream.range(0, order.length).filter(rank -> behind[rank] <= delta);
    int[] places = good.limit(length).map(rank -> order[rank]).toArray();
    return places.length == length ? places : new int[0];
  }

  private static void keep(Table table, int[] ascending) {
    int next = 0;
    for (int system : table.survivors()) {
      if (next < ascending.length && ascending[next] == system) {
        next++;
      } else {
        table.eliminate(system);
      }
    }
  }

  /** The table will not do later: a stop leaves samples uneven, and the list leaves rivals out. */
  private void save(Comparisons field, State state) {
    int size = field.systems().length;
    state.set(COMPARED, size);
    Comparisons saved = saved(state);
    System.arraycopy(field.systems(), 0, saved.systems(), 0, size);
    System.arraycopy(field.mean(), 0, saved.mean(), 0, size);
    System.arraycopy(field.width(), 0, saved.width(), 0, size);
  }

  private Comparisons saved(State state) {
    int size = (int) state.get(COMPARED, 0);
    return new Comparisons(
        state.ints("systems", size),
        state.doubles("means", size),
        state.doubles("widths", size),
        pairwise);
  }

  @Override
  public final List<Interval> distancesFromBest(Table table, State state, int[] leaders) {
    return state.get(COMPARED, 0) == 0 ? List.of() : saved(state).distances(leaders, 1 - alpha);
  }

  @Override
  public final Guarantee guarantee(Table table, State state, boolean completed) {
    return completed
        ? qualify(list.guarantee(alpha, delta))
        : Contest.ifAnyEliminated(table, state, qualify(Guarantees.systemWise(alpha, 0)));
  }

  @Override
  public final long minimumReplications() {
    return (long) firstStage.n0() * systems;
  }
}
