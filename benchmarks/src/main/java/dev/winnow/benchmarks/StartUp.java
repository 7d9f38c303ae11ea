package dev.winnow.benchmarks;

import java.nio.file.Path;

/** The inventory example as a whole process, once built. */
public final class StartUp {
  private StartUp() {}

  public static void main(String[] args) throws Exception {
    Path example = Path.of("examples/inventory.yaml");
    for (String engine : new String[] {"embedded", "threads"}) {
      double seconds =
          Bench.median(7, trial -> Launch.run("", example, "--engine", engine).seconds());
      Bench.print("inventory example, %s engine: %.2f s", engine, seconds);
    }
  }
}
