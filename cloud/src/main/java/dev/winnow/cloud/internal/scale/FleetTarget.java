package dev.winnow.cloud.internal.scale;

import dev.winnow.internal.text.Formats;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the autoscaler needs of a plan.
 *
 * @param replications how many the run is expected to use in all, or {@link #UNBOUNDED}
 * @param secondsEach the mean time of one; 0 if it has not been measured
 */
public record FleetTarget(int nodes, long replications, double secondsEach) {
  /** For a run that goes on until a limit stops it, or whose length nobody has predicted. */
  public static final long UNBOUNDED = Long.MAX_VALUE;

  private static final long FORMAT = 1;

  public static FleetTarget unplanned(int nodes) {
    return new FleetTarget(nodes, UNBOUNDED, 0);
  }

  /** Throws an IllegalArgumentException for what {@link #toJson} did not write. */
  public static FleetTarget fromJson(String json) {
    Map<String, Object> tree = Json.readObject(json);
    Formats.readable(tree, FORMAT, "the saved plan");
    return new FleetTarget(
        Trees.field(tree, "nodes", Long.class).intValue(),
        Trees.field(tree, "replications", Long.class),
        Trees.field(tree, "secondsEach", Number.class).doubleValue());
  }

  public String toJson() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    tree.put("nodes", nodes);
    tree.put("replications", replications);
    tree.put("secondsEach", secondsEach);
    return Json.compact(tree);
  }
}
