package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.console.ResultText;
import dev.winnow.cli.internal.console.TypedCommand;
import dev.winnow.cli.internal.screen.DataOptions;
import dev.winnow.cli.internal.screen.RuleOptions;
import dev.winnow.library.Screening;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.library.internal.report.Report;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code winnow screen}. */
@Command(name = "screen", description = "Screen results that you already have.")
public final class ScreenCommand implements Runnable {
  private final Console console;

  @Parameters(paramLabel = "DATA", description = "A table of outputs or summaries, such as a CSV.")
  Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also save result.json, systems.csv and report.html in this folder.")
  @Nullable Path out;

  @Spec CommandSpec command;
  @Mixin RuleOptions rule;
  @Mixin DataOptions reading;
  @Mixin OutputOptions output;

  public ScreenCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Screening screening = Screening.of(file);
    rule.applyTo(screening);
    reading.applyTo(screening);
    Result result = out == null ? screening.run() : screening.run(out);
    if (output.json()) {
      output.print(console, result);
    } else {
      console.out().println(headline(result));
      ResultText.findings(result).forEach(console.out()::println);
      console.out().flush();
    }
    if (out != null) {
      RunFolder folder = RunFolder.finished(out);
      folder.writeText(RunFolder.COMMAND, TypedCommand.of(command).toJson());
      Report.attempt(folder, console::tell);
      console.tell("Saved in " + folder.path());
    }
  }

  private static String headline(Result result) {
    return "%s on %s (%s): %s, from %s."
        .formatted(
            result.procedure(),
            Figures.counted(result.systems(), "system"),
            aim(result),
            Figures.counted(result.survivorCount(), "survivor"),
            Figures.counted(result.replications(), "replication"));
  }

  private static String aim(Result result) {
    long goals = result.outputs().stream().filter(Output::isGoal).count();
    if (goals == 1) {
      return result.objective().name().toLowerCase(Locale.ROOT);
    }
    return goals == 0 ? "limits only" : goals + " goals";
  }
}
