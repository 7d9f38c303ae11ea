package dev.winnow.hazelcast.internal;

import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.engine.ThreadRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Studies for tests, and their answers on one plain thread. */
final class Studies {
  private Studies() {}

  /** Three pages of systems, most of which are eliminated. */
  static Study screening() {
    return normal(10_000, 0.001).with("limits.replications", 400_000);
  }

  /** Runs until it is cancelled. */
  static Study endless() {
    return normal(5_000, 0).with("limits.time", "10m");
  }

  static Study normal(int k, double gap) {
    return Study.empty()
        .with("model.builtin", "normal")
        .with("model.parameters.configuration", "linear")
        .with("model.parameters.k", k)
        .with("model.parameters.gap", gap)
        .with("procedure.name", "bipass")
        .with("seed", 7);
  }

  static InspectableRun onOneThread(ResolvedStudy study) {
    RunState state = new RunState(study.problem().systems().count());
    return ThreadRun.start("reference", study, state, 1, running -> {});
  }

  static List<String> expected(Study study) throws InterruptedException {
    return answer(onOneThread(ResolvedStudy.of(study)));
  }

  /** Waits for the end, and returns every system's fate and exact moments, and all else saved. */
  static List<String> answer(InspectableRun run) throws InterruptedException {
    RunState state = run.finalState();
    StatisticsTable table = state.table();
    int outputs = table.outputNames().size();
    List<String> answer = new ArrayList<>();
    for (int system = 0; system < table.systems(); system++) {
      for (int output = 0; output < outputs; output++) {
        answer.add(table.isAlive(system) + " " + table.pooled(system, output));
      }
    }
    long[] logged = {0};
    table
        .log()
        .read(
            outputs,
            (system, number, values) ->
                logged[0] = 31 * logged[0] + Objects.hash(system, number, Arrays.hashCode(values)));
    answer.add(table.log().size() + " " + logged[0] + " " + state.fresh().difference(0));
    return answer;
  }
}
