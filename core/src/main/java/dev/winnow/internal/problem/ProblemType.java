package dev.winnow.internal.problem;

import dev.winnow.internal.model.Problem;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;
import java.util.Map;

/** A built-in problem's name, parameters and factory. */
public record ProblemType(
    String name, String summary, List<Option<?>> parameters, Factory factory) {

  /** Builds a problem from its checked parameters. */
  @FunctionalInterface
  interface Factory {
    BuiltinProblem create(Options parameters, double usualCorrelation);
  }

  /**
   * Builds the problem from a study's {@code model.parameters}.
   *
   * <p>Normal noise is by default the same for all systems under common random numbers, and named
   * procedures owe their answers for a seed to that. But {@code auto} uses those numbers unasked,
   * and would have nothing to find out. For it the default is no correlation.
   */
  public Problem create(Map<String, Object> given, boolean forAuto) {
    return factory.create(
        Options.of("model.parameters", "problem " + name, given, parameters), forAuto ? 0 : 1);
  }
}
