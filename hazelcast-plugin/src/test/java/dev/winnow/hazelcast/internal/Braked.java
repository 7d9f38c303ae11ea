package dev.winnow.hazelcast.internal;

import dev.winnow.model.Design;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.Outputs;
import dev.winnow.model.RandomStream;
import dev.winnow.model.Values;
import dev.winnow.study.Study;
import java.util.Map;

/** An installed model that crawls while the test holds its brake, so a run cannot end too soon. */
public final class Braked implements MultiOutputModel {
  static volatile boolean on;

  private long millis;

  /** Two pages, a tenth of whose systems tie for best, with two outputs and a baseline. */
  static Study study() {
    return Study.empty()
        .with("model.class", Braked.class)
        .with("model.parameters.millis", 1)
        .with("systems.grid", Map.of("i", "1..4200"))
        .with("outputs.score.goal", "maximize")
        .with("baseline.i", 5)
        .with("procedure.name", "bipass")
        .with("limits.replications", 900_000)
        .with("seed", 3);
  }

  @Override
  public void setUp(Values parameters) {
    millis = parameters.getInt("millis");
  }

  @Override
  public void simulate(Design design, RandomStream random, Outputs outputs)
      throws InterruptedException {
    if (on) {
      Thread.sleep(millis);
    }
    outputs.put("score", random.nextGaussian(-(design.index() % 10), 2));
    outputs.put("sometimes", random.nextBoolean() ? random.nextDouble() : Double.NaN);
  }
}
