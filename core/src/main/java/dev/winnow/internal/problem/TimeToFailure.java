package dev.winnow.internal.problem;

import dev.winnow.model.Design;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Objective;
import java.util.List;

/**
 * The time until a working unit and its cold spare are both down, with one repairer.
 *
 * <p>A run would see some ten thousand repairs. But the time to absorption of this chain has the
 * transform f^2 / (s^2 + (2f + r) s + f^2), for failure rate f and repair rate r. So it is the sum
 * of two exponentials, whose rates are minus the roots of that denominator, and is drawn as such.
 */
final class TimeToFailure {
  private static final double[] FAILURE_RATES = {1, 1, 1.1, 1.1};
  private static final double[] REPAIR_RATES = {9_000, 10_000, 10_000, 11_000};

  static final ProblemType TYPE =
      BuiltinProblem.type(
          "ttf",
          "four designs with a spare unit and a repairer; maximise the time to failure",
          List.of(),
          options ->
              new BuiltinProblem(
                  new Numbered("x", 1, FAILURE_RATES.length),
                  Objective.MAXIMIZE,
                  streams -> TimeToFailure::simulate,
                  BuiltinProblem.table(FAILURE_RATES.length, TimeToFailure::mean)));

  private TimeToFailure() {}

  private static double simulate(Design design, RandomStream random) {
    return sample(FAILURE_RATES[design.index()], REPAIR_RATES[design.index()], random);
  }

  static double sample(double failure, double repair, RandomStream random) {
    double fast = failure + (repair + Math.sqrt(repair * (repair + 4 * failure))) / 2;
    double slow = failure * failure / fast;
    return random.nextExponential() / slow + random.nextExponential() / fast;
  }

  private static double mean(int system) {
    double failure = FAILURE_RATES[system];
    return (2 * failure + REPAIR_RATES[system]) / (failure * failure);
  }
}
