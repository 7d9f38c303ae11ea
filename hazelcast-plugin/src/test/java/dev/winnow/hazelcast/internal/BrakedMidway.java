package dev.winnow.hazelcast.internal;

import dev.winnow.model.Design;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.Outputs;
import dev.winnow.model.RandomStream;
import dev.winnow.model.Values;
import dev.winnow.study.Study;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A model of cost against delay that obeys {@link Braked}'s brake once its run is under way. */
public final class BrakedMidway implements MultiOutputModel {
  /** The replications of a run that are never braked: enough for several looks. */
  static final int FREE = 500;

  private static final Map<Long, Integer> CALLS = new ConcurrentHashMap<>();

  private long run;

  /** A limit with and without a goal, a Pareto set and the top few: on a budget, and guaranteed. */
  static List<Study> studies() {
    Study twelve =
        Study.empty()
            .with("model.class", BrakedMidway.class)
            .with("systems.grid", Map.of("i", "1..12"))
            .with("seed", 3);
    Study cheapest = twelve.with("outputs.cost.goal", "minimize");
    Study feasible = twelve.with("outputs.delay.atMost", 0.6);
    List<Study> studies =
        Stream.of(
                feasible,
                feasible.with("outputs.cost.goal", "minimize"),
                cheapest.with("outputs.delay.goal", "minimize"),
                cheapest.with("procedure.top", 3))
            .flatMap(
                study ->
                    Stream.of(
                        study.with("limits.replications", 10_000),
                        study == feasible
                            ? study.with("outputs.delay.tolerance", 0.02)
                            : study.with("procedure.delta", 0.02)))
            .toList();
    CALLS.clear();
    return studies.stream()
        .map(study -> study.with("model.parameters.run", studies.indexOf(study)))
        .toList();
  }

  @Override
  public void setUp(Values parameters) {
    run = parameters.getInt("run");
  }

  @Override
  public void simulate(Design design, RandomStream common, Outputs outputs)
      throws InterruptedException {
    if (Braked.on && CALLS.merge(run, 1, Integer::sum) > FREE) {
      Thread.sleep(20);
    }
    RandomStream own = common.substream(design.index());
    outputs.put("cost", own.nextGaussian(design.index() / 10.0, 1) + common.nextGaussian());
    outputs.put("delay", own.nextGaussian(Math.abs(design.index() - 9) / 10.0, 1));
  }
}
