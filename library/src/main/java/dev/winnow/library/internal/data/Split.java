package dev.winnow.library.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * What a further column does to groups of rows: it splits them into parts.
 *
 * <p>This is how a setting is told from an output. An experimenter gives each setting the same
 * number of rows, or runs them in blocks or in turns; an output falls at random. {@link #evidence}
 * measures how unlikely it is that chance gave the column's pattern.
 */
final class Split {
  /** A drift in an output also makes neighbours alike, so that sign counts for less. */
  private static final double MOST_FOR_NEAR_BLOCKS = 12;

  private final Groups groups;
  private final Column column;
  private final Groups parts;
  private final int[] groupOfPart;
  private final int[] partsInGroup;

  Split(Groups groups, Column column) {
    this.groups = groups;
    this.column = column;
    parts = groups.splitBy(column);
    groupOfPart = new int[parts.count()];
    for (int row = 0; row < groups.rows(); row++) {
      groupOfPart[parts.of(row)] = groups.of(row);
    }
    partsInGroup = new int[groups.count()];
    for (int group : groupOfPart) {
      partsInGroup[group]++;
    }
  }

  Column column() {
    return column;
  }

  Groups parts() {
    return parts;
  }

  boolean splits() {
    return parts.count() > groups.count();
  }

  /** Tells whether nearly every part has the two rows that a system needs. */
  boolean leavesSamples() {
    return 5 * parts.singles() <= parts.count();
  }

  /** Tells whether every group has every level. */
  boolean isFullyCrossed() {
    return parts.count() == (long) groups.count() * column.levels().size();
  }

  /** Tells whether the column uses its levels again in other groups. */
  boolean sharesLevels() {
    return groups.count() == 1 || 3 * column.levels().size() <= 2 * parts.count();
  }

  /** Tells whether the parts of each group are of one size. */
  boolean isBalanced() {
    return IntStream.range(0, parts.count())
        .allMatch(
            part ->
                parts.size(part) * partsInGroup[groupOfPart[part]]
                    == groups.size(groupOfPart[part]));
  }

  /**
   * Tells whether each part holds whole systems, as far as a column that numbers replications can
   * show. Every system has replications 1 and 2, so a part has them equally often.
   */
  boolean keepsTogether(Column replication) {
    Groups numbered = parts.splitBy(replication);
    int[] most = new int[parts.count()];
    int[] ties = new int[parts.count()];
    BitSet seen = new BitSet();
    for (int row = 0; row < parts.rows(); row++) {
      int part = parts.of(row);
      int times = numbered.size(numbered.of(row));
      if (!seen.get(numbered.of(row)) && times >= most[part]) {
        ties[part] = times > most[part] ? 1 : ties[part] + 1;
        most[part] = times;
      }
      seen.set(numbered.of(row));
    }
    return 10 * Arrays.stream(ties).filter(count -> count < 2).count() <= parts.count();
  }

  /** Returns −ln of the chance that the column, shuffled, would be as regular as it is. */
  double evidence() {
    return Math.max(repetition(), blocks()) + (isBalanced() ? balance() : 0);
  }

  /** For a column that is one stretch again and again, found by Knuth, Morris and Pratt's table. */
  private double repetition() {
    int rows = column.size();
    int[] border = new int[rows];
    for (int row = 1; row < rows; row++) {
      int length = border[row - 1];
      while (length > 0 && column.code(row) != column.code(length)) {
        length = border[length - 1];
      }
      border[row] = column.code(row) == column.code(length) ? length + 1 : 0;
    }
    int repeated = border[rows - 1];
    double entropy = 0;
    for (int part = 0; part < parts.count(); part++) {
      entropy +=
          parts.size(part) * Math.log((double) groups.size(groupOfPart[part]) / parts.size(part));
    }
    return 2 * repeated < rows ? 0 : entropy * repeated / rows;
  }

  /** For parts that come one after another within their groups, or nearly: a test of runs. */
  private double blocks() {
    int[] previous = groups.previousRows();
    long stays =
        IntStream.range(0, previous.length)
            .filter(row -> previous[row] >= 0 && column.code(row) == column.code(previous[row]))
            .count();
    if (stays == parts.rows() - parts.count()) {
      return orders() - Arrays.stream(partsInGroup).mapToDouble(Split::logFactorial).sum();
    }
    double expected = 0;
    for (int part = 0; part < parts.count(); part++) {
      expected += parts.size(part) * (parts.size(part) - 1.0) / groups.size(groupOfPart[part]);
    }
    double share = expected / (groups.rows() - groups.count());
    double z = (stays - expected) / Math.sqrt(expected * (1 - share) + 1);
    return z > 4 ? Math.min(z * z / 2, MOST_FOR_NEAR_BLOCKS) : 0;
  }

  /** For parts of equal size. Parts of one row show nothing: any continuous output gives them. */
  private double balance() {
    if (parts.singles() > 0) {
      return 0;
    }
    double assignments = 0;
    for (int group = 0; group < groups.count(); group++) {
      assignments += groups.size(group) * Math.log(partsInGroup[group]);
    }
    return assignments - orders();
  }

  /** Returns ln of the number of ways to order the column within its groups. */
  private double orders() {
    return IntStream.range(0, groups.count()).mapToDouble(g -> logFactorial(groups.size(g))).sum()
        - IntStream.range(0, parts.count()).mapToDouble(p -> logFactorial(parts.size(p))).sum();
  }

  private static double logFactorial(int n) {
    return n < 2 ? 0 : Gamma.logGamma(n + 1.0);
  }
}
