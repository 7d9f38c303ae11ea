package dev.winnow.internal.result;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.study.Candidate;
import dev.winnow.study.Interval;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The order of the survivors, and which of them is selected.
 *
 * @param named survivors that a procedure has put first, its pick before all
 * @param settled whether the procedure has finished, and so vouches that survivors are feasible
 */
public record Standings(
    Evidence evidence, List<Integer> named, Supplier<IntStream> survivors, boolean settled) {
  /** The most survivors that are listed. */
  public static final int MOST_LISTED = 10_000;

  private static final int MOST_NEAREST = 5;

  /** Returns a run's standings at this moment. */
  public static Standings of(ResolvedStudy study, RunState state) {
    StatisticsTable table = state.table();
    int[] named;
    try {
      named = study.newProcedure().ranking(table, state.memory());
    } catch (RuntimeException e) {
      // A procedure that failed may have left its state half changed. Its run still has survivors.
      if (state.isCompleted()) {
        throw e;
      }
      named = new int[0];
    }
    return new Standings(
        Evidence.of(study, table),
        Arrays.stream(named).filter(table::isAlive).distinct().boxed().toList(),
        () -> Arrays.stream(table.survivors()),
        state.isCompleted());
  }

  /** Returns the first survivors in order. */
  public int[] leaders(int most) {
    Set<Integer> placed = Set.copyOf(named);
    int[] rest =
        evidence.best(
            placed.isEmpty()
                ? survivors.get()
                : survivors.get().filter(system -> !placed.contains(system)),
            most);
    return IntStream.concat(named.stream().mapToInt(Integer::intValue), Arrays.stream(rest))
        .limit(most)
        .toArray();
  }

  /** Returns the survivors that a result lists. */
  public List<Candidate> listed() {
    return candidates(leaders(MOST_LISTED));
  }

  /** Returns the system that a result calls selected, or -1 if there is none. */
  public int selected() {
    int[] first = leaders(1);
    return evidence.goal().selectsOne() && isLedByAnswer(first) ? first[0] : -1;
  }

  /**
   * Puts the systems into a result.
   *
   * @param distances gives the intervals from the best for these leaders, or none
   */
  public void addTo(Result.Builder result, Function<int[], List<Interval>> distances) {
    int[] leaders = leaders(MOST_LISTED);
    List<Candidate> listed = new ArrayList<>(candidates(leaders));
    List<Interval> intervals = leaders.length == 0 ? List.of() : distances.apply(leaders.clone());
    for (int place = 0; place < intervals.size(); place++) {
      listed.set(place, listed.get(place).withDistanceFromBest(intervals.get(place)));
    }
    int systems = evidence.systems().count();
    result.systems(systems).survivors((int) survivors.get().count(), listed);
    if (isLedByAnswer(leaders)) {
      if (evidence.goal().selectsOne()) {
        result.selected(listed.get(0));
      }
    } else if (evidence.goal().hasLimits()) {
      result.nearest(
          candidates(
              evidence.best(IntStream.range(0, systems).filter(this::isSampled), MOST_NEAREST)));
    }
  }

  private boolean isLedByAnswer(int[] leaders) {
    return leaders.length > 0
        && isSampled(leaders[0])
        && (settled || !named.isEmpty() || evidence.goal().tolerates(evidence.means(leaders[0])));
  }

  private boolean isSampled(int system) {
    return evidence.samples().of(system, 0).count() > 0;
  }

  private List<Candidate> candidates(int[] systems) {
    return Arrays.stream(systems).mapToObj(evidence::candidate).toList();
  }
}
