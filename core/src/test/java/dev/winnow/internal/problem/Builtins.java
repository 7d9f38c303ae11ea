package dev.winnow.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Study;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Builds and samples the built-in problems for their tests. */
final class Builtins {
  private Builtins() {}

  /** The parameters are alternate keys and values. */
  static Problem problem(String name, Object... parameters) {
    Study study = Study.empty().with("model.builtin", name).with("procedure.delta", 1);
    return problem(study, parameters);
  }

  static Problem problem(Study base, Object... parameters) {
    Study study = base;
    for (int i = 0; i < parameters.length; i += 2) {
      study = study.with("model.parameters." + parameters[i], parameters[i + 1]);
    }
    return ResolvedStudy.of(study).problem();
  }

  static double[] means(Problem problem) {
    return problem.exactMeans().orElseThrow();
  }

  static int index(Problem problem, String name) {
    return IntStream.range(0, problem.systems().count())
        .filter(system -> problem.systems().name(system).equals(name))
        .findFirst()
        .orElseThrow();
  }

  static long countWithin(double[] means, double best, double distance) {
    return Arrays.stream(means).filter(mean -> Math.abs(mean - best) <= distance).count();
  }

  static double[] sample(Problem problem, int system, int count) {
    return sample(problem, system, count, new Streams(1, false));
  }

  static double[] sample(Problem problem, int system, int count, Streams streams) {
    return block(problem, system, count, streams).column(0);
  }

  static OutputBlock block(Problem problem, int system, int count, Streams streams) {
    BlockWriter outputs = new BlockWriter(count);
    try (Simulator simulator = problem.newSimulator(streams)) {
      simulator.run(system, 0, count, outputs);
    } catch (Exception e) {
      throw new AssertionError(e);
    }
    return outputs.toBlock();
  }

  static double sd(double[] outputs) {
    return Math.sqrt(StatUtils.variance(outputs));
  }

  /** Allows four standard errors. */
  static void assertMean(double[] outputs, double expected) {
    assertThat(StatUtils.mean(outputs))
        .isCloseTo(expected, within(4 * sd(outputs) / Math.sqrt(outputs.length)));
  }
}
