package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.model.ModelSimulator;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.Systems;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Output;
import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.stream.IntStream;

/** Systems whose outputs "a", "b" and "c" have known means: {@code means[system][output]}. */
record Designs(double[][] means, Noise noise) implements Problem {
  private static final String[] NAMES = {"a", "b", "c"};

  /** Draws an output from its mean, a normal that the system's outputs share, and streams. */
  interface Noise {
    double draw(int output, double mean, double shared, RandomStream own, RandomStream common);
  }

  /** Normal outputs with deviation 1, and this correlation between "a" and each other one. */
  static Noise normal(double correlation) {
    double rest = Math.sqrt(1 - correlation * correlation);
    return (output, mean, shared, own, common) ->
        mean + (output == 0 ? shared : correlation * shared + rest * own.nextGaussian());
  }

  /** A fixed "a", and a "b" that is 0 or 1. */
  static Noise costAndEvent() {
    return (output, mean, shared, own, common) -> output == 0 ? mean : Shapes.event(own, mean);
  }

  static Study study(Output... outputs) {
    Study study = Trial.study("auto").with("record", 0);
    for (Output output : outputs) {
      study = study.with("outputs." + output.name(), output.toMap());
    }
    return study;
  }

  /** The first system has the first means, and the other k − 1 take the rest in turn. */
  static double[][] oneAndMany(int k, double[] one, double[]... many) {
    return IntStream.range(0, k)
        .mapToObj(i -> i == 0 ? one : many[i % many.length])
        .toArray(double[][]::new);
  }

  @Override
  public Systems systems() {
    return TestProblem.slippage(means.length, 0, i -> 0);
  }

  @Override
  public Simulator newSimulator(Streams streams) {
    MultiOutputModel model =
        (design, common, outputs) -> {
          RandomStream own = common.substream(design.index());
          double shared = own.nextGaussian();
          double[] mean = means[design.index()];
          for (int o = 0; o < mean.length; o++) {
            outputs.put(NAMES[o], noise.draw(o, mean[o], shared, own, common));
          }
        };
    return new ModelSimulator(model, systems(), streams);
  }
}
