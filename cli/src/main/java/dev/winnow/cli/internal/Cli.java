package dev.winnow.cli.internal;

import dev.winnow.cli.internal.command.CancelCommand;
import dev.winnow.cli.internal.command.CheckCommand;
import dev.winnow.cli.internal.command.EvaluateCommand;
import dev.winnow.cli.internal.command.FleetCommand;
import dev.winnow.cli.internal.command.InitCommand;
import dev.winnow.cli.internal.command.ListCommand;
import dev.winnow.cli.internal.command.NodeCommand;
import dev.winnow.cli.internal.command.PlanCommand;
import dev.winnow.cli.internal.command.ReportCommand;
import dev.winnow.cli.internal.command.ResultCommand;
import dev.winnow.cli.internal.command.ResumeCommand;
import dev.winnow.cli.internal.command.RunCommand;
import dev.winnow.cli.internal.command.SchemaCommand;
import dev.winnow.cli.internal.command.ScreenCommand;
import dev.winnow.cli.internal.command.StatusCommand;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code winnow} command. To add a subcommand, add its constructor to {@link #COMMANDS}. */
@Command(
    name = "winnow",
    description = "Finds the best of many simulated designs, with a statistical guarantee.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nTry: winnow init python shop")
public final class Cli {
  private static final List<Function<Console, Object>> COMMANDS =
      List.of(
          // In the order of the help text.
          InitCommand::new,
          CheckCommand::new,
          RunCommand::new,
          ResumeCommand::new,
          ScreenCommand::new,
          EvaluateCommand::new,
          PlanCommand::new,
          FleetCommand::new,
          NodeCommand::new,
          StatusCommand::new,
          ResultCommand::new,
          CancelCommand::new,
          ReportCommand::new,
          ListCommand::new,
          SchemaCommand::new);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Cli() {}

  /** Runs a command line and returns its exit code. */
  public static int execute(Console console, String... args) {
    int code = parser(console, args.length == 0 ? "" : args[0]).execute(args);
    if (console.out().checkError()) {
      console.tell("Standard output could not be written. Check the disk or the pipe.");
      return ExitCode.FAILED;
    }
    return code;
  }

  /** Returns the parser for one command, which starts faster, or for all if none has that name. */
  static CommandLine parser(Console console, String wanted) {
    List<Object> all = COMMANDS.stream().map(command -> command.apply(console)).toList();
    List<Object> named = all.stream().filter(command -> nameOf(command).equals(wanted)).toList();
    CommandLine parser = new CommandLine(new Cli());
    (named.isEmpty() ? all : named).forEach(parser::addSubcommand);
    String version = Cli.class.getPackage().getImplementationVersion();
    parser
        .getCommandSpec()
        .version("winnow " + Objects.requireNonNullElse(version, "(unpackaged)"));
    Errors errors = new Errors(console);
    return parser
        .setOut(console.out())
        .setErr(console.err())
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionStrategy(errors::execute)
        .setParameterExceptionHandler(errors::badArguments)
        .setExecutionExceptionHandler((e, command, parsed) -> errors.report(e, command));
  }

  private static String nameOf(Object command) {
    return command.getClass().getAnnotation(Command.class).name();
  }
}
