package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.stats.DominanceIndex;
import dev.winnow.internal.stats.Order;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How the systems of a field stand to each other on the goals, by their place in it. Only a firmly
 * feasible system counts against another, or one lucky sample would hide every system behind it.
 *
 * @param chosen the answer as the means now give it, best first in the first goal
 * @param behind in a system's deviations, how far its witness is ahead; negative if it leads
 * @param witnesses the rival that comes nearest to ruling each system out, or −1
 * @param anchored whether firmly feasible systems could make up an answer
 */
record Rivalry(int[] chosen, double[] behind, int[] witnesses, boolean anchored) {
  /** Distances to a larger Pareto set are measured to this many of its members, evenly spread. */
  private static final int MOST_WITNESSES = 64;

  static Rivalry of(List<Readings> goals, int top, Margins margins, int size) {
    double[] behind = new double[size];
    int[] witnesses = new int[size];
    Arrays.fill(behind, -Readings.FAR);
    Arrays.fill(witnesses, -1);
    if (goals.isEmpty()) {
      int[] feasible = IntStream.range(0, size).filter(margins::looksFeasible).toArray();
      return new Rivalry(feasible, behind, witnesses, false);
    }
    int[] order = Order.descending(goals.get(0).means());
    int[] feasible = among(order, margins::looksFeasible);
    int[] firm = among(order, margins::isFirm);
    if (goals.size() == 1) {
      int[] chosen = Arrays.copyOf(feasible, Math.min(top, feasible.length));
      Rivalry rivalry = new Rivalry(chosen, behind, witnesses, firm.length >= top);
      rivalry.rank(goals.get(0), rivalry.anchored ? firm[top - 1] : -1, feasible);
      return rivalry;
    }
    int[] front = unbeaten(goals, feasible);
    Rivalry rivalry = new Rivalry(front, behind, witnesses, firm.length > 0);
    rivalry.measure(goals, firm.length == feasible.length ? front : unbeaten(goals, firm));
    return rivalry;
  }

  private static int[] among(int[] places, IntPredicate wanted) {
    return Arrays.stream(places).filter(wanted).toArray();
  }

  /** The chosen are measured from the first system left out, and the others from the bar. */
  private void rank(Readings goal, int bar, int[] feasible) {
    double[] means = goal.means();
    for (int i = 0; i < means.length && bar >= 0; i++) {
      if (i != bar) {
        behind[i] = goal.inSds(i, means[bar] - means[i]);
        witnesses[i] = bar;
      }
    }
    for (int i : chosen) {
      witnesses[i] = -1;
      behind[i] =
          feasible.length > chosen.length
              ? -goal.inSds(i, means[i] - means[feasible[chosen.length]])
              : -Readings.FAR;
    }
  }

  /** A rival is as far ahead as in the goal where it leads least (Auer et al. 2016). */
  private void measure(List<Readings> goals, int[] front) {
    int count = Math.min(MOST_WITNESSES, front.length);
    for (int w = 0; w < count; w++) {
      int rival = front[(int) ((long) w * (front.length - 1) / Math.max(1, count - 1))];
      for (int i = 0; i < behind.length; i++) {
        double lead = i == rival ? -Readings.FAR : Readings.FAR;
        for (int g = 0; g < goals.size() && lead > behind[i]; g++) {
          Readings goal = goals.get(g);
          lead = Math.min(lead, goal.inSds(i, goal.means()[rival] - goal.means()[i]));
        }
        if (lead > behind[i]) {
          behind[i] = lead;
          witnesses[i] = rival;
        }
      }
    }
  }

  /** Returns those of the places that none of them beats in one goal and matches in the rest. */
  static int[] unbeaten(List<Readings> goals, int[] places) {
    double[][] points =
        goals.stream()
            .map(goal -> Arrays.stream(places).mapToDouble(i -> goal.means()[i]).toArray())
            .toArray(double[][]::new);
    DominanceIndex index = new DominanceIndex(points);
    double[] corner = new double[points.length];
    return among(
        places,
        place -> {
          for (int g = 0; g < corner.length; g++) {
            Arrays.setAll(corner, c -> goals.get(c).means()[place]);
            corner[g] = Math.nextUp(corner[g]);
            if (index.find(corner, point -> true) >= 0) {
              return false;
            }
          }
          return true;
        });
  }
}
