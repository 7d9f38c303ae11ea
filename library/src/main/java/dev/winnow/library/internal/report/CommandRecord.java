package dev.winnow.library.internal.report;

import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Words;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** command.json: the arguments that gave a result, for a folder that has no study to tell. */
public record CommandRecord(List<String> arguments) {
  private static final long FORMAT = 1;

  public static CommandRecord read(Path file) {
    return new CommandRecord(JsonDocument.read(file).texts("arguments"));
  }

  public String toJson() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    tree.put("arguments", arguments);
    return Json.pretty(tree);
  }

  /** Returns a line that a POSIX shell splits into just these arguments. */
  public String forShell() {
    return Stream.concat(Stream.of("winnow"), arguments.stream().map(Words::shellWord))
        .collect(Collectors.joining(" "));
  }
}
