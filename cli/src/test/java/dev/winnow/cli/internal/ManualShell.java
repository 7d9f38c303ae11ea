package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.Interrupts;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Turns the manual's shell lines into commands, and runs Winnow's as if from one folder. */
final class ManualShell {
  /** With no PATH, Bash starts nothing: it hands every command to the function that lists it. */
  private static final String LISTING =
      """
      PATH=/nonexistent
      command_not_found_handle() { local IFS=$'\\x1f'; printf '%s\\n' "$*" >&3; }
      ./winnow() { winnow "$@"; }
      bin/winnow() { winnow "$@"; }
      benchmarks/run() { command_not_found_handle benchmarks/run "$@"; }
      exec 3>&1
      """;

  private final Path folder;

  ManualShell(Path folder) {
    this.folder = folder;
  }

  /** Returns the words of each command in a script, as Bash reads them. */
  List<List<String>> commands(String script) throws IOException, InterruptedException {
    ProcessBuilder bash = new ProcessBuilder("bash", "-ec", LISTING + script + "\nwait");
    Process process = bash.directory(folder.toFile()).redirectErrorStream(true).start();
    String listed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(script + listed).isZero();
    return listed.lines().map(line -> List.of(line.split("\u001f"))).toList();
  }

  /**
   * Returns what Winnow's parser finds wrong with a command that the text mentions. A mention may
   * leave out what is required, and has capitals, such as STUDY, in place of values.
   */
  List<String> faultsOfMention(List<String> arguments) {
    CommandLine parser = parser(new StringWriter(), new StringWriter(), arguments.get(0));
    commandsOf(parser).forEach(command -> command.getCommandSpec().parser().collectErrors(true));
    List<Exception> errors = new ArrayList<>();
    for (ParseResult parsed = parser.parseArgs(arguments.toArray(String[]::new));
        parsed != null;
        parsed = parsed.subcommand()) {
      errors.addAll(parsed.errors());
    }
    return errors.stream()
        .filter(error -> !(error instanceof MissingParameterException))
        .filter(error -> !(error instanceof ParameterException bad && isPlaceholder(bad)))
        .map(Exception::getMessage)
        .toList();
  }

  private static boolean isPlaceholder(ParameterException error) {
    return error.getValue() != null && error.getValue().matches("[A-Z_=:]+");
  }

  /** Returns Winnow itself, and each of its commands and theirs. */
  List<CommandLine> parsers() {
    return commandsOf(parser(new StringWriter(), new StringWriter(), "")).toList();
  }

  private static Stream<CommandLine> commandsOf(CommandLine command) {
    return Stream.concat(
        Stream.of(command),
        command.getSubcommands().values().stream().flatMap(ManualShell::commandsOf));
  }

  /** Runs Winnow, which must succeed, and returns its standard output. */
  String run(List<String> arguments) throws IOException {
    List<String> words = new ArrayList<>(arguments);
    if (words.get(0).equals("init")) {
      words.set(2, folder.resolve(words.get(2)).toString());
    } else if (words.get(0).equals("run") && !words.contains("--out")) {
      words.add("--out=" + Files.createTempDirectory(folder, "run"));
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = parser(out, err, "").execute(words.toArray(String[]::new));
    assertThat(code).as("%s%n%s%s", arguments, out, err).isZero();
    return out.toString();
  }

  /** A flag may come twice, so that a mark can replace one. */
  private CommandLine parser(StringWriter out, StringWriter err, String command) {
    Console console =
        new Console(new PrintWriter(out), new PrintWriter(err), false, new Interrupts(() -> {}));
    return Cli.parser(console, command)
        .registerConverter(Path.class, folder::resolve)
        .setOverwrittenOptionsAllowed(true);
  }
}
