package dev.winnow.internal.table;

import dev.winnow.procedure.State;
import java.util.LinkedHashMap;
import java.util.Map;

/** A procedure's memory, in a form that a checkpoint can walk. */
public final class StoredState implements State {
  final Map<String, Double> numbers = new LinkedHashMap<>();
  final Map<String, double[]> doubleArrays = new LinkedHashMap<>();
  final Map<String, int[]> intArrays = new LinkedHashMap<>();
  final Map<String, StoredState> children = new LinkedHashMap<>();

  @Override
  public double get(String name, double fallback) {
    Double value = numbers.get(name);
    return value == null ? fallback : value;
  }

  @Override
  public void set(String name, double value) {
    numbers.put(name, value);
  }

  @Override
  public double[] doubles(String name, int length) {
    return doubleArrays.compute(
        name, (key, array) -> array != null && array.length == length ? array : new double[length]);
  }

  @Override
  public int[] ints(String name, int length) {
    return intArrays.compute(
        name, (key, array) -> array != null && array.length == length ? array : new int[length]);
  }

  @Override
  public StoredState child(String name) {
    return children.computeIfAbsent(name, key -> new StoredState());
  }

  @Override
  public void clear() {
    numbers.clear();
    doubleArrays.clear();
    intArrays.clear();
    children.clear();
  }
}
