package dev.winnow.benchmarks;

import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What {@code winnow check} forecasts beside one real run, both as whole processes. */
public final class CheckAgainstRun {
  private static final List<String> STUDIES =
      List.of(
          "model: {builtin: inventory}, procedure: {delta: 0.1}",
          "model: {builtin: flowline}, procedure: {delta: 0.02}",
          "model: {builtin: normal, parameters: {correlation: 0}}, procedure: {delta: 0.2}",
          "model: {builtin: ttf}, procedure: {delta: 1000}",
          "model: {builtin: san}, procedure: {delta: 0.02}",
          "model: {builtin: mm1}, procedure: {delta: 0.1}",
          "model: {builtin: staffing}, procedure: {delta: 1}",
          "model: {builtin: san, parameters: {delay: 10ms}}, procedure: {delta: 0.2}");

  /** The place of the study's own delta in the forecast. */
  private static final int OWN = 2;

  private CheckAgainstRun() {}

  public static void main(String[] args) throws Exception {
    Path scratch = Files.createTempDirectory("winnow-benchmark");
    try {
      for (String keys : STUDIES) {
        Path study = Files.writeString(scratch.resolve("study.yaml"), "{" + keys + ", seed: 1}");
        Launch check =
            Launch.of(Launch.builder("", List.of("check", study.toString(), "--json")), scratch);
        List<?> forecast = Trees.field(Json.readObject(check.output()), "forecast", List.class);
        Map<String, Object> row = Trees.asMap(forecast.get(OWN));
        Result result = Launch.run("", study).result();
        Bench.print(
            "%s: in %.1f s, forecast %,d replications and %.2f s; the run took %,d and %.2f s",
            keys,
            check.seconds(),
            Trees.field(row, "replications", Number.class).longValue(),
            Trees.field(row, "seconds", Number.class).doubleValue(),
            result.replications(),
            result.seconds());
      }
    } finally {
      Launch.delete(scratch);
    }
  }
}
