package dev.winnow.library.internal.report;

import dev.winnow.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * Learns a variable's values in one pass over the systems, and then cuts it into the cells of an
 * axis.
 */
final class Variable {
  private static final int MOST_CATEGORIES = 24;
  private static final int MOST_LEVELS = 320;
  private static final int FEW_LEVELS = 8;

  /**
   * Equal cells side by side along a scale.
   *
   * @param ordered whether the values are numbers
   * @param cellOf gives a row's cell
   */
  record Axis(
      String name, Scale scale, int cells, boolean ordered, ToIntFunction<SystemTable.Row> cellOf) {
    double middle(int cell) {
      double share = (cell + 0.5) / cells;
      return (1 - share) * scale.low() + share * scale.high();
    }
  }

  private final String name;
  private final int column;

  /** The distinct texts, and the distinct numbers in order, until there is one too many. */
  private final Map<String, Integer> categories = new LinkedHashMap<>();

  private final double[] levels = new double[MOST_LEVELS + 1];
  private int levelCount;
  private boolean numeric = true;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  Variable(String name, int column) {
    this.name = name;
    this.column = column;
  }

  void see(SystemTable.Row row) {
    if (categories.size() <= MOST_CATEGORIES) {
      categories.putIfAbsent(row.text(column), categories.size());
    }
    double value = numeric ? row.number(column) : Double.NaN;
    numeric = !Double.isNaN(value);
    least = Math.min(least, value);
    most = Math.max(most, value);
    int gap = numeric && levelCount <= MOST_LEVELS ? -levelOf(value) - 1 : -1;
    if (gap >= 0) {
      System.arraycopy(levels, gap, levels, gap + 1, levelCount++ - gap);
      levels[gap] = value;
    }
  }

  boolean varies() {
    return categories.size() > 1;
  }

  /**
   * Returns a cell for each value where that can be drawn, else so many ranges of numbers; and
   * nothing for more texts than can be labelled.
   */
  Optional<Axis> axis(int ranges) {
    if (!numeric) {
      Scale scale =
          labelled(
              categories.keySet().stream().map(text -> text.isEmpty() ? "(none)" : text).toList(),
              1);
      ToIntFunction<SystemTable.Row> cellOf = row -> categories.getOrDefault(row.text(column), 0);
      return Optional.of(new Axis(name, scale, categories.size(), false, cellOf))
          .filter(axis -> axis.cells <= MOST_CATEGORIES);
    }
    boolean even = levelCount <= MOST_LEVELS && isEven();
    if (levelCount <= (even ? FEW_LEVELS : MOST_CATEGORIES)) {
      List<String> labels = Arrays.stream(levels, 0, levelCount).mapToObj(Words::number).toList();
      Scale scale = labelled(labels, (levelCount + FEW_LEVELS - 1) / FEW_LEVELS);
      return Optional.of(
          new Axis(name, scale, levelCount, true, row -> Math.max(0, levelOf(row.number(column)))));
    }
    int cells = even ? levelCount : ranges;
    double margin = even ? step() / 2 : 0;
    Scale scale = Scale.linear(least - margin, most + margin);
    ToIntFunction<SystemTable.Row> cellOf =
        row -> Math.min(cells - 1, (int) (cells * scale.percent(row.number(column)) / 100));
    return Optional.of(new Axis(name, scale, cells, true, cellOf));
  }

  private int levelOf(double value) {
    return Arrays.binarySearch(levels, 0, levelCount, value);
  }

  private double step() {
    return (most - least) / (levelCount - 1);
  }

  private boolean isEven() {
    for (int i = 1; i < levelCount; i++) {
      if (!(Math.abs(levels[i] - (least + i * step())) <= step() / 100)) {
        return false;
      }
    }
    return true;
  }

  private static Scale labelled(List<String> labels, int every) {
    List<Scale.Tick> ticks = new ArrayList<>();
    for (int i = 0; i < labels.size(); i += every) {
      ticks.add(new Scale.Tick(i + 0.5, labels.get(i)));
    }
    return new Scale(0, labels.size(), false, ticks);
  }
}
