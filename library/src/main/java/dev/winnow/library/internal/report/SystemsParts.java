package dev.winnow.library.internal.report;

import dev.winnow.study.Candidate;
import dev.winnow.study.Output;
import dev.winnow.study.OutputMean;
import dev.winnow.study.Result;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parts of a report that need every system, from two passes over their table. */
record SystemsParts(List<Candidate> runnersUp, Html effort, Html tradeOffs, Html variables) {
  static SystemsParts none() {
    return new SystemsParts(List.of(), new Html(), new Html(), new Html());
  }

  /** Throws an {@link IllegalArgumentException} if the table is damaged or of another result. */
  static SystemsParts of(SystemTable table, Result result) throws IOException {
    SystemsSummary summary = SystemsSummary.take(table, result);
    List<Variable> varying = summary.varying();
    SystemsChart variables =
        varying.size() > 2 ? new EffectCharts(result, varying) : MeanMap.of(result, varying);
    SystemsChart tradeOffs = new TradeOffCharts(result, summary);
    int[] wanted = summary.runnersUp().stream().mapToInt(Integer::intValue).toArray();
    Candidate[] runnersUp = new Candidate[wanted.length];
    table.forEach(
        row -> {
          variables.see(row);
          tradeOffs.see(row);
          for (int place = 0; place < wanted.length; place++) {
            if (wanted[place] == row.index()) {
              runnersUp[place] = candidate(row, result.outputs());
            }
          }
        });
    return new SystemsParts(
        List.of(runnersUp), summary.effort().draw(result), tradeOffs.draw(), variables.draw());
  }

  private static Candidate candidate(SystemTable.Row row, List<Output> outputs) {
    Map<String, OutputMean> means = new LinkedHashMap<>();
    for (int output = 0; output < outputs.size(); output++) {
      means.put(
          outputs.get(output).name(),
          OutputMean.of(row.replications(), row.mean(output), row.stdError(output)));
    }
    return Candidate.of(row.index(), row.name(), Map.of(), means);
  }
}
