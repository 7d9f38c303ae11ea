package dev.winnow.internal.problem;

import dev.winnow.internal.model.Streams;
import dev.winnow.internal.text.Words;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.function.IntToDoubleFunction;

/** Normal noise that has one correlation between every two systems under common random numbers. */
record Noise(int systems, double correlation) {
  static final Option<Double> CORRELATION =
      Option.number(
              "correlation",
              "between systems under common random numbers; if not given, 0 for auto, else 1")
          .where(correlation -> correlation >= -1 && correlation <= 1, "from -1 to 1");

  static Noise of(Options options, int systems, double usual) {
    double correlation = options.find(CORRELATION).orElse(usual);
    if (1 + (systems - 1) * correlation < -1e-12) {
      throw options.error(
          CORRELATION,
          "%s systems cannot all have a correlation below -1/%d with each other. Raise %s, or use fewer systems."
              .formatted(Words.count(systems), systems - 1, options.key(CORRELATION)));
    }
    return new Noise(systems, correlation);
  }

  /** Without common random numbers the correlation changes no output. */
  Model around(IntToDoubleFunction mean, IntToDoubleFunction sd, Streams streams) {
    boolean mixed = streams.common() && correlation < 1;
    return (design, random) -> {
      int system = design.index();
      double z = mixed ? draw(system, random) : random.nextGaussian();
      return mean.applyAsDouble(system) + sd.applyAsDouble(system) * z;
    };
  }

  private double draw(int system, RandomStream random) {
    double own = correlation < 0 ? centred(system, random) : normal(random, system);
    double shared =
        correlation < 0 ? Math.max(0, correlation + (1 - correlation) / systems) : correlation;
    return Math.sqrt(1 - correlation) * own
        + (shared > 0 ? Math.sqrt(shared) * random.nextGaussian() : 0);
  }

  /**
   * Returns a system's standard normal less the average of all systems'. Such terms sum to 0, and
   * splitting a sum between two halves, again and again, reaches one of them in log k draws.
   */
  private double centred(int system, RandomStream random) {
    double sum = 0;
    int low = 0;
    int high = systems;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      double share = (double) (middle - low) / (high - low);
      double lower = sum * share + Math.sqrt(share * (high - middle)) * normal(random, middle);
      sum = system < middle ? lower : sum - lower;
      low = system < middle ? low : middle;
      high = system < middle ? middle : high;
    }
    return sum;
  }

  private static double normal(RandomStream random, int number) {
    return random.substream(number).nextGaussian();
  }
}
