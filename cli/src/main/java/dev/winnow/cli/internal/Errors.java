package dev.winnow.cli.internal;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.study.StudyOptions;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.text.NewerFormatException;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into a message and an exit code. */
final class Errors {
  private final Console console;

  Errors(Console console) {
    this.console = console;
  }

  /** Runs the command. Picocli's handlers see exceptions only, so errors are caught here. */
  int execute(ParseResult parsed) {
    try {
      return new CommandLine.RunLast().execute(parsed);
    } catch (VirtualMachineError | LinkageError e) {
      return report(e, parsed.commandSpec().commandLine());
    }
  }

  int badArguments(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    if (args.length == 0) {
      command.usage(console.err());
    } else {
      String name = command.getCommandSpec().qualifiedName();
      console.tell(name + ": " + describe(e) + " See \"" + name + " --help\".");
    }
    return ExitCode.BAD_INPUT;
  }

  int report(Throwable e, CommandLine command) {
    if (e instanceof WinnowException known) {
      console.tell(messageOf(known));
      return known.isBadInput() ? ExitCode.BAD_INPUT : ExitCode.FAILED;
    }
    if (e instanceof ClusterException lost) {
      console.tell("winnow: " + messageOf(lost) + ".");
      return ExitCode.FAILED;
    }
    if (e instanceof NewerFormatException newer) {
      console.tell("winnow: " + messageOf(newer) + ".");
      return ExitCode.BAD_INPUT;
    }
    if (e instanceof InputException bad) {
      console.tell(messageOf(bad));
      return ExitCode.BAD_INPUT;
    }
    if (e instanceof StudyException bad) {
      console.tell(place(bad, command) + messageOf(bad));
      return ExitCode.BAD_INPUT;
    }
    if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
      console.tell(
          "Out of memory, with a heap of %s MiB. Give Java more, such as JAVA_OPTS=-Xmx8g."
              .formatted(Words.count(Runtime.getRuntime().maxMemory() >> 20)));
    } else if (Boolean.getBoolean("winnow.debug")) {
      e.printStackTrace(console.err());
    } else {
      console.tell("Winnow failed: " + e + ". JAVA_OPTS=-Dwinnow.debug=true shows where.");
    }
    return ExitCode.FAILED;
  }

  private static String describe(ParameterException e) {
    if (e instanceof UnmatchedArgumentException unmatched) {
      CommandLine command = e.getCommandLine();
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-")) {
        List<String> flags =
            command.getCommandSpec().options().stream().map(OptionSpec::longestName).toList();
        return "unknown option " + Words.quote(word) + ". " + Words.suggest(word, flags);
      }
      List<String> commands = List.copyOf(command.getSubcommands().keySet());
      return commands.isEmpty()
          ? "unexpected argument " + Words.quote(word) + "."
          : "unknown command " + Words.quote(word) + ". " + Words.suggest(word, commands);
    }
    return messageOf(e).endsWith(".") ? messageOf(e) : messageOf(e) + ".";
  }

  private static String place(StudyException e, CommandLine command) {
    for (Object mixin : command.getMixins().values()) {
      if (mixin instanceof StudyOptions options) {
        return options.placeOf(e.key()) + ": ";
      }
    }
    return "";
  }

  private static String messageOf(Exception e) {
    return Objects.requireNonNullElse(e.getMessage(), e.toString());
  }
}
