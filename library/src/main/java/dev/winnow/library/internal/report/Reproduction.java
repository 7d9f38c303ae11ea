package dev.winnow.library.internal.report;

import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.text.Json;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The command that gives the result again, and what a repeat can and cannot match. */
final class Reproduction {
  private static final int LONGEST_TEXT = 30_000;

  private Reproduction() {}

  static Html ofRun(Result result, Study given) {
    // Without its directory, which tells a recipient only how the sender's disk is laid out.
    Map<String, Object> study = given.toMap();
    List<String> arguments = new ArrayList<>(List.of("run", RunFolder.STUDY));
    boolean replays = result.schedule().isPresent() && !study.containsKey("schedule");
    boolean rents = study.containsKey("fleet");
    if (replays) {
      for (String limit : List.of("time", "money")) {
        if (study.get("limits") instanceof Map<?, ?> limits && limits.containsKey(limit)) {
          arguments.addAll(List.of("--set", "limits." + limit + "="));
        }
      }
      if (rents) { // Without its limit on money, a replay must rent nothing.
        arguments.addAll(List.of("--set", "fleet="));
      }
      arguments.addAll(
          List.of("--set", "schedule=" + Json.compact(result.schedule().orElseThrow())));
    }
    Html html =
        hasSuppliedModel(given)
            ? Page.paragraph("The model is part of a Java program. Run that again with this seed.")
            : Page.paragraph("In the run folder:").add(command(new CommandRecord(arguments)));
    html.add(
        "<p class=\"caption\">The study holds the seed, {}. {}{}{}</p>\n",
        result.seed(),
        promise(result),
        replays
            ? " The schedule stands for the limits on time and money, and gives the budgets that this run had."
            : "",
        rents && !replays ? " It rents nodes again." : "");
    String text = Json.pretty(study);
    if (text.length() <= LONGEST_TEXT) {
      html.add("<details>\n<summary>{}</summary>\n", RunFolder.STUDY);
      html.add("<pre id=\"study\">{}</pre>\n</details>\n", text);
    }
    return section(html);
  }

  /** Tells whether the model was an object of a Java program, which no command can run. */
  static boolean hasSuppliedModel(Study study) {
    return study.toMap().get("model") instanceof Map<?, ?> model
        && model.containsKey(ModelKeys.SUPPLIED.name());
  }

  static Html ofCommand(CommandRecord command, String remark) {
    return section(command(command).add(Page.caption("From the same working folder. " + remark)));
  }

  private static String promise(Result result) {
    Result.StopReason reason = result.stoppedBy().orElse(Result.StopReason.REPLICATIONS);
    if (result.notes().stream().anyMatch(note -> note.contains("same seed can give another"))) {
      return "Outputs were taken as they arrived, so a repeat can give another answer.";
    } else if (result.status() == Result.Status.FAILED) {
      return "A repeat need not fail at the same point.";
    }
    return reason == Result.StopReason.REPLICATIONS
        ? "A model that follows its seeds gives the same answer on any number of processors."
        : "This run was cut short, so a repeat takes the same path but ends at another point.";
  }

  private static Html command(CommandRecord command) {
    String line = command.forShell();
    return line.length() > LONGEST_TEXT
        ? new Html().add("<p>The command is too long to show.</p>\n")
        : new Html().add("<pre id=\"command\">{}</pre>\n", line);
  }

  private static Html section(Html content) {
    return Page.section("reproduce", "Reproduce it", content);
  }
}
