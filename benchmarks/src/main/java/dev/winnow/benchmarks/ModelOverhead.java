package dev.winnow.benchmarks;

import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What {@code exec} and {@code winnow.run} add to a run. Needs python3. */
public final class ModelOverhead {
  private static final int REPLICATIONS = 2_000;
  private static final int TRIALS = 5;
  private static final String MODEL =
      """
      import random, sys, winnow
      def simulate(seed, order):
          return 3 * min(order, random.Random(seed).gauss(100, 20)) - order
      if sys.argv[1] == "serve":
          winnow.serve(simulate)
      else:
          winnow.run(simulate, grid={"order": range(60, 141, 10)}, objective="maximize", delta=2,
                     seed=1, out=sys.argv[1])
      """;

  private ModelOverhead() {}

  public static void main(String[] args) throws Exception {
    Path scratch = Files.createTempDirectory("winnow-benchmark");
    try {
      exec(scratch);
      python(scratch);
    } finally {
      Launch.delete(scratch);
    }
  }

  /** The program is cp, which turns a filled-in template into the result file. */
  private static void exec(Path scratch) throws Exception {
    Path template = Files.writeString(scratch.resolve("plan.txt"), "wait={x}.{seed31}\n");
    Files.write(scratch.resolve("network.bin"), new byte[100_000]);
    Study study =
        Study.empty()
            .with("model.exec", List.of("cp", "plan.txt", "out.txt"))
            .with("model.templates", "plan.txt")
            .with("model.files", "network.bin")
            .with("model.read", Map.of("file", "out.txt", "patterns", Map.of("wait", "wait=(.*)")))
            .with("systems.grid.x", "1..2")
            .with("objective", "minimize")
            .with("procedure", Map.of("name", "sttb", "n0", REPLICATIONS / 2));
    Path file = Files.writeString(scratch.resolve("exec.json"), study.toJson());
    Result result = Launch.run("", file, "--threads", "1").result();
    String loop = "for i in $(seq " + REPLICATIONS + "); do cp \"$0\" \"$0.out\"; done";
    double bare =
        Launch.of(new ProcessBuilder("sh", "-c", loop, template.toString()), scratch).seconds();
    Bench.print(
        "exec, with a template, a 100 kB file and a pattern: %.2f ms a replication, %.2f ms more than a shell's loop",
        1e3 * result.seconds() / REPLICATIONS, 1e3 * (result.seconds() - bare) / REPLICATIONS);
  }

  private static void python(Path scratch) throws Exception {
    String script = Files.writeString(scratch.resolve("shop.py"), MODEL).toString();
    Study study =
        Study.empty()
            .with("model.command", List.of("python3", script, "serve"))
            .with("systems.grid.order", "60..140 step 10")
            .with("objective", "maximize")
            .with("procedure.delta", 2)
            .with("seed", 1);
    String file = Files.writeString(scratch.resolve("shop.json"), study.toJson()).toString();
    double command =
        Bench.median(
            TRIALS,
            n -> seconds(scratch, "./winnow", "run", file, "--out", scratch + "/command-" + n));
    double function =
        Bench.median(TRIALS, n -> seconds(scratch, "python3", script, scratch + "/function-" + n));
    Bench.print(
        "winnow.run, with Python's own start: %.2f s; the command line: %.2f s", function, command);
  }

  private static double seconds(Path scratch, String... words) throws Exception {
    ProcessBuilder builder = Launch.builder("", List.of()).command(words);
    builder.environment().put("PYTHONPATH", Path.of("python").toAbsolutePath().toString());
    return Launch.of(builder, scratch).seconds();
  }
}
