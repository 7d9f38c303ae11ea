package dev.winnow.library.internal.data;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A table that has been read in one of the layouts.
 *
 * @param outputs the outputs' names
 * @param description what was taken for what; it completes "Read as"
 * @param used the positions of the columns that it mentions
 * @param rounding how far rounding may have moved each value of the first output
 */
record Reading(
    Tally tally, List<String> outputs, String description, Set<Integer> used, double rounding) {
  @SafeVarargs
  static Set<Integer> positions(List<Column>... columns) {
    Set<Integer> positions = new HashSet<>();
    for (List<Column> some : columns) {
      some.forEach(column -> positions.add(column.position()));
    }
    return positions;
  }
}
