package dev.winnow.benchmarks;

import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.util.Map;

/** How busy auto keeps 8 threads with 20 systems whose replications sleep for a second. */
public final class SlowModel {
  private SlowModel() {}

  public static void main(String[] args) throws Exception {
    Study study =
        Study.empty()
            .with("model.builtin", "normal")
            .with(
                "model.parameters",
                Map.of(
                    "configuration",
                    "linear",
                    "k",
                    20,
                    "gap",
                    0.5,
                    "correlation",
                    0,
                    "delay",
                    "1s"))
            .with("procedure.delta", 1)
            .with("seed", args.length == 0 ? 1 : Long.parseLong(args[0]));
    try (EmbeddedMember member = EmbeddedMember.start(8)) {
      Result result = member.submit(Results.newRunId(), ResolvedStudy.of(study)).result();
      Bench.print(
          "%,d replications used and %,d wasted in %.1f s: %.1f%% usefully busy",
          result.replications(),
          result.wastedReplications(),
          result.seconds(),
          100 * result.utilization());
    }
  }
}
