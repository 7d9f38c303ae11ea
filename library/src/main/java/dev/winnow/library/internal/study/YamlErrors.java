package dev.winnow.library.internal.study;

import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Rewrites the YAML parser's complaints as one line with a remedy. */
final class YamlErrors {
  private YamlErrors() {}

  static String describe(YamlEngineException e, String text, IntFunction<String> place) {
    if (e instanceof ReaderException bad) {
      int at = Math.max(0, text.indexOf(bad.getCodePoint()));
      return "%s: the control character U+%04X cannot be part of a study. Remove it."
          .formatted(
              place.apply((int) text.substring(0, at + 1).lines().count()), bad.getCodePoint());
    }
    if (!(e instanceof MarkedYamlEngineException marked)) {
      return place.apply(1) + ": this is not valid YAML or JSON: " + e.getMessage();
    }
    int line = marked.getProblemMark().map(Mark::getLine).orElse(0) + 1;
    int opened = marked.getContextMark().map(Mark::getLine).orElse(line - 1) + 1;
    String problem = marked.getProblem();
    String context = String.valueOf(marked.getContext());
    if (problem.contains("TAB")) {
      return place.apply(line) + ": YAML does not allow a tab here. Indent with spaces.";
    } else if (problem.contains("escape")) {
      return place.apply(line)
          + ": a \\ in double quotes starts an escape. Write \\\\ or / instead.";
    } else if (context.contains("quoted scalar")) {
      return place.apply(opened) + ": a quote is never closed. Add the closing one.";
    } else if (context.contains("simple key")) {
      return place.apply(opened) + ": expected key: value, with a space after the colon.";
    } else if (context.contains("flow")) {
      return "%s: %s, within the brackets opened on line %s. Check brackets, commas and quotes."
          .formatted(place.apply(line), problem, opened);
    }
    return "%s: %s. Check the indentation, and quote a value that holds a colon or a symbol."
        .formatted(place.apply(line), problem);
  }
}
