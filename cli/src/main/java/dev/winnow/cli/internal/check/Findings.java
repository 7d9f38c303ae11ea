package dev.winnow.cli.internal.check;

import dev.winnow.cli.internal.check.Observations.Shape;
import dev.winnow.internal.study.ResolvedStudy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a check found.
 *
 * @param replications how many it rests on, from so many {@code systems}
 * @param seeds how many of those are independent, since systems may share their seeds
 * @param correlation between systems on the same seeds; NaN if it could not be measured
 */
public record Findings(
    ResolvedStudy study,
    int threads,
    int replications,
    int seeds,
    int systems,
    double secondsPerReplication,
    List<Shape> outputs,
    Repeatability repeatability,
    double correlation,
    List<Forecast> forecast) {
  private static final int FORMAT = 1;

  /**
   * The effort for one delta, which is NaN for a study without a goal.
   *
   * @param seconds on the check's number of threads
   * @param own whether it is the study's delta
   */
  record Forecast(
      double delta, long replications, double seconds, boolean lowerBound, boolean own) {}

  /** Returns the document that {@code --json} prints. */
  public Map<String, @Nullable Object> toTree() {
    Map<String, Object> shapes = new LinkedHashMap<>();
    outputs.forEach(shape -> shapes.put(shape.name(), tree(shape)));
    Map<String, @Nullable Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    tree.put("replications", replications);
    tree.put("systemsTried", systems);
    tree.put("threads", threads);
    tree.put("repeatable", repeatability == Repeatability.REPEATS);
    tree.put("secondsPerReplication", secondsPerReplication);
    tree.put("outputs", shapes);
    tree.put("correlation", figure(correlation));
    tree.put("forecast", forecast.stream().map(Findings::tree).toList());
    tree.put("notes", CheckText.notes(this));
    return tree;
  }

  private static Map<String, @Nullable Object> tree(Shape shape) {
    Map<String, @Nullable Object> tree = new LinkedHashMap<>();
    tree.put("mean", figure(shape.mean()));
    tree.put("sd", figure(shape.sd()));
    tree.put("skewness", figure(shape.skewness()));
    return tree;
  }

  private static Map<String, @Nullable Object> tree(Forecast row) {
    Map<String, @Nullable Object> tree = new LinkedHashMap<>();
    tree.put("delta", figure(row.delta));
    tree.put("replications", row.replications);
    tree.put("seconds", row.seconds);
    tree.put("lowerBound", row.lowerBound);
    return tree;
  }

  private static @Nullable Double figure(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
