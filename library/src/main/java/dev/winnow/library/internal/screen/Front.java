package dev.winnow.library.internal.screen;

import dev.winnow.internal.stats.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Points in one to four goals, larger being better, that can be asked whether one of them beats
 * another point: is as good in every goal, and better in one. With one or two goals a question
 * takes logarithmic time. With more it takes, at worst, a look at every unbeaten point.
 */
final class Front {
  private final double[][] points;
  private final int[] order;

  /** The best second goal among the points up to each place in the order. */
  private final double[] bestSecond;

  private final List<double[]> unbeaten = new ArrayList<>();

  /** Takes the points as an array for each goal. */
  Front(double[][] points) {
    this.points = points;
    order = Order.descending(points[0]);
    bestSecond = new double[order.length];
    for (int place = 0; place < order.length; place++) {
      int at = order[place];
      if (points.length == 2) {
        bestSecond[place] =
            place == 0 ? points[1][at] : Math.max(bestSecond[place - 1], points[1][at]);
      } else if (points.length > 2) {
        double[] point = Arrays.stream(points).mapToDouble(goal -> goal[at]).toArray();
        if (!beats(point)) {
          unbeaten.add(point);
        }
      }
    }
  }

  boolean beats(double[] point) {
    if (points.length > 2) {
      return unbeaten.stream()
          .takeWhile(rival -> rival[0] >= point[0])
          .anyMatch(rival -> beats(rival, point));
    }
    double second = points.length == 2 ? point[1] : 0;
    int above = countFrom(Math.nextUp(point[0]));
    int level = countFrom(point[0]);
    return (above > 0 && bestSecond[above - 1] >= second)
        || (level > 0 && bestSecond[level - 1] > second);
  }

  private static boolean beats(double[] rival, double[] point) {
    boolean better = false;
    for (int goal = 0; goal < point.length; goal++) {
      if (rival[goal] < point[goal]) {
        return false;
      }
      better |= rival[goal] > point[goal];
    }
    return better;
  }

  /** Returns the number of points whose first goal is at least so much. */
  private int countFrom(double least) {
    int low = 0;
    int high = order.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (points[0][order[middle]] >= least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
