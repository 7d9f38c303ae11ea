package dev.winnow.cli.internal.console;

import dev.winnow.internal.text.Json;
import dev.winnow.study.Result;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The {@code --json} flag, and printing in the form that it chooses. A picocli mixin. */
public final class OutputOptions {
  @Option(names = "--json", description = "Print one JSON document, and nothing else, on stdout.")
  boolean json;

  public boolean json() {
    return json;
  }

  /** Prints a result, and its error if it has one, and returns the exit code that goes with it. */
  public int print(Console console, Result result) {
    return print(console, result, List.of());
  }

  /** The same, where the text for people leaves out notes that they have just seen. */
  public int print(Console console, Result result, List<String> told) {
    if (json) {
      console.out().println(result.toJson());
    } else {
      ResultText.of(result, told).forEach(console.out()::println);
    }
    console.out().flush();
    result.error().ifPresent(error -> console.tell("The run failed: " + error));
    return ExitCode.of(result);
  }

  /** Prints any other answer: a tree of maps and lists, or lines for people. */
  public void print(Console console, Object document, Supplier<List<String>> lines) {
    (json ? List.of(Json.pretty(document)) : lines.get()).forEach(console.out()::println);
    console.out().flush();
  }
}
