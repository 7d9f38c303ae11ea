package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.console.TextTable;
import dev.winnow.internal.problem.Problems;
import dev.winnow.internal.procedure.Procedures;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Option;
import dev.winnow.study.Study;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code winnow list}. */
@Command(name = "list", description = "List the procedures and built-in problems, with options.")
public final class ListCommand implements Runnable {
  private record Entry(String name, String summary, List<Option<?>> options) {}

  private final Console console;

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "Show only this one.")
  @Nullable String name;

  @Mixin OutputOptions output;

  public ListCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    List<Entry> procedures =
        Procedures.all().stream().map(p -> new Entry(p.name(), p.summary(), p.options())).toList();
    List<Entry> problems =
        Problems.all().stream().map(p -> new Entry(p.name(), p.summary(), p.parameters())).toList();
    List<String> names =
        Stream.concat(procedures.stream(), problems.stream()).map(Entry::name).toList();
    if (name != null && names.stream().noneMatch(name::equalsIgnoreCase)) {
      throw WinnowException.badInput(
          "unknown procedure or problem " + Words.quote(name) + ". " + Words.suggest(name, names));
    }
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("procedures", wanted(procedures).map(ListCommand::tree).toList());
    document.put("problems", wanted(problems).map(ListCommand::tree).toList());
    output.print(
        console,
        document,
        () ->
            Stream.concat(
                    section("Procedures (procedure.name) and their options", procedures),
                    section("Built-in problems (model.builtin) and their parameters", problems))
                .skip(1)
                .toList());
  }

  private Stream<Entry> wanted(List<Entry> entries) {
    return entries.stream().filter(entry -> name == null || entry.name.equalsIgnoreCase(name));
  }

  private Stream<String> section(String title, List<Entry> entries) {
    List<String> lines = new ArrayList<>();
    for (Entry entry : wanted(entries).toList()) {
      lines.addAll(List.of("", entry.name + ": " + entry.summary));
      TextTable table = new TextTable("ll");
      for (Option<?> option : entry.options) {
        Object fallback = defaultOf(option);
        table.add(
            option.name(),
            option.description() + (fallback == null ? "" : " (default " + show(fallback) + ")"));
      }
      lines.addAll(table.lines());
    }
    return lines.isEmpty() ? Stream.of() : Stream.concat(Stream.of("", title), lines.stream());
  }

  private static Map<String, Object> tree(Entry entry) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("name", entry.name);
    tree.put("summary", entry.summary);
    tree.put("options", entry.options.stream().map(ListCommand::tree).toList());
    return tree;
  }

  private static Map<String, @Nullable Object> tree(Option<?> option) {
    Map<String, @Nullable Object> tree = new LinkedHashMap<>();
    tree.put("name", option.name());
    tree.put("description", option.description());
    tree.put("default", defaultOf(option));
    return tree;
  }

  /** Returns the default as a study would hold it. */
  private static @Nullable Object defaultOf(Option<?> option) {
    return option
        .defaultValue()
        .map(value -> Study.of(Map.of("value", value)).toMap().get("value"))
        .orElse(null);
  }

  private static String show(Object value) {
    if (value instanceof Double real) {
      return Words.number(real);
    }
    return value instanceof String text ? text : Json.compact(value);
  }
}
