package dev.winnow.benchmarks;

import dev.winnow.hazelcast.Winnow;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.server.Server;
import dev.winnow.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/** The time from {@code Winnow.submit} to the result of a study that simulates next to nothing. */
public final class TinyStudy {
  private static final int WARMING = 30;
  private static final int TIMED = 101;

  private TinyStudy() {}

  public static void main(String[] args) throws InterruptedException {
    Study study =
        Study.empty()
            .with("model.builtin", "normal")
            .with("model.parameters.correlation", 0)
            .with("model.parameters.k", 10)
            .with("procedure.delta", 0.5);
    Configs.Network alone = Configs.Network.loopback(UUID.randomUUID().toString(), 0, List.of());
    try (Server member = Server.start(alone, false, NodeSettings.of(2))) {
      Winnow winnow = Winnow.on(member.hazelcast());
      double[] millis = new double[TIMED];
      for (int trial = -WARMING; trial < TIMED; trial++) {
        long start = System.nanoTime();
        winnow.submit(study.with("seed", WARMING + trial)).result();
        millis[Math.max(0, trial)] = (System.nanoTime() - start) / 1e6;
      }
      Arrays.sort(millis);
      Bench.print(
          "a tiny study on a warm member: median %.0f ms, 9 in 10 within %.0f ms",
          millis[TIMED / 2], millis[TIMED * 9 / 10]);
    }
  }
}
