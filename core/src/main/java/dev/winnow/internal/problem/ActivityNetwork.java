package dev.winnow.internal.problem;

import dev.winnow.model.Design;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Objective;
import java.util.List;

/** The five-activity network of Nelson's masterclass, slide 17, with exponential activities. */
final class ActivityNetwork {
  private static final double[][] MEANS = {
    {0.5, 1, 1, 1, 1}, {1, 0.5, 1, 1, 1}, {1, 1, 0.5, 1, 1}, {0.3, 1, 1, 0.4, 1}, {1, 1, 1, 1, 0.5}
  };

  /** As bit sets: activities 3 and 4 wait for 1, and 5 waits for 2 and 3. */
  private static final int[] WAITS_FOR = {0, 0, 0b001, 0b001, 0b110};

  static final ProblemType TYPE =
      BuiltinProblem.type(
          "san",
          "five ways to speed up a stochastic activity network; minimise the completion time",
          List.of(),
          options ->
              new BuiltinProblem(
                  new Numbered("x", 1, MEANS.length),
                  Objective.MINIMIZE,
                  streams -> ActivityNetwork::simulate,
                  BuiltinProblem.table(MEANS.length, system -> timeLeft(MEANS[system], 0))));

  private ActivityNetwork() {}

  private static double simulate(Design design, RandomStream random) {
    double[] means = MEANS[design.index()];
    double a1 = means[0] * random.nextExponential();
    double a2 = means[1] * random.nextExponential();
    double a3 = means[2] * random.nextExponential();
    double a4 = means[3] * random.nextExponential();
    double a5 = means[4] * random.nextExponential();
    return Math.max(a1 + a4, Math.max(a1 + a3, a2) + a5);
  }

  /** The set of finished activities is a Markov chain; this is its mean time to absorption. */
  private static double timeLeft(double[] means, int finished) {
    double rate = 0;
    double onward = 0;
    for (int activity = 0; activity < means.length; activity++) {
      int bit = 1 << activity;
      if ((finished & bit) == 0 && (WAITS_FOR[activity] & ~finished) == 0) {
        rate += 1 / means[activity];
        onward += timeLeft(means, finished | bit) / means[activity];
      }
    }
    return rate == 0 ? 0 : (1 + onward) / rate;
  }
}
