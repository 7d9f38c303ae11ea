package dev.winnow.internal.problem;

import dev.winnow.internal.model.Systems;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Objective;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** Normal outputs, with means from a list or from one of the literature's configurations. */
final class NormalProblem {
  private static final Option<List<Double>> MEANS =
      Option.numbers("means", "each system's mean, in place of a configuration")
          .where(means -> !means.isEmpty(), "a list of at least one number");
  private static final Option<String> CONFIGURATION =
      Option.choice(
              "configuration",
              "the pattern of the means: slippage, gdm, linear or beta",
              List.of("slippage", "gdm", "linear", "beta"))
          .byDefault("slippage");
  private static final Option<Long> K =
      Option.integer("k", "the number of systems").where(k -> k >= 1, "at least 1").byDefault(100L);
  private static final Option<Double> GAP =
      Option.number("gap", "the step between means; for beta, their range")
          .where(gap -> gap >= 0 && gap <= 1e100, "from 0 to 1e100")
          .byDefault(1.0);
  private static final Option<Double> SIGMA =
      Option.number("sigma", "every system's standard deviation; gdm has its own by default")
          .where(sigma -> sigma >= 0, "at least 0")
          .byDefault(1.0);
  private static final Option<List<Double>> SIGMAS =
      Option.numbers("sigmas", "each system's standard deviation")
          .where(all -> all.stream().allMatch(s -> s >= 0), "a list with no negative number");
  private static final Option<Long> A = shape("a", "first", 4);
  private static final Option<Long> B = shape("b", "second", 2);

  static final ProblemType TYPE =
      BuiltinProblem.type(
          "normal",
          "normal outputs with given means, or a configuration of them; maximise",
          List.of(MEANS, CONFIGURATION, K, GAP, SIGMA, SIGMAS, A, B, Noise.CORRELATION),
          NormalProblem::create);

  private NormalProblem() {}

  private static Option<Long> shape(String name, String which, long fallback) {
    return Option.integer(name, "the " + which + " shape of the beta configuration")
        .where(shape -> shape >= 1 && shape <= 20, "from 1 to 20")
        .byDefault(fallback);
  }

  private static BuiltinProblem create(Options options, double usualCorrelation) {
    refuseTogether(options, SIGMAS, List.of(SIGMA));
    refuseTogether(options, MEANS, List.of(CONFIGURATION, K, GAP, A, B));
    if (options.has(MEANS)) {
      double[] means = toArray(options.get(MEANS));
      return tabulated(
          Noise.of(options, means.length, usualCorrelation),
          () -> means,
          sigmas(options, means.length));
    }
    int k = Systems.checkCount(options.get(K).doubleValue(), options.key(K));
    Noise noise = Noise.of(options, k, usualCorrelation);
    double gap = options.get(GAP);
    IntToDoubleFunction sigma = sigmas(options, k);
    String configuration = options.get(CONFIGURATION);
    if (configuration.equals("beta")) {
      BetaMeans beta = new BetaMeans(options.get(A).intValue(), options.get(B).intValue());
      return tabulated(noise, new Lazy<>(() -> beta.table(k, gap)), sigma);
    }
    for (Option<Long> shape : List.of(A, B)) {
      if (options.has(shape)) {
        throw options.error(
            shape, options.key(shape) + " is only for configuration beta. Remove it, or use that.");
      }
    }
    return switch (configuration) {
      case "slippage" -> computed(noise, i -> i == k - 1 ? gap : 0, sigma);
      case "linear" -> computed(noise, i -> i * gap, sigma);
      default ->
          computed(
              noise,
              i -> (1 - group(i, k)) * gap,
              options.has(SIGMA) || options.has(SIGMAS)
                  ? sigma
                  : i -> Math.sqrt((group(i, k) + 2) * gap));
    };
  }

  /** Returns how many gaps a system is behind the first (Luo et al., section 5.2). */
  private static int group(int system, int k) {
    if (system == 0) {
      return 0;
    }
    int tenths = 10 * (system - 1);
    return tenths < k ? 1 : tenths < 3 * k ? 2 : tenths < 6 * k ? 3 : 4;
  }

  private static BuiltinProblem computed(
      Noise noise, IntToDoubleFunction mean, IntToDoubleFunction sigma) {
    return problem(noise, () -> mean, BuiltinProblem.table(noise.systems(), mean), sigma);
  }

  private static BuiltinProblem tabulated(
      Noise noise, Supplier<double[]> means, IntToDoubleFunction sigma) {
    return problem(noise, () -> lookUp(means.get()), means, sigma);
  }

  private static BuiltinProblem problem(
      Noise noise,
      Supplier<IntToDoubleFunction> mean,
      Supplier<double[]> table,
      IntToDoubleFunction sigma) {
    return new BuiltinProblem(
            new Numbered("i", 0, noise.systems()),
            Objective.MAXIMIZE,
            streams -> noise.around(mean.get(), sigma, streams),
            table)
        .withSds(() -> sigma);
  }

  private static IntToDoubleFunction sigmas(Options options, int k) {
    if (!options.has(SIGMAS)) {
      double sigma = options.get(SIGMA);
      return i -> sigma;
    }
    double[] sigmas = toArray(options.get(SIGMAS));
    if (sigmas.length != k) {
      throw options.error(
          SIGMAS,
          "%s has length %s, but the number of systems is %s. Give one for each, or use sigma."
              .formatted(options.key(SIGMAS), Words.count(sigmas.length), Words.count(k)));
    }
    return lookUp(sigmas);
  }

  private static void refuseTogether(Options options, Option<?> one, List<Option<?>> others) {
    for (Option<?> other : others) {
      if (options.has(one) && options.has(other)) {
        throw options.error(
            other,
            "%s cannot be given with %s. Remove one of them."
                .formatted(options.key(other), options.key(one)));
      }
    }
  }

  private static IntToDoubleFunction lookUp(double[] values) {
    return i -> values[i];
  }

  private static double[] toArray(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
