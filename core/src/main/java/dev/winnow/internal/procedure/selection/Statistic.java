package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.stats.Order;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Objective;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The feature of an output distribution by which {@link Bootstrap} ranks; larger is better. */
sealed interface Statistic {
  Option<String> NAME =
      Option.choice(
              "statistic",
              "what to maximise or minimise",
              List.of("mean", "quantile", "probability"))
          .byDefault("mean");
  Option<Double> LEVEL =
      Option.number("level", "for a quantile, the share of outputs at or below it")
          .where(level -> level > 0 && level < 1, "above 0 and below 1, such as 0.9");
  Option<Double> THRESHOLD =
      Option.number("threshold", "for a probability, the value that an output must exceed");

  /** A sample's estimate, and the error of a resample that drew each output so many times. */
  record Estimate(double value, ToDoubleFunction<int[]> error) {}

  static Statistic of(Options options, Objective objective) {
    String name = options.get(NAME);
    refuseStray(options, LEVEL, "quantile");
    refuseStray(options, THRESHOLD, "probability");
    return switch (name) {
      case "quantile" -> new Quantile(options.get(LEVEL), objective);
      case "probability" -> new Probability(options.get(THRESHOLD), objective);
      default -> new Mean();
    };
  }

  private static void refuseStray(Options options, Option<Double> option, String owner) {
    if (options.has(option) && !options.get(NAME).equals(owner)) {
      throw options.error(
          option,
          "%s belongs to statistic: %s. Set that, or remove it.".formatted(option.name(), owner));
    }
  }

  /** Takes outputs with the table's sign. */
  Estimate estimate(double[] outputs);

  /** Names it after "the". */
  String words();

  /** Returns the sample size below which resampling would overlook what matters. */
  double leastSample(double delta, double alpha);

  /** The expected output. */
  record Mean() implements Statistic {
    @Override
    public Estimate estimate(double[] outputs) {
      double sum = 0;
      for (double output : outputs) {
        sum += output - outputs[0];
      }
      double mean = outputs[0] + sum / outputs.length;
      return new Estimate(mean, draws -> error(outputs, mean, draws));
    }

    private static double error(double[] outputs, double mean, int[] draws) {
      double sum = 0;
      for (int i = 0; i < outputs.length; i++) {
        sum += (draws[i] - 1) * (outputs[i] - mean);
      }
      return sum / outputs.length;
    }

    @Override
    public String words() {
      return "mean";
    }

    @Override
    public double leastSample(double delta, double alpha) {
      return 0;
    }
  }

  /** The ⌈level · n⌉th smallest of n outputs, in the user's sign. */
  record Quantile(double level, Objective objective) implements Statistic {
    private static final int LEAST_IN_TAIL = 10;

    @Override
    public Estimate estimate(double[] outputs) {
      int[] order = Order.ascending(Arrays.stream(outputs).map(objective::orient).toArray());
      int rank = (int) Math.ceil(level * outputs.length);
      double quantile = outputs[order[rank - 1]];
      return new Estimate(quantile, draws -> outputs[find(order, draws, rank)] - quantile);
    }

    private static int find(int[] order, int[] draws, int rank) {
      int place = -1;
      int passed = 0;
      while (passed < rank) {
        passed += draws[order[++place]];
      }
      return order[place];
    }

    @Override
    public String words() {
      return Words.number(level) + " quantile of the output";
    }

    /** A resample never leaves the sample, so the quantile needs outputs on both its sides. */
    @Override
    public double leastSample(double delta, double alpha) {
      return Math.rint(LEAST_IN_TAIL / Math.min(level, 1 - level));
    }
  }

  /** The probability that the output, in the user's sign, exceeds a threshold. */
  record Probability(double threshold, Objective objective) implements Statistic {
    @Override
    public Estimate estimate(double[] outputs) {
      double hit = objective.orient(1);
      return new Mean()
          .estimate(
              Arrays.stream(outputs).map(y -> objective.orient(y) > threshold ? hit : 0).toArray());
    }

    @Override
    public String words() {
      return "probability of an output above " + Words.number(threshold);
    }

    /** An event of probability δ stays unseen in n outputs with probability below exp(−nδ). */
    @Override
    public double leastSample(double delta, double alpha) {
      return Math.ceil(-StrictMath.log(alpha) / delta);
    }
  }
}
