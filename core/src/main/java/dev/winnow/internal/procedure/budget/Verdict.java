package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The answer that the survivors' means give at one look, and each survivor's gap: the distance, in
 * deviations of one replication, by which its means would have to be wrong to change that answer.
 * After n replications the chance of such an error falls as exp(−n gap²/2).
 */
final class Verdict {
  /** The survivors. Everything else is by place in it. */
  final int[] field;

  final boolean[] chosen;
  final double[] gaps;

  private final Rivalry rivalry;
  private final boolean goalsVary;

  Verdict(Aim aim, Table table) {
    field = table.survivors();
    List<Readings> goals =
        IntStream.range(0, aim.goals()).mapToObj(g -> read(aim, table, g)).toList();
    goalsVary = goals.stream().anyMatch(Readings::varies);
    Margins margins = new Margins(aim, table, field);
    rivalry = Rivalry.of(goals, aim.top(), margins, field.length);
    chosen = new boolean[field.length];
    Arrays.stream(rivalry.chosen()).forEach(place -> chosen[place] = true);
    gaps = new double[field.length];
    Arrays.setAll(gaps, place -> gap(place, margins));
    for (int i = 0; i < field.length; i++) {
      // A comparison is only as good as both of its samples.
      int witness = rivalry.witnesses()[i];
      double behind = rivalry.behind()[i];
      if (witness >= 0 && (chosen[i] || behind >= 0)) {
        gaps[witness] = Math.min(gaps[witness], chosen[i] ? Math.abs(behind) : gaps[i]);
      }
    }
  }

  private Readings read(Aim aim, Table table, int goal) {
    int longest = field[0];
    for (int system : field) {
      longest = table.count(system) > table.count(longest) ? system : longest;
    }
    return aim.paired() && aim.varies(goal) && field.length > 1
        ? new Pairing(table, field, goal, longest).readings()
        : Readings.of(table, field, goal, aim.varies(goal));
  }

  /** A chosen system can lose on any one count; another must make up all that it lacks. */
  private double gap(int place, Margins margins) {
    double behind = rivalry.behind()[place];
    if (chosen[place]) {
      return Math.min(margins.room(place), Math.max(0, -behind));
    }
    if (margins.looksFeasible(place)) {
      return behind >= 0 ? behind : margins.room(place);
    }
    return StrictMath.hypot(margins.shortfall(place), Math.max(0, behind));
  }

  /** Returns the systems of the answer, best first. */
  int[] answer() {
    return Arrays.stream(rivalry.chosen()).map(place -> field[place]).toArray();
  }

  /** Tells whether firmly feasible systems could make up an answer. */
  boolean isAnchored() {
    return rivalry.anchored();
  }

  /** Tells whether there is noise in a goal, which makes systems that are behind worth a look. */
  boolean goalsVary() {
    return goalsVary;
  }
}
