package dev.winnow.library.internal.report;

import dev.winnow.internal.engine.Eliminations;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.study.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The report of a run or a screening, in reading order. */
final class ResultPage {
  private ResultPage() {}

  static String of(Result result, Sources sources) {
    boolean simulated = result.hasSeed();
    Html answer = Answer.draw(result, simulated);
    Optional<SystemsSummary> summary =
        sources.optional(RunFolder.SYSTEMS, file -> SystemsSummary.take(file, result));
    Html leaders =
        LeaderTable.draw(result, summary.map(SystemsSummary::runnersUp).orElse(List.of()));

    Html charts =
        sources.part(
            RunFolder.ELIMINATIONS,
            file -> SurvivorChart.draw(Eliminations.fromJson(Sources.text(file))));
    Html map = new Html();
    if (summary.isPresent()) {
      charts.add(summary.get().effort().draw(result));
      List<Variable> variables = summary.get().mappable();
      map = sources.part(RunFolder.SYSTEMS, file -> MeanMap.draw(file, result, variables));
    }
    Html fleet = sources.part(RunFolder.HISTORY, file -> FleetCharts.draw(Document.read(file)));
    Html repeat =
        simulated
            ? sources.part(RunFolder.STUDY, file -> Reproduction.ofRun(result, Sources.text(file)))
            : sources.part(
                RunFolder.COMMAND,
                file ->
                    Reproduction.ofCommand(
                        CommandRecord.read(file), "The same file gives the same answer."));

    List<String> notes = new ArrayList<>(sources.omissions());
    notes.addAll(result.notes());
    Html body = new Html().add(answer).add(Page.notes(notes)).add(leaders);
    body.add("<div class=\"pair\">{}</div>\n", charts).add(fleet).add(map).add(repeat);
    return Page.of("Winnow report ".concat(Html.cut(result.runId(), 60)), body);
  }
}
