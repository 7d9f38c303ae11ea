package dev.winnow.internal.engine;

import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.text.Formats;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import dev.winnow.procedure.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How the survivors fell: after {@code replications[i]} replications, {@code survivors[i]} were
 * left.
 *
 * <p>A look is kept if it leaves at least 5% fewer survivors than the last one kept. So the steps
 * are never 5% off, and 20 million systems make under 300 of them. The clock plays no part, and the
 * points lie in the run's saved state: they are the same on any cluster and after any fault.
 */
public record Eliminations(List<Long> replications, List<Long> survivors) {
  private static final long FORMAT = 1;
  private static final String MEMORY = "winnow.eliminations";
  private static final String POINTS = "points";
  private static final String REPLICATIONS = "replications";
  private static final String SURVIVORS = "survivors";
  private static final double KEPT_SHARE = 0.95;

  /** Call after every look. */
  static void observe(RunState state) {
    StatisticsTable table = state.table();
    if (table.dropped().size() == 0 && table.used() > 0) {
      return;
    }
    State memory = state.memory().child(MEMORY);
    int points = (int) memory.get(POINTS, 0);
    if (points == 0
        || table.survivorCount() < KEPT_SHARE * memory.doubles(SURVIVORS, points)[points - 1]) {
      append(memory, REPLICATIONS, points, table.used());
      append(memory, SURVIVORS, points, table.survivorCount());
      memory.set(POINTS, points + 1);
    }
  }

  /** Returns the looks that were kept, and last of all how the run stands now. */
  public static Eliminations of(RunState state) {
    State memory = state.memory().child(MEMORY);
    int points = (int) memory.get(POINTS, 0);
    List<Long> replications = new ArrayList<>();
    List<Long> survivors = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      replications.add((long) memory.doubles(REPLICATIONS, points)[i]);
      survivors.add((long) memory.doubles(SURVIVORS, points)[i]);
    }
    StatisticsTable table = state.table();
    if (points == 0
        || replications.get(points - 1) != table.used()
        || survivors.get(points - 1) != table.survivorCount()) {
      replications.add(table.used());
      survivors.add((long) table.survivorCount());
    }
    return new Eliminations(replications, survivors);
  }

  /**
   * Reads what this or an earlier release wrote.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public static Eliminations fromJson(String json) {
    Map<String, Object> tree = Json.readObject(json);
    Formats.readable(tree, FORMAT, "it");
    Eliminations read = new Eliminations(counts(tree, REPLICATIONS), counts(tree, SURVIVORS));
    if (read.survivors.isEmpty() || read.survivors.size() != read.replications.size()) {
      throw new IllegalArgumentException("its lists are empty or differ in length");
    }
    return read;
  }

  public String toJson() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    tree.put(REPLICATIONS, replications);
    tree.put(SURVIVORS, survivors);
    return Json.pretty(tree);
  }

  private static void append(State memory, String name, int length, long value) {
    double[] longer = Arrays.copyOf(memory.doubles(name, length), length + 1);
    longer[length] = (double) value;
    System.arraycopy(longer, 0, memory.doubles(name, length + 1), 0, length + 1);
  }

  private static List<Long> counts(Map<String, Object> tree, String name) {
    List<Long> counts = new ArrayList<>();
    for (Object item : Trees.field(tree, name, List.class)) {
      if (!(item instanceof Long count) || count < 0) {
        throw new IllegalArgumentException("\"" + name + "\" holds something other than counts");
      }
      counts.add(count);
    }
    return counts;
  }
}
