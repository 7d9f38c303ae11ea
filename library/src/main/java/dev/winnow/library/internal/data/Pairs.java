package dev.winnow.library.internal.data;

import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Every output, lined up by replication, for screening under common random numbers. */
final class Pairs {
  private static final class Series {
    int[] replications = new int[4];
    double[] outputs = new double[4];
    int size;
  }

  private final List<Series> bySystem = new ArrayList<>();
  private final Map<String, Integer> named = new LinkedHashMap<>();
  private int replications;

  /** Returns the position of the replication with this name, in order of first appearance. */
  int positionOf(String name) {
    return named.computeIfAbsent(name, unused -> named.size());
  }

  void add(int system, int replication, double output) {
    while (bySystem.size() <= system) {
      bySystem.add(new Series());
    }
    Series series = bySystem.get(system);
    if (series.size == series.outputs.length) {
      series.replications = Arrays.copyOf(series.replications, series.size * 3 / 2);
      series.outputs = Arrays.copyOf(series.outputs, series.size * 3 / 2);
    }
    series.replications[series.size] = replication;
    series.outputs[series.size++] = output;
    replications = Math.max(replications, replication + 1);
  }

  /** Returns a row for each system, once; refuses data in which some output has no partner. */
  double[][] table(FileSystems systems, IntFunction<String> place) {
    double[][] table = new double[systems.count()][];
    for (int system = 0; system < table.length; system++) {
      Series series = bySystem.set(systems.keyOf(system), new Series());
      double[] row = new double[replications];
      Arrays.fill(row, Double.NaN);
      for (int i = 0; i < series.size; i++) {
        row[series.replications[i]] = series.outputs[i];
      }
      for (int replication = 0; replication < replications; replication++) {
        if (Double.isNaN(row[replication])) {
          throw unpaired(place.apply(system), systems, system, replication);
        }
      }
      table[system] = row;
    }
    return table;
  }

  private WinnowException unpaired(String place, FileSystems systems, int system, int replication) {
    Object name = named.isEmpty() ? replication + 1 : List.copyOf(named.keySet()).get(replication);
    return WinnowException.badInput(
        place
            + "system %s has no output for replication %s, and --paired needs exactly one from each system. Correct the data, or leave --paired out."
                .formatted(Words.quote(systems.name(system)), Words.quote(name)));
  }
}
