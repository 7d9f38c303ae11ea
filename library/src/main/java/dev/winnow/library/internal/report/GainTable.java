package dev.winnow.library.internal.report;

import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.library.internal.text.Gains;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Baseline;
import dev.winnow.study.Interval;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.util.List;
import java.util.stream.DoubleStream;

/** What the selected system gains over the baseline, in each output. */
final class GainTable {
  private GainTable() {}

  static Html draw(Result result) {
    Baseline baseline = result.baseline().orElse(null);
    if (baseline == null || Gains.sentences(result).isEmpty()) {
      return new Html();
    }
    Html rows = new Html();
    for (Output output : result.outputs()) {
      Interval gain = baseline.improvements().get(output.name());
      if (gain != null) {
        rows.add(row(Phrases.isBare(result) ? "Mean" : Phrases.label(output), output, gain));
      }
    }
    boolean allJudged = result.outputs().stream().allMatch(Gains::hasBetterSide);
    Html content =
        new Html()
            .add(
                """
                <table class="leaders gains">
                <thead><tr><th>Output</th><th>{}</th><th>{} interval</th><th></th>\
                <th class="bar">no change</th></tr></thead>
                <tbody>
                {}</tbody>
                </table>
                """,
                allJudged ? "Gain" : "Gain or change",
                Words.percent(baseline.improvement().orElseThrow().confidence()),
                rows)
            .add(
                Page.caption(
                    Gains.basis(result)
                        + (allJudged
                            ? ""
                            : " Without a goal or a one-sided limit, positive only means higher.")));
    return Page.section("baseline", "The gain over the baseline", content);
  }

  /** Each output has a scale of its own, with no gain in the middle. */
  private static Html row(String label, Output output, Interval gain) {
    double reach =
        DoubleStream.of(gain.low(), gain.mean(), gain.high())
            .filter(Double::isFinite)
            .map(Math::abs)
            .filter(size -> size > 0)
            .max()
            .orElse(1);
    BarTable table = new BarTable(new Scale(-reach, reach, false, List.of()));
    table.rule("base", 0);
    String pattern = Figures.pattern(gain);
    boolean judged = Gains.hasBetterSide(output);
    table.row(
        judged && gain.low() > 0 ? "better" : judged && gain.high() < 0 ? "worse" : "out",
        Html.name(label),
        List.of(
            Figures.figure(pattern, gain.mean()),
            Figures.range(pattern, gain, output),
            Gains.verdict(output, gain)),
        table.span("interval", gain.low(), gain.high()),
        gain.mean());
    return table.rows();
  }
}
