package dev.winnow.cli.internal.console;

import dev.winnow.library.internal.report.CommandRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The command as the user typed it, to be kept beside its result. */
public final class TypedCommand {
  /** These choose where the result goes. A repeat into the same folder would be refused. */
  private static final Set<String> LEFT_OUT = Set.of("--out", "--json");

  private TypedCommand() {}

  /** Records the command that is running. */
  public static CommandRecord of(CommandSpec command) {
    ParseResult parsed = command.commandLine().getParseResult();
    List<String> arguments = new ArrayList<>(List.of(command.name()));
    for (ArgSpec file : parsed.matchedPositionalsSet()) {
      for (String name : file.originalStringValues()) {
        arguments.add(name.startsWith("-") ? "./" + name : name);
      }
    }
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      String flag = option.longestName();
      if (LEFT_OUT.contains(flag)) {
        continue;
      }
      if (!option.typeInfo().isBoolean()) {
        option.originalStringValues().forEach(value -> arguments.addAll(List.of(flag, value)));
      } else if (Boolean.TRUE.equals(option.getValue())) {
        arguments.add(flag);
      }
    }
    return new CommandRecord(arguments);
  }
}
