package dev.winnow.internal.procedure.auto;

import dev.winnow.model.RandomStream;
import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;

/**
 * Outputs of the shapes that real models have. System 0 is the best by a gap, and the others tie.
 * Each system has its own random numbers, but where a shape draws from the common ones.
 */
final class Shapes {
  private Shapes() {}

  static double gap(String shape) {
    return switch (shape) {
      case "successes", "failures" -> 0.01;
      case "breakdowns" -> 0.5;
      default -> 0.25;
    };
  }

  static Study study(String shape) {
    return Trial.study("auto", "delta", gap(shape) / 1.001).with("record", 0);
  }

  static TestProblem problem(String shape, int k) {
    double[] means = new double[k];
    means[0] = gap(shape);
    return new TestProblem(
        means, (design, random) -> output(shape, design.index(), means[0], random));
  }

  private static double output(String shape, int system, double gap, RandomStream common) {
    RandomStream own = common.substream(system);
    boolean best = system == 0;
    double lead = best ? gap : 0;
    return switch (shape) {
      case "normal" -> lead + own.nextGaussian();
      case "waits" -> -(1 - lead) * own.nextExponential();
      case "profits" -> (1 + lead) * Math.exp(own.nextGaussian() - 0.5);
      case "costs" -> -(1 - lead) * Math.exp(own.nextGaussian() - 0.5);
      case "successes" -> event(own, 0.02 + lead);
      case "failures" -> -event(own, 0.02 - lead);
      case "breakdowns" -> lead + 0.3 * own.nextGaussian() - 50 * event(own, 0.02);
      case "disaster" -> 0.3 * own.nextGaussian() + (best ? gap : 1 - 50 * event(own, 0.02));
      case "jackpot" -> 0.3 * own.nextGaussian() + (best ? gap - 1 + 20 * event(own, 0.05) : 0);
      case "rareDifference" -> common.nextGaussian() + (best ? gap : 0.4 - 4 * event(common, 0.1));
      case "storm" -> 0.3 * own.nextGaussian() + (best ? gap : 1 - 50 * event(common, 0.02));
      case "oneTrap" -> 0.3 * own.nextGaussian() + (system == 1 ? 1 - 20 * event(own, 0.05) : lead);
      case "powerLaw" -> lead - Math.pow(1 - own.nextDouble(), -1 / 2.5);
      case "wildCosts" -> lead - Math.exp(1.5 * own.nextGaussian() - 1.125) / 2;
      case "wildProfits" -> lead + Math.exp(1.5 * own.nextGaussian() - 1.125) / 2;
      case "bothWays" ->
          lead + 0.3 * own.nextGaussian() + 15 * (event(own, 0.01) - event(own, 0.01));
      case "mostlyZero" -> -(1 - lead) * 20 * event(own, 0.05) * own.nextExponential();
      case "noisyBest" -> lead + (best ? 3 : 0.3) * own.nextGaussian();
      case "quietBest" -> lead + (best ? 0.1 : 1) * own.nextGaussian();
      case "opposed" -> lead + (best ? 1 : -1) * common.nextGaussian();
      case "alike" -> lead + 3 * common.nextGaussian() + own.nextGaussian();
      default -> throw new IllegalArgumentException(shape);
    };
  }

  static double event(RandomStream random, double probability) {
    return random.nextDouble() < probability ? 1 : 0;
  }
}
