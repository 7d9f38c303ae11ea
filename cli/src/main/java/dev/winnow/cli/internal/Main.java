package dev.winnow.cli.internal;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import java.util.List;
import java.util.Properties;

/** Connects the command line to the process. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    prepare(List.of(args));
    System.exit(Cli.execute(Console.ofProcess(), args));
  }

  static void prepare(List<String> args) {
    Properties properties = System.getProperties();
    // With fewer than two threads in the common pool, Hazelcast starts a thread for every reply.
    if (Runtime.getRuntime().availableProcessors() <= 2) {
      properties.putIfAbsent("java.util.concurrent.ForkJoinPool.common.parallelism", "2");
    }
    // Hazelcast would otherwise set up Java's logging before it reads its configuration.
    properties.putIfAbsent("hazelcast.logging.type", "none");
    if (likelyEmbeds(args)) {
      EmbeddedMember.preload();
    }
  }

  /** Parsing takes a tenth of a second, hence this guess. A wrong one costs only time. */
  private static boolean likelyEmbeds(List<String> args) {
    for (String arg : args) {
      if (arg.startsWith("--connect") || arg.equals("threads") || arg.equals("--engine=threads")) {
        return false;
      }
    }
    return !args.isEmpty() && List.of("run", "resume").contains(args.get(0));
  }
}
