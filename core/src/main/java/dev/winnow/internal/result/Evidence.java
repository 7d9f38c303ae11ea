package dev.winnow.internal.result;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.goal.Ranking;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.study.Candidate;
import dev.winnow.study.Output;
import dev.winnow.study.OutputMean;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What is known of every system, from a run or from a data file.
 *
 * @param goal its outputs are all that were recorded
 */
public record Evidence(Systems systems, Goal goal, Samples samples) {
  /**
   * Gives all of a system's values of an output, each goal in the sign that makes larger better.
   */
  @FunctionalInterface
  public interface Samples {
    Moments.Sample of(int system, int output);
  }

  public static Evidence of(ResolvedStudy study, StatisticsTable table) {
    List<Output> outputs = new ArrayList<>(study.outputs());
    if (table.knowsOutputs()) {
      // A model's only output keeps its name where the study gives none.
      outputs.set(0, Output.of(table.outputNames().get(0), outputs.get(0).toMap()));
    }
    table.outputNames().stream().skip(outputs.size()).map(Output::named).forEach(outputs::add);
    return new Evidence(study.problem().systems(), new Goal(outputs), table::pooled);
  }

  /** Returns a system's means as the goal takes them. */
  public IntToDoubleFunction means(int system) {
    return output -> mean(samples.of(system, output));
  }

  /** Returns the best of these systems, best first. */
  public int[] best(IntStream among, int most) {
    Ranking<Integer> ranking = new Ranking<>(goal, most);
    among.forEach(system -> ranking.offer(means(system), system));
    return ranking.best().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns a system's entry in a result. */
  public Candidate candidate(int system) {
    Map<String, OutputMean> means = new LinkedHashMap<>();
    for (int number = 0; number < goal.outputs().size(); number++) {
      Output output = goal.outputs().get(number);
      Moments.Sample sample = samples.of(system, number);
      long n = sample.count();
      double error = n < 2 ? Double.NaN : Math.sqrt(sample.variance() / (double) n);
      means.put(output.name(), OutputMean.of(n, output.orient(mean(sample)), error));
    }
    return Candidate.of(system, systems.name(system), systems.values(system), means);
  }

  /** Returns every system's entry by its index. Each is made when it is read. */
  public List<Candidate> all() {
    return new AbstractList<>() {
      @Override
      public Candidate get(int system) {
        return candidate(Objects.checkIndex(system, size()));
      }

      @Override
      public int size() {
        return systems.count();
      }
    };
  }

  /** Returns a sample's mean, or NaN if it is empty. */
  public static double mean(Moments.Sample sample) {
    return sample.count() == 0 ? Double.NaN : sample.mean();
  }
}
