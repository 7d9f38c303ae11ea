package dev.winnow.library.internal.report;

import dev.winnow.internal.text.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** command.json: the arguments that gave a result, for a folder that has no study to tell. */
public record CommandRecord(List<String> arguments) {
  private static final long FORMAT = 1;

  public static CommandRecord read(Path file) {
    return new CommandRecord(Document.read(file).texts("arguments"));
  }

  public String toJson() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    tree.put("arguments", arguments);
    return Json.pretty(tree);
  }

  /** Returns a line that a POSIX shell splits into just these arguments. */
  public String forShell() {
    StringBuilder line = new StringBuilder("winnow");
    for (String argument : arguments) {
      line.append(' ');
      if (isPlain(argument)) {
        line.append(argument);
      } else {
        line.append('\'').append(argument.replace("'", "'\\''")).append('\'');
      }
    }
    return line.toString();
  }

  private static boolean isPlain(String argument) {
    for (int i = 0; i < argument.length(); i++) {
      char c = argument.charAt(i);
      if (c > 'z' || !(Character.isLetterOrDigit(c) || "-_./=".indexOf(c) >= 0)) {
        return false;
      }
    }
    return !argument.isEmpty();
  }
}
