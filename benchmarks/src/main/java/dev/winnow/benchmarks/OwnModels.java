package dev.winnow.benchmarks;

import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What the line protocol and conditions on a grid cost. Needs python3, and Linux for CPU times. */
public final class OwnModels {
  private static final String TRIVIAL = "[x + seed % 1000 / 1000 for seed in request['seeds']]";
  private static final String SEEDED = "[random.Random(s).gauss(x, 1) for s in request['seeds']]";
  private static final String SCRIPT =
      """
      import json, random, sys
      for line in sys.stdin:
          request = json.loads(line)
          x = request["variables"]["x"]
          print(json.dumps({"outputs": %s}), flush=True)
      """;
  private static final double TICKS_PER_SECOND = 100;

  private OwnModels() {}

  public static void main(String[] args) throws Exception {
    try (EmbeddedMember member = EmbeddedMember.start(2)) {
      run(member, python(TRIVIAL, 100_000, 10));
      report(member, "trivial Python, 100 systems x 50,000", python(TRIVIAL, 100, 50_000));
      report(member, "trivial Python, 200,000 systems x 10", python(TRIVIAL, 200_000, 10));
      report(member, "random.Random(seed), 50,000 systems x 10", python(SEEDED, 50_000, 10));
    }
    for (String condition : List.of("x + y <= 10001", "x / y < 7.5 or sqrt(x) > y")) {
      Map<String, Object> grid = Map.of("x", "1..10000", "y", "1..1000");
      Study study =
          python(TRIVIAL, 2, 10).with("systems", Map.of("grid", grid, "where", condition));
      double before = cpuSeconds();
      double seconds = Bench.seconds(() -> ResolvedStudy.of(study));
      Bench.print(
          "where %s over 10,000,000 points: %.1f s, %.1f s of CPU",
          condition, seconds, cpuSeconds() - before);
    }
  }

  private static Study python(String outputs, int systems, int each) {
    return Study.empty()
        .with("model.command", List.of("python3", "-E", "-c", SCRIPT.formatted(outputs)))
        .with("systems.grid.x", "1.." + systems)
        .with("objective", "maximize")
        .with("procedure", Map.of("name", "sttb", "n0", each))
        .with("seed", 1);
  }

  private static Result run(EmbeddedMember member, Study study) throws InterruptedException {
    Result result = member.submit(Results.newRunId(), ResolvedStudy.of(study)).result();
    if (result.status() != Result.Status.COMPLETED) {
      throw new IllegalStateException("the run did not complete: " + result);
    }
    // A child's time counts only once it has been reaped.
    ProcessHandle.current().children().forEach(child -> child.onExit().join());
    return result;
  }

  private static void report(EmbeddedMember member, String name, Study study) throws Exception {
    double before = cpuSeconds();
    Result result = run(member, study);
    double cpu = cpuSeconds() - before;
    Bench.print(
        "%s: %,.0f replications a second; %,.0f for each second of CPU, Python's included",
        name, result.replications() / result.seconds(), result.replications() / cpu);
  }

  /** Returns the user and system time of this process and of its children that have ended. */
  private static double cpuSeconds() throws IOException {
    String stat = Files.readString(Path.of("/proc/self/stat"));
    String[] fromState = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    long ticks = 0;
    for (int field = 11; field <= 14; field++) {
      ticks += Long.parseLong(fromState[field]);
    }
    return ticks / TICKS_PER_SECOND;
  }
}
