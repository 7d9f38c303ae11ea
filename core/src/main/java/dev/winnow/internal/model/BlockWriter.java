package dev.winnow.internal.model;

import dev.winnow.internal.text.Words;
import dev.winnow.model.Outputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gathers replications into an {@link OutputBlock}, allocating nothing for each. A replication is
 * one {@link #add}, or some {@link #put}s and then {@link #endReplication}. The first one fixes the
 * names. After a {@link Refusal}, only {@link #toBlock} may be called.
 */
public final class BlockWriter implements Outputs {
  /** Beyond this, sums of squares would overflow. */
  public static final double LARGEST_OUTPUT = 1e140;

  /** A replication's outputs cannot be used. The message completes "the model failed: ...". */
  public static final class Refusal extends RuntimeException {
    public Refusal(String message) {
      super(message, null, false, false);
    }
  }

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();

  /** Names that the current replication has put and the first did not. */
  private final List<String> strangers = new ArrayList<>();

  private double[][] columns;

  /** For each column, the number of replications that have put it. */
  private int[] lengths = new int[1];

  private int size;
  private int given;

  public BlockWriter(int expectedReplications) {
    columns = new double[][] {new double[Math.max(1, expectedReplications)]};
  }

  /** Returns the number of whole replications so far. */
  public int size() {
    return size;
  }

  /** Adds a replication that is one bare number. */
  public void add(double number) {
    if (!(Math.abs(number) <= LARGEST_OUTPUT)) {
      throw new Refusal("it returned " + notFinite(number));
    }
    if (!names.isEmpty()) {
      throw new Refusal(namesChanged(names, List.of()));
    }
    reserve();
    columns[0][size++] = number;
  }

  /** Never throws, since the model that calls it might catch that. */
  @Override
  public void put(@Nullable String name, double value) {
    String key = name == null ? "" : name;
    int place = given < names.size() && names.get(given).equals(key) ? given : placeOf(key);
    if (place >= 0) {
      reserve();
      columns[place][size] = value;
      given += lengths[place] == size ? 1 : 0;
      lengths[place] = size + 1;
    }
  }

  /** Ends a replication whose outputs have been {@link #put}. */
  public void endReplication() {
    if (given == 0 || given < names.size() || !strangers.isEmpty()) {
      throw new Refusal(fault());
    }
    given = 0;
    size++;
  }

  /** Adds all the replications of a block. */
  public void addAll(OutputBlock block) {
    for (int row = 0; row < block.size(); row++) {
      if (block.names().isEmpty()) {
        add(block.column(0)[row]);
        continue;
      }
      for (int output = 0; output < block.width(); output++) {
        put(block.names().get(output), block.column(output)[row]);
      }
      endReplication();
    }
  }

  /** Returns the whole replications. Nothing may be added afterwards. */
  public OutputBlock toBlock() {
    OutputBlock all = new OutputBlock(names, columns);
    return size == all.size() ? all : all.slice(0, size);
  }

  /** Describes a number that no statistics can take. */
  public static String notFinite(double number) {
    return number + ", not a finite number within 1e140 of zero";
  }

  /** Says that two replications have other outputs; an empty list stands for a bare number. */
  public static String namesChanged(List<String> before, List<String> now) {
    return "the names of its outputs changed: it returned %s here, and %s in another replication. Return the same names every time; an output that is only recorded may be null, or NaN in Java."
        .formatted(list(now), list(before));
  }

  /** Lists outputs for a message. */
  public static String list(List<String> names) {
    return names.isEmpty()
        ? "a bare number"
        : String.join(", ", names.stream().sorted().map(Words::quote).toList());
  }

  private int placeOf(String name) {
    Integer known = places.get(name);
    if (known != null) {
      return known;
    }
    if (size > 0 || names.size() == Problem.MOST_OUTPUTS || name.isBlank()) {
      if (strangers.size() < Problem.MOST_OUTPUTS && !strangers.contains(name)) {
        strangers.add(name);
      }
      return -1;
    }
    int place = names.size();
    names.add(name);
    places.put(name, place);
    if (place > 0) {
      columns = Arrays.copyOf(columns, place + 1);
      columns[place] = new double[columns[0].length];
      lengths = Arrays.copyOf(lengths, place + 1);
    }
    return place;
  }

  private String fault() {
    if (strangers.stream().anyMatch(String::isBlank)) {
      return "it returned an output without a name. Name each one.";
    } else if (given == 0 && strangers.isEmpty()) {
      return "it returned no outputs. Give at least one.";
    } else if (size == 0) {
      return "it returned more than " + Problem.MOST_OUTPUTS + " outputs. Return fewer.";
    }
    List<String> now = new ArrayList<>(strangers);
    for (int place = 0; place < names.size(); place++) {
      if (lengths[place] > size) {
        now.add(names.get(place));
      }
    }
    return namesChanged(names, now);
  }

  private void reserve() {
    if (size == columns[0].length) {
      Arrays.setAll(columns, output -> Arrays.copyOf(columns[output], 2 * size));
    }
  }
}
