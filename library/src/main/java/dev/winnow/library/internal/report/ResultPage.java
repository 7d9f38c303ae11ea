package dev.winnow.library.internal.report;

import dev.winnow.internal.engine.Eliminations;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The report of a run or a screening, in reading order. */
final class ResultPage {
  private ResultPage() {}

  /** Takes the systems from systems.csv, unless they are at hand. */
  static String of(Result result, FolderFiles files, @Nullable SystemTable atHand) {
    SystemsParts systems =
        files
            .optional(
                RunFolder.SYSTEMS,
                file ->
                    SystemsParts.of(
                        atHand != null ? atHand : new SystemsFile(file, result.outputs()), result))
            .orElseGet(SystemsParts::none);
    List<LeaderRow> leaders = LeaderRow.of(result, systems.runnersUp());
    Html narrowing =
        files.part(
            RunFolder.ELIMINATIONS,
            file -> SurvivorChart.draw(Eliminations.fromJson(FolderFiles.text(file))));
    Html fleet = files.part(RunFolder.HISTORY, file -> FleetCharts.draw(JsonDocument.read(file)));
    Optional<Study> study =
        result.hasSeed()
            ? files.optional(RunFolder.STUDY, file -> Study.fromJson(FolderFiles.text(file)))
            : Optional.empty();
    Html repeat =
        result.hasSeed()
            ? study.map(given -> Reproduction.ofRun(result, given)).orElseGet(Html::new)
            : files.part(
                RunFolder.COMMAND,
                file ->
                    Reproduction.ofCommand(
                        CommandRecord.read(file), "The same file gives the same answer."));

    List<String> notes = new ArrayList<>(files.omissions());
    notes.addAll(Phrases.remarks(result));
    Html body =
        AnswerHeader.draw(
            result, study.map(given -> continuation(result, given)).orElseGet(Html::new));
    body.add(Page.notes(notes)).add(GainTable.draw(result));
    body.add(systems.tradeOffs()).add(LeaderTable.draw(result, leaders));
    body.add(SpreadChart.draw(result, leaders));
    body.add("<div class=\"pair\">{}{}</div>\n", narrowing, systems.effort());
    body.add(fleet).add(systems.variables()).add(repeat);
    return Page.of("Winnow report ".concat(Html.cut(result.runId(), 60)), body);
  }

  private static Html continuation(Result result, Study study) {
    Html html = new Html();
    if (result.remaining().isPresent() && !Reproduction.hasSuppliedModel(study)) {
      for (Continuation way : Continuation.of(result, study, Path.of("."), 0)) {
        html.add(Page.caption(way.purpose() + ", in the run folder:"));
        html.add("<pre>{}</pre>\n", way.command().forShell());
      }
    }
    return html;
  }
}
