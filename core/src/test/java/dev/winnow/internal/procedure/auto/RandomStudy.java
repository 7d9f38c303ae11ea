package dev.winnow.internal.procedure.auto;

import dev.winnow.internal.model.ModelSimulator;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.Systems;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Delta;
import dev.winnow.study.Output;
import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A study of a random shape, with known means that often tie or lie right on a limit. */
record RandomStudy(int k, int top, List<Column> columns, Study study) implements Problem {
  enum Shape {
    NORMAL,
    FIXED,
    BINARY,
    UNDECLARED_BINARY,
    RANGE
  }

  /** An output, its means, and the share of replications in which all systems have like luck. */
  record Column(Output output, Shape shape, double unit, double common, double[] means) {
    double draw(int system, RandomStream shared, RandomStream own) {
      RandomStream random = shared.nextDouble() < common ? shared : own;
      double mean = means[system];
      return switch (shape) {
        case NORMAL -> mean + 0.2 * unit * random.nextGaussian();
        case FIXED -> mean;
        case BINARY, UNDECLARED_BINARY -> Shapes.event(random, mean);
        case RANGE -> mean + 0.4 * unit * (random.nextDouble() - 0.5);
      };
    }

    double merit(int system) {
      return output.orient(means[system]);
    }

    /** Returns by how much a system misses the limits; 0 or less if it meets them. */
    double excess(int system) {
      return Math.max(
          means[system] - output.atMost().orElse(Double.POSITIVE_INFINITY),
          output.atLeast().orElse(Double.NEGATIVE_INFINITY) - means[system]);
    }
  }

  static RandomStudy of(long seed, double... sizes) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int k = (int) any(random, sizes);
    int goals = (int) any(random, 0, 1, 1, 1, 1, 2, 2, 3, 4);
    int others = Math.max(random.nextInt(3), 1 - goals);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < goals + others; i++) {
      columns.add(column(random, "y" + i, k, i < goals));
    }
    int top = goals == 1 && random.nextBoolean() ? 1 + random.nextInt(k) : 1;
    Study study =
        Designs.study(columns.stream().map(Column::output).toArray(Output[]::new))
            .with("seed", seed)
            .with("procedure.n0", random.nextInt(4) == 0 ? 2 : null)
            .with("procedure.top", top > 1 ? top : null);
    return new RandomStudy(k, top, columns, study);
  }

  private static Column column(Random random, String name, int k, boolean goal) {
    Shape shape = Shape.values()[random.nextInt(Shape.values().length)];
    boolean events = shape == Shape.BINARY || shape == Shape.UNDECLARED_BINARY;
    double unit = events ? 1 : any(random, 1, 1, 1e-120, 1e120);
    double from = events ? 0 : any(random, 0, 0, -1, 2, -3);
    double[] means = random.ints(k, 0, 6).mapToDouble(i -> (from + i / 5.0) * unit).toArray();
    Output output = Output.named(name);
    output =
        switch (shape) {
          case FIXED -> output.kind(Output.Kind.DETERMINISTIC);
          case BINARY -> output.kind(Output.Kind.BINARY);
          case RANGE -> output.range((from - 0.3) * unit, (from + 1.5) * unit);
          default -> output;
        };
    if (goal) {
      output = random.nextBoolean() ? output.minimize() : output.maximize();
      if ((shape == Shape.FIXED || Math.abs(from) > 1) && random.nextBoolean()) {
        output = output.delta(Delta.percent(7));
      } else if (shape != Shape.FIXED || random.nextBoolean()) {
        output = output.delta(0.19 * unit);
      }
    }
    if (!goal || random.nextInt(4) == 0) {
      int sides = 1 + random.nextInt(3);
      output = sides % 2 == 1 ? output.atMost((from + 4 / 5.0) * unit) : output;
      output = sides > 1 ? output.atLeast((from + 1 / 5.0) * unit) : output;
      output = output.tolerance(0.19 * unit);
    }
    return new Column(output, shape, unit, any(random, 0, 0.5, 1), means);
  }

  private static double any(Random random, double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Override
  public Systems systems() {
    return TestProblem.slippage(k, 0, i -> 0);
  }

  @Override
  public Simulator newSimulator(Streams streams) {
    MultiOutputModel model =
        (design, random, outputs) -> {
          RandomStream own = random.substream(columns.size() + design.index());
          for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            outputs.put(
                column.output.name(), column.draw(design.index(), random.substream(i), own));
          }
        };
    return new ModelSimulator(model, systems(), streams);
  }
}
