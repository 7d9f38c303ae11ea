package dev.winnow.internal.virtual;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.problem.BuiltinProblem;
import dev.winnow.model.RandomStream;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Draws a variate that has a given correlation with a replication's output, and is standard normal
 * if the output is normal. Luo et al. draw the time first and the output from it; this is the same
 * joint distribution, but leaves the model's outputs as they are.
 */
@FunctionalInterface
interface Copula {
  Copula INDEPENDENT = (system, output, random) -> random.nextGaussian();

  /** The replications of each system that estimate its mean and deviation, where unknown. */
  int PILOT = 100;

  double normal(int system, double output, RandomStream random);

  static Copula of(Problem problem, double correlation) {
    if (correlation == 0) {
      return INDEPENDENT;
    }
    Optional<IntToDoubleFunction> sds =
        problem instanceof BuiltinProblem builtin ? builtin.exactSds() : Optional.empty();
    return sds.map(sd -> of(correlation, problem.exactMeans().orElseThrow(), sd))
        .orElseGet(() -> fromPilot(problem, correlation));
  }

  private static Copula of(double correlation, double[] means, IntToDoubleFunction sds) {
    double rest = Math.sqrt(1 - correlation * correlation);
    return (system, output, random) -> {
      double sd = sds.applyAsDouble(system);
      double noise = random.nextGaussian();
      return sd > 0 ? correlation * (output - means[system]) / sd + rest * noise : noise;
    };
  }

  /** A fault of the model's only cuts the pilot short: it is for the run itself to report. */
  private static Copula fromPilot(Problem problem, double correlation) {
    double[] means = new double[problem.systems().count()];
    double[] sds = new double[means.length];
    Streams streams = new Streams(RandomStream.common(0, -1).seed(), false);
    try (WholeTasks runner = new WholeTasks(problem, streams)) {
      for (int system = 0; system < means.length; system++) {
        Reply reply =
            runner.run(new Task(0, new int[] {system}, new long[1], new int[] {PILOT}, PILOT));
        if (reply.failure() != null) {
          break;
        }
        means[system] = StatUtils.mean(reply.outputs().column(0));
        sds[system] = Math.sqrt(StatUtils.variance(reply.outputs().column(0)));
      }
    }
    return of(correlation, means, system -> sds[system]);
  }
}
