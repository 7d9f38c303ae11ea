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
import picocli.CommandLine;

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

  /** Reads Winnow's arguments with its real parser, which throws if they are wrong. */
  void parse(List<String> arguments) {
    parser(new StringWriter(), new StringWriter()).parseArgs(arguments.toArray(String[]::new));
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
    int code = parser(out, err).execute(words.toArray(String[]::new));
    assertThat(code).as("%s%n%s%s", arguments, out, err).isZero();
    return out.toString();
  }

  /** A flag may come twice, so that a mark can replace one. */
  CommandLine parser(StringWriter out, StringWriter err) {
    Console console =
        new Console(new PrintWriter(out), new PrintWriter(err), false, new Interrupts(() -> {}));
    return Cli.parser(console, "")
        .registerConverter(Path.class, folder::resolve)
        .setOverwrittenOptionsAllowed(true);
  }
}
