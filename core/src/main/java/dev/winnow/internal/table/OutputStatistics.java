package dev.winnow.internal.table;

import dev.winnow.internal.model.Problem;
import dev.winnow.procedure.Table;
import dev.winnow.study.Output;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The half of a {@link StatisticsTable} that names the outputs and reads their samples. */
public abstract sealed class OutputStatistics implements Table permits StatisticsTable {
  OutputColumn[] columns;
  List<String> outputNames = List.of(Problem.BARE_OUTPUT);

  /** Whether the names are all that the model returns, and not only those that were declared. */
  boolean outputsKnown;

  /** How many outputs have a goal or a limit. They come first, and only they can be kept raw. */
  int decisiveOutputs = 1;

  /** The first output's, which is never missing and so has the count of replications. */
  private final Moments current;

  OutputStatistics(int systems) {
    columns = new OutputColumn[] {new OutputColumn(systems)};
    current = columns[0].current;
  }

  @Override
  public int systems() {
    return current.count.length;
  }

  @Override
  public long count(int system) {
    return current.count[system];
  }

  @Override
  public double mean(int system) {
    return current.mean[system];
  }

  @Override
  public double variance(int system) {
    return current.variance(system);
  }

  @Override
  public double mean(int system, int output) {
    return columns[output].current.mean[system];
  }

  @Override
  public double variance(int system, int output) {
    return columns[output].current.variance(system);
  }

  @Override
  public double skewness(int system, int output) {
    return columns[output].current.skewness(system);
  }

  @Override
  public double least(int system, int output) {
    return columns[output].current.least(system);
  }

  @Override
  public double greatest(int system, int output) {
    return columns[output].current.greatest(system);
  }

  @Override
  public double[] outputs(int system) {
    return outputs(system, 0);
  }

  @Override
  public double[] outputs(int system, int output) {
    if (!isKeeping()) {
      throw new IllegalStateException("call keepOutputs(true) before asking for replications");
    }
    return columns[Objects.checkIndex(output, decisiveOutputs)].kept(system);
  }

  /** Returns all of a system's samples together. */
  public Moments.Sample pooled(int system) {
    return pooled(system, 0);
  }

  /** Returns the same for any output. One that is only recorded may have a lower count. */
  public Moments.Sample pooled(int system, int output) {
    return columns[output].pooled(system);
  }

  /** Tells whether raw outputs are being kept. */
  public boolean isKeeping() {
    return columns[0].isKeeping();
  }

  /** Gives the table a column for each of a study's outputs, unless it has met the model's. */
  public void declare(List<Output> declared) {
    if (!outputsKnown) {
      long decisive = declared.stream().filter(o -> o.isGoal() || o.isLimited()).count();
      setOutputs(declared.stream().map(Output::name).toList(), (int) decisive);
    }
  }

  /** Names all the outputs that the model returns, the declared ones first. */
  public void nameOutputs(List<String> names) {
    setOutputs(names, decisiveOutputs);
    outputsKnown = true;
  }

  /** Tells whether {@link #nameOutputs} has been called. */
  public boolean knowsOutputs() {
    return outputsKnown;
  }

  /** Returns the name of each output: those that were declared, then the others in order. */
  public List<String> outputNames() {
    return outputNames;
  }

  void setOutputs(List<String> names, int decisive) {
    int had = columns.length;
    columns = Arrays.copyOf(columns, Math.max(1, names.size()));
    for (int output = had; output < columns.length; output++) {
      columns[output] = new OutputColumn(systems());
      columns[output].keep(output < decisive && isKeeping());
    }
    outputNames = List.copyOf(names);
    decisiveOutputs = decisive;
  }
}
