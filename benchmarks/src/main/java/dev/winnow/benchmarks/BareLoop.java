package dev.winnow.benchmarks;

import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** The yardstick: the replications that a run used, on two threads, with nothing else to do. */
public final class BareLoop {
  private static final int SYSTEMS_AT_A_TIME = 4;
  private static final int OUTPUTS_AT_A_TIME = 1024;
  private static final int WARM_UP_EACH = 5;

  private BareLoop() {}

  /** For {@link #secondsInNewJvm}: takes the study's JSON and a file of counts. */
  public static void main(String[] args) throws Exception {
    ResolvedStudy study = ResolvedStudy.of(Study.fromJson(args[0]));
    long[] used =
        Files.readAllLines(Path.of(args[1])).stream().mapToLong(Long::parseLong).toArray();
    seconds(study, Arrays.stream(used).map(n -> Math.min(n, WARM_UP_EACH)).toArray());
    System.out.println(seconds(study, used));
  }

  /** Each JVM compiles the model a little differently, so one alone is no fair match for others. */
  static double secondsInNewJvm(ResolvedStudy study, long[] used) throws Exception {
    Path scratch = Files.createTempDirectory("winnow-benchmark");
    try {
      Path counts = scratch.resolve("counts");
      Files.write(counts, Arrays.stream(used).mapToObj(Long::toString).toList());
      ProcessBuilder builder =
          Launch.builder("", List.of(study.study().toJson(), counts.toString()));
      builder.environment().put("WINNOW_CLASSPATH", System.getenv("WINNOW_CLASSPATH"));
      builder.environment().put("WINNOW_MAIN", BareLoop.class.getName());
      return Double.parseDouble(Launch.of(builder, scratch).output());
    } finally {
      Launch.delete(scratch);
    }
  }

  static double seconds(ResolvedStudy study, long[] used) throws Exception {
    AtomicInteger next = new AtomicInteger();
    Callable<Double> loop = () -> loop(study, used, next);
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      double busy = 0;
      for (Future<Double> thread : threads.invokeAll(List.of(loop, loop))) {
        busy += thread.get();
      }
      return busy / 2; // As if the two had finished together.
    } finally {
      threads.shutdown();
    }
  }

  private static double loop(ResolvedStudy study, long[] used, AtomicInteger next)
      throws Exception {
    try (Simulator simulator = study.problem().newSimulator(study.streams())) {
      return Bench.seconds(
          () -> {
            for (int first; (first = next.getAndAdd(SYSTEMS_AT_A_TIME)) < used.length; ) {
              for (int i = first; i < Math.min(used.length, first + SYSTEMS_AT_A_TIME); i++) {
                long n = used[i];
                for (long r = 0; r < n; r += OUTPUTS_AT_A_TIME) {
                  int count = (int) Math.min(OUTPUTS_AT_A_TIME, n - r);
                  simulator.run(i, r, count, new BlockWriter(count));
                }
              }
            }
          });
    }
  }
}
