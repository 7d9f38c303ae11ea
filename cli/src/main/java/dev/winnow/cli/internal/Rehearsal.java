package dev.winnow.cli.internal;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs small studies of the usual kinds in an empty folder. The launcher notes which classes that
 * loads, and keeps them ready for later starts.
 */
public final class Rehearsal {
  private static final List<String> STUDIES =
      List.of(
          """
          model: {builtin: inventory, parameters: {max: 20}}
          procedure: {name: bipass}
          limits: {replications: 8000}
          """,
          """
          model: {builtin: flowline, parameters: {rates: 9, buffers: 6}}
          procedure: {delta: 0.3}
          """,
          """
          model: {source: Shop.java, parameters: {price: 3, cost: 1}}
          systems:
            grid: {order: 60..140 step 10}
            where: ["order < 135"]
          outputs:
            profit: {goal: maximize, delta: 2}
            soldOut: {atMost: 0.4, tolerance: 0.05}
          baseline: {order: 80}
          """);

  private Rehearsal() {}

  /** Takes the folder. It goes on past a study that fails, as the last does without a compiler. */
  public static void main(String[] args) throws IOException {
    Main.prepare(List.of("run"));
    System.exit(perform(Console.ofProcess(), Path.of(args[0])));
  }

  static int perform(Console console, Path folder) throws IOException {
    int worst = Cli.execute(console, "init", "java", folder.toString());
    for (int i = 0; i < STUDIES.size(); i++) {
      Path study = Files.writeString(folder.resolve(i + ".yaml"), STUDIES.get(i) + "seed: 1\n");
      int code = Cli.execute(console, "run", study.toString(), "--out", study + ".run");
      worst = code == ExitCode.OK ? worst : code;
    }
    return worst;
  }
}
