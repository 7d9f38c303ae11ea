package dev.winnow.internal.study;

import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a model returns into the table's columns, and holds it to what the study declares.
 *
 * <p>The declared outputs come first, and the others follow sorted by name. The first block fixes
 * the names; a run whose model changes them fails, so it does not matter which block that is.
 */
public final class OutputLayout {
  /**
   * A block in the table's order and sign.
   *
   * @param size how many of its replications are sound; the columns may be longer
   * @param failure what is wrong with the one after those; it completes "the model failed: ..."
   */
  public record Arranged(double[][] columns, int size, @Nullable String failure) {}

  private final List<Output> declared;
  private List<String> names;

  /** The names of the last block that fitted, and where each column lay in it. */
  private @Nullable List<String> lastGiven;

  private int[] sources = {};

  /** The names are those that a run has already found, or none. */
  public OutputLayout(List<Output> declared, List<String> names) {
    this.declared = declared;
    this.names = names;
  }

  /** Returns the name of each column; none until a block has fitted. */
  public List<String> names() {
    return names;
  }

  /** Arranges a block, whose own arrays it takes over and changes. */
  public Arranged arrange(OutputBlock block) {
    String failure = block.size() == 0 ? null : match(block.names());
    if (failure != null || block.size() == 0) {
      return new Arranged(new double[0][], 0, failure);
    }
    double[][] columns = new double[sources.length][];
    int size = block.size();
    for (int place = 0; place < columns.length; place++) {
      double[] column = block.column(sources[place]);
      columns[place] = column;
      Output output = place < declared.size() ? declared.get(place) : null;
      if (output == null || !(output.isGoal() || output.isLimited())) {
        Arrays.setAll(column, row -> isFinite(column[row]) ? column[row] : Double.NaN);
      }
      if (output != null) {
        int sound = soundLength(output, column, size);
        failure = sound < size ? fault(output, names.get(place), column[sound]) : failure;
        size = sound;
        orient(output, column);
      }
    }
    return new Arranged(columns, size, failure);
  }

  private @Nullable String match(List<String> given) {
    if (given.equals(lastGiven)) {
      return null;
    }
    List<String> found = new ArrayList<>(declared.stream().map(Output::name).toList());
    if (given.size() == 1 && found.equals(List.of(Problem.BARE_OUTPUT))) {
      found = given;
    }
    boolean bare = given.isEmpty() && found.size() == 1;
    String absent = found.stream().filter(name -> !given.contains(name)).findFirst().orElse(null);
    if (absent != null && !bare) {
      return names.isEmpty() ? missing(absent, given) : BlockWriter.namesChanged(names, given);
    }
    List<String> all = new ArrayList<>(found);
    given.stream().filter(name -> !all.contains(name)).sorted().toList().forEach(all::add);
    if (!names.isEmpty() && !names.equals(all)) {
      return BlockWriter.namesChanged(names, given);
    }
    names = List.copyOf(all);
    sources = bare ? new int[1] : all.stream().mapToInt(given::indexOf).toArray();
    lastGiven = given;
    return null;
  }

  private String missing(String name, List<String> given) {
    if (given.isEmpty()) {
      return "it returned a bare number, but the study declares the outputs %s. Return each by its name: an object in the line protocol, or a MultiOutputModel in Java."
          .formatted(BlockWriter.list(declared.stream().map(Output::name).toList()));
    }
    if (declared.size() == 1 && name.equals(Problem.BARE_OUTPUT)) {
      return "it returned the outputs %s, and the study does not say which is to be best. In place of objective, write outputs: {%s: {goal: minimize}} or the like."
          .formatted(BlockWriter.list(given), Words.quote(given.get(0)));
    }
    return "it returned no output %s, which the study declares. It returns %s. Correct the name under outputs."
        .formatted(Words.quote(name), BlockWriter.list(given));
  }

  private static int soundLength(Output output, double[] column, int size) {
    boolean needed = output.isGoal() || output.isLimited();
    boolean binary = output.kind() == Output.Kind.BINARY;
    double low = Math.max(output.low(), -BlockWriter.LARGEST_OUTPUT);
    double high = Math.min(output.high(), BlockWriter.LARGEST_OUTPUT);
    for (int row = 0; row < size; row++) {
      double value = column[row];
      boolean sound = binary ? value == 0 || value == 1 : value >= low && value <= high;
      if (!sound && (needed || !Double.isNaN(value))) {
        return row;
      }
    }
    return size;
  }

  private static String fault(Output output, String name, double value) {
    String start = "its output " + Words.quote(name) + " is ";
    if (!isFinite(value)) {
      return start
          + (Double.isNaN(value) ? "null or " : "")
          + BlockWriter.notFinite(value)
          + ". An output with a goal or a limit needs one in every replication.";
    }
    String key = "outputs." + output.name();
    return output.kind() == Output.Kind.BINARY
        ? start + value + ", but " + key + ".kind is binary. Return 0 or 1, or remove the kind."
        : "%s%s, outside %s.range, %s to %s. Widen the range, or mend the model."
            .formatted(start, value, key, Words.number(output.low()), Words.number(output.high()));
  }

  private static void orient(Output output, double[] column) {
    if (output.orient(1) < 0) {
      for (int row = 0; row < column.length; row++) {
        column[row] = 0 - column[row];
      }
    }
  }

  private static boolean isFinite(double value) {
    return Math.abs(value) <= BlockWriter.LARGEST_OUTPUT;
  }
}
