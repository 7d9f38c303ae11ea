package dev.winnow.cli.internal.screen;

import dev.winnow.internal.result.Results;
import dev.winnow.internal.stats.Order;
import dev.winnow.internal.text.Json;
import dev.winnow.library.internal.folder.SystemsCsv;
import dev.winnow.study.Result;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outcome of screening a data file, in the forms that a run's outcome has. */
public final class Screening {
  private final long startNanos = System.nanoTime();
  private final RuleOptions rule;
  private final Samples samples;
  private final List<String> notes;
  private final boolean[] dropped;

  /** Reads the file and applies the rule. */
  public Screening(Path file, DataOptions reading, RuleOptions rule) {
    rule.check();
    DataFile data = DataFile.read(file, reading, rule.objective(), rule.paired);
    this.rule = rule;
    samples = data.samples();
    notes = data.notes();
    dropped = rule.apply(data);
  }

  public SystemsCsv systems() {
    return new SystemsCsv(samples, rule.objective(), samples::sample, system -> !dropped[system]);
  }

  public Result result() {
    int[] survivors = IntStream.range(0, samples.count()).filter(i -> !dropped[i]).toArray();
    double[] means = Arrays.stream(survivors).mapToDouble(i -> samples.sample(i).mean()).toArray();
    List<Map<String, Object>> listed =
        Arrays.stream(Order.descending(means))
            .limit(Results.MOST_LISTED)
            .map(rank -> survivors[rank])
            .mapToObj(
                i -> Results.summary(samples.sample(i), samples, rule.objective(), i).toTree())
            .toList();

    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("format", Results.FORMAT);
    fields.put("runId", Results.newRunId());
    fields.put("seed", null);
    fields.put("procedure", rule.procedure());
    fields.put("objective", rule.objective().name().toLowerCase(Locale.ROOT));
    fields.put("status", "completed");
    fields.put("stoppedBy", null);
    fields.put("error", null);
    fields.put("systems", samples.count());
    fields.put(
        "replications",
        IntStream.range(0, samples.count()).mapToLong(i -> samples.sample(i).count()).sum());
    fields.put("wastedReplications", 0);
    fields.put("guarantee", Results.tree(rule.guarantee()));
    fields.put("selected", listed.get(0));
    fields.put("survivorCount", survivors.length);
    fields.put("survivors", listed);
    fields.put("constants", Map.of());
    fields.put("notes", notes);
    fields.put("seconds", (System.nanoTime() - startNanos) / 1e9);
    fields.put("simulationSeconds", 0.0);
    fields.put("utilization", 0.0);
    return Result.fromJson(Json.pretty(fields));
  }
}
