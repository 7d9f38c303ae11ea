package dev.winnow.library.internal.report;

import dev.winnow.library.internal.text.Figures;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Output;
import dev.winnow.study.OutputMean;
import dev.winnow.study.Result;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How far single replications scatter, beside how well their mean is known. */
final class SpreadChart {
  private static final int MOST_ROWS = 3;

  private SpreadChart() {}

  /** Shows the first output that is asked about and varies, or nothing if none does. */
  static Html draw(Result result, List<LeaderRow> leaders) {
    List<LeaderRow> rows =
        IntStream.range(0, leaders.size())
            .filter(place -> place < MOST_ROWS || leaders.get(place).tag().equals("baseline"))
            .mapToObj(leaders::get)
            .toList();
    for (int output = 0; output < Phrases.asked(result.outputs()).size(); output++) {
      int number = output;
      List<OutputMean> means =
          rows.stream().map(row -> Phrases.meanOf(row.system(), result, number)).toList();
      if (means.stream().anyMatch(mean -> mean.stdError() > 0)) {
        return draw(result, result.outputs().get(output), rows, means);
      }
    }
    return new Html();
  }

  private static Html draw(
      Result result, Output output, List<LeaderRow> rows, List<OutputMean> means) {
    BarTable table =
        new BarTable(
            Scale.around(
                means.stream()
                    .flatMapToDouble(
                        mean ->
                            DoubleStream.concat(
                                Arrays.stream(band(mean, output)), DoubleStream.of(mean.mean())))));
    String pattern = Figures.pattern(means);
    for (int i = 0; i < rows.size(); i++) {
      OutputMean mean = means.get(i);
      double[] band = band(mean, output);
      table.row(
          rows.get(i).kind(),
          rows.get(i).name(),
          List.of(
              Figures.figure(pattern, mean.mean()),
              Figures.figure(pattern, mean.stdError()),
              Figures.rough(LeaderRow.deviation(mean))),
          table
              .span("band", band[0], band[1])
              .add(
                  table.span(
                      "interval", mean.mean() - mean.stdError(), mean.mean() + mean.stdError())),
          mean.mean());
    }
    String title = Phrases.isBare(result) ? "" : Html.cut(Phrases.label(output), 40);
    return Page.section(
        "spread",
        "From one replication to the next",
        table
            .draw("System", "Mean", "Error of the mean", "Spread (SD)", title)
            .add(
                Page.caption(
                    "The band is one standard deviation of single replications each way, and many fall outside it. More replications shrink the error of the mean, but not this spread.")));
  }

  private static double[] band(OutputMean mean, Output output) {
    double deviation = LeaderRow.deviation(mean);
    return new double[] {
      Math.max(output.low(), mean.mean() - deviation),
      Math.min(output.high(), mean.mean() + deviation)
    };
  }
}
