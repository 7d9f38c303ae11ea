package dev.winnow.internal.stats;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds the points that are at least as high as a corner in every coordinate.
 *
 * <p>The points are sorted by their first coordinate under a tree of maxima. With two coordinates a
 * search takes logarithmic time for each point found; with more it may visit more of the tree.
 */
public final class DominanceIndex {
  private final int[] order;
  private final double[] firsts;
  private final int leaves;

  /** For each coordinate, the maximum under each node; the root is node 1. */
  private final double[][] maxima;

  /** Takes {@code coordinates[c][point]}. */
  public DominanceIndex(double[][] coordinates) {
    order = Order.descending(coordinates[0]);
    firsts = Arrays.stream(order).mapToDouble(point -> coordinates[0][point]).toArray();
    leaves = Math.max(1, 2 * Integer.highestOneBit(Math.max(0, order.length - 1)));
    maxima = new double[coordinates.length][];
    for (int c = 1; c < coordinates.length; c++) {
      double[] tree = new double[2 * leaves];
      Arrays.fill(tree, Double.NEGATIVE_INFINITY);
      for (int i = 0; i < order.length; i++) {
        tree[leaves + i] = coordinates[c][order[i]];
      }
      for (int node = leaves - 1; node > 0; node--) {
        tree[node] = Math.max(tree[2 * node], tree[2 * node + 1]);
      }
      maxima[c] = tree;
    }
  }

  /** Offers those points to a test until it accepts one, and returns that point, or −1. */
  public int find(double[] corner, IntPredicate accept) {
    return find(1, 0, leaves, corner, accept);
  }

  private int find(int node, int from, int size, double[] corner, IntPredicate accept) {
    if (from >= order.length || firsts[from] < corner[0]) {
      return -1;
    }
    for (int c = 1; c < maxima.length; c++) {
      if (maxima[c][node] < corner[c]) {
        return -1;
      }
    }
    if (size == 1) {
      return accept.test(order[from]) ? order[from] : -1;
    }
    int found = find(2 * node, from, size / 2, corner, accept);
    return found >= 0 ? found : find(2 * node + 1, from + size / 2, size / 2, corner, accept);
  }
}
