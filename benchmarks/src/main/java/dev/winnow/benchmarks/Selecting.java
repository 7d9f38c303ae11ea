package dev.winnow.benchmarks;

import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Result;
import dev.winnow.study.Study;

/** The time that auto takes to select a system on two threads, in a new JVM and once warm. */
public final class Selecting {
  private Selecting() {}

  public static void main(String[] args) throws Exception {
    try (EmbeddedMember member = EmbeddedMember.start(2)) {
      measure(member, "inventory", 1);
      measure(member, "flowline", 0.1);
    }
  }

  static Study auto(String problem, double delta) {
    return Study.empty()
        .with("model.builtin", problem)
        .with("procedure.delta", delta)
        .with("seed", 1);
  }

  private static void measure(EmbeddedMember member, String problem, double delta)
      throws Exception {
    Study study = auto(problem, delta);
    double cold =
        Bench.median(3, seed -> Launch.run("", study.with("seed", seed)).result().seconds());
    double warm =
        Bench.median(
            7,
            seed -> {
              ResolvedStudy resolved = ResolvedStudy.of(study.with("seed", seed));
              Result result = member.submit(Results.newRunId(), resolved).result();
              return result.seconds();
            });
    Bench.print("%s, delta %s: %.3f s in a new JVM, %.3f s warm", problem, delta, cold, warm);
  }
}
